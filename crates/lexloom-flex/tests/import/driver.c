/* Prints a line of "code start end" triples for each input on standard input, which comes after
   a line with its length. A fatal error of the scanner is the code -1, or -2 if no rule matched. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void end_line(const char *last) {
    printf("%s\n", last);
    fflush(stdout);
    _exit(0);
}

#define YY_FATAL_ERROR(message) end_line(strstr(message, "jammed") ? "-2 0 0" : "-1 0 0")
#define ECHO
#include "scanner.c"

#ifdef REENTRANT
#define SCANNER yyscan_t scanner
#define START(bytes, size) \
    SCANNER; \
    yylex_init(&scanner); \
    yy_scan_buffer(bytes, size, scanner); \
    struct yyguts_t *yyg = scanner
#define NEXT yylex(scanner)
#define POSITION yyg->yy_c_buf_p
#else
#define SCANNER void
#define START(bytes, size) yy_scan_buffer(bytes, size)
#define NEXT yylex()
#define POSITION yy_c_buf_p
#endif

static int has_ended;

int yywrap(SCANNER) { return has_ended = 1; }

static void scan(char *input, int length) {
    int code;
    input[length] = input[length + 1] = 0;
    START(input, length + 2);
    while (!has_ended && (code = NEXT) != 0) {
        int end = has_ended ? length : POSITION - input;
        /* NAMES has a `NAME(X)` for each named token. */
#define NAME(name) if (code == name) printf(#name); else
        NAMES printf("%d", code);
        printf(" %d %d ", has_ended ? end : end - yyleng, end);
    }
    end_line("");
}

int main(void) {
    static char input[1 << 16];
    int length;
    while (scanf("%d", &length) == 1 && getchar() == '\n') {
        if (fread(input, 1, length, stdin) != (size_t) length) return 1;
        /* A process of its own gives each input a new scanner. */
        if (fork() == 0) scan(input, length);
        wait(NULL);
    }
    return 0;
}
