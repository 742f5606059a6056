/* A scanner for re2c, with a NUL sentinel and no bounds checks. */

static uint64_t checksum(char *text, size_t length) {
    const unsigned char *base = (const unsigned char *)text, *YYCURSOR = base, *YYMARKER = base;
    uint64_t sum = 0;
    (void)length;
#define TOKEN(kind) sum = add(sum, kind, start - base, YYCURSOR - base); continue
#define SKIP continue
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
@RULES@
[\x00] { return sum; }
* { TOKEN(255); }
        */
    }
}
