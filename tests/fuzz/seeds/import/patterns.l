%option caseless nodefault
D [0-9]
BOL ^#
%%
{BOL}[[:alpha:]]{-}[x-z]+ return HASH;
{D}{1,3}/".." |
(?sx-i: a . /* any */ \101 )?"é"* return 'a';
[^\n]$ return *yytext;
