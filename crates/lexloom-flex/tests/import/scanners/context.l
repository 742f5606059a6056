%{
enum { INTEGER = 256, REAL, RANGE, NAME, CALL, KEY, LOOP, SPACE, DIRECTIVE };
%}
%x VALUE
NAME [a-z]+
%%
[0-9]+                return INTEGER;
[0-9]+"."[0-9]*       return REAL;
[0-9]+/".."           return INTEGER;
".."                  return RANGE;
<*>{NAME}             return NAME;
{NAME}/" "*"("        return CALL;
do/[a-z]*"="[0-9]+","  return LOOP;
^{NAME}/:             { BEGIN VALUE; return KEY; }
^#{NAME}$             return DIRECTIVE;
<*>[ \t]+             return SPACE;
<*>[ \t]+$
<VALUE>\n             BEGIN INITIAL;
