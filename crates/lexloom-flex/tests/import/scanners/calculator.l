/* A calculator with names and comments. */

%{
#include <stdlib.h>
enum { NUMBER = 256, NAME, LET, POWER };
double value;
int line;
%}

DIGIT     [0-9]
EXPONENT  [eE][-+]?{DIGIT}+
/* A name may hold any letter beyond ASCII. */
name-part [[:alpha:]_\200-\377]

%%

let                            return LET;
"**"|"^"                       return(POWER);
{DIGIT}+("."{DIGIT}*)?{EXPONENT}? { value = atof(yytext); return NUMBER; }
{name-part}({name-part}|{DIGIT})* return NAME;

    /* Operators stand for themselves. */
[-+*/()]                       return yytext[0];
":="                           return '=';
\n                             { ++line; return '\n'; }
[ \t]*                         /* nothing */
"#".*                          ;
