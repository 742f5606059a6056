%{
enum { T_IF = 256, T_ELSE, T_TEXT, T_BRACE, T_NUMBER, T_END };
int count;
const char *last;
#define KEYWORD(name) do { last = #name; return T_##name; } while (0)
#define COUNTED(token) (++count, token)
#define ENTER_QUOTE BEGIN(QUOTE)
#define yyterminate() return T_END
%}
%option case-insensitive
%x QUOTE
%%
if        KEYWORD(IF);
else      KEYWORD(ELSE);
"{"       { last = "}"; /* } return T_IF; */ count = '}';
            // return T_ELSE;
            return T_BRACE; }
"}"       %{
              last = "return T_IF; {";
          %}
[0-9]+    {
              if (yyleng > 3) {
                  last = "long";
                  return T_NUMBER;
              }
              return COUNTED(T_NUMBER);
          }
'         ENTER_QUOTE;
<QUOTE>[^']+ return (int) T_TEXT;
<QUOTE>'  { BEGIN(INITIAL); break; return T_TEXT; }
[a-z]+    ECHO;
[<=>]     return *yytext;
