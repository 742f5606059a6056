%top{
/*
 * Templates: text, with code in braces that may hold strings.
 */
enum { TEXT = 256, OPEN, CLOSE, WORD, CHARS, LABEL, END, CUT_OFF };
}

%option stack reentrant
%s RAW
%x CODE STRING
%x COMMENT UNUSED

%%
<RAW>"{"        return TEXT;
"{"             { yy_push_state(CODE, yyscanner); return OPEN; }
"%raw"          BEGIN RAW;
<RAW>"%end"     BEGIN 0;
[^{%\n]+        return TEXT;

<CODE>{
    "}"         { yy_pop_state(yyscanner); return CLOSE; }
    \"          BEGIN(STRING);
    "/*"        yy_push_state(COMMENT, yyscanner);
    ^[a-z]+:    return LABEL;
    /* Words count in strings too. */
    <STRING>{
        [a-z]+  return WORD;
    }
}

<STRING>\"      BEGIN(CODE);
<STRING>\\.     |
<STRING>[^"\\a-z\n]+ return CHARS;
<COMMENT>"/*"   yy_push_state(COMMENT, yyscanner);
<COMMENT>"*/"   yy_pop_state(yyscanner);
<*>\n

<STRING,COMMENT><<EOF>> return CUT_OFF;
<<EOF>>         return END;
%%
