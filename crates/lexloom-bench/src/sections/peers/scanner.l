/* A scanner for flex, which reads the text in place. */
%option noyywrap noinput nounput never-interactive
%{
#define YY_DECL static uint64_t scan(const char *base, uint64_t sum)
#define TOKEN(kind) sum = add(sum, kind, yytext - base, yytext - base + yyleng)
#define SKIP
%}
%%
@RULES@
[\x00-\xff] { TOKEN(255); }
<<EOF>> { return sum; }
%%
static uint64_t checksum(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = scan(text, 0);
    yy_delete_buffer(buffer);
    return sum;
}
