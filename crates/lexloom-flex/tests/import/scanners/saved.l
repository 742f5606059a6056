%{
enum { WORD = 256, NAME, DIGITS, END };
int back;
struct { int from; } place;
%}
%option stack
%s CODE
%x COMMENT STARS VARIABLE NUMBER
%%
[a-z]+              return WORD;
"{"                 BEGIN(CODE);
<CODE>"}"           BEGIN(INITIAL);
<CODE>";"           return ';';
"/*"                { back = YY_START; BEGIN(COMMENT); }
"$"                 yy_push_state(VARIABLE);
"#"                 { place.from = YYSTATE; BEGIN NUMBER; }

<COMMENT>"*"        BEGIN(STARS);
<STARS>"/"          BEGIN(back);
<STARS>[^*]         BEGIN(COMMENT);

<VARIABLE>[a-z]+    return NAME;
<VARIABLE>.         { yyless(0); yy_pop_state(); }

<NUMBER>[0-9]+      return DIGITS;
<NUMBER>.|\n        { yyless(0); BEGIN(place.from); }

<INITIAL><<EOF>>    return END;
