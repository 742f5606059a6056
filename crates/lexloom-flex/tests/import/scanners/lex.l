%{
enum { TWICE = 256, LOOSE, DIGITS, BEFORE };
%}
%option lex-compat
%Start SECOND
%p 3000
PAIR  xy
DIGIT [0-9]
NEXT  q/r
%%
ab{2}     return TWICE;
{PAIR}+   return LOOSE;
{DIGIT}+  { BEGIN SECOND; return DIGITS; }
<SECOND>{NEXT} return BEFORE;
