%top{
/* title */
}
%s A
%x B
%%
<A,B>{
  a  yy_push_state(B);
  <*>b  { BEGIN 0; }
  <<EOF>>  yyerror("open");
}
<<EOF>> return yy::parser::make_END(loc);
