/* The text ends in a zero byte, which no token may hold, so no bounds are checked. */
static inline int yylex(YYSTYPE *value, struct input *input) {
    const unsigned char *YYCURSOR = input->at, *YYMARKER;
#define TOKEN(kind) do { input->at = YYCURSOR; return kind; } while (0)
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;
        re2c:flags:bit-vectors = 1;

        quoted = ["] ([^"\\\n\x00] | "\\" [^\n\x00])* ["] | ['] ([^'\\\n\x00] | "\\" [^\n\x00])* ['];

        [ \t\n\r]+ | "//" [^\n\x00]* | "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
        "int" { TOKEN(INT); }
        "char" { TOKEN(CHAR); }
        "void" { TOKEN(VOID); }
        "if" { TOKEN(IF); }
        "else" { TOKEN(ELSE); }
        "while" { TOKEN(WHILE); }
        "for" { TOKEN(FOR); }
        "return" { TOKEN(RETURN); }
        "break" { TOKEN(BREAK); }
        "||" { TOKEN(OR); }
        "&&" { TOKEN(AND); }
        "==" { TOKEN(EQUAL); }
        "!=" { TOKEN(NOT_EQUAL); }
        "<=" { TOKEN(AT_MOST); }
        ">=" { TOKEN(AT_LEAST); }
        "<<" { TOKEN(SHIFT_LEFT); }
        ">>" { TOKEN(SHIFT_RIGHT); }
        [-+*/%|^&<>!~=()[\]{},;] { TOKEN(*start); }
        [A-Za-z_][A-Za-z0-9_]* { *value = leaf(start, YYCURSOR); TOKEN(NAME); }
        [0-9]+ | quoted { *value = leaf(start, YYCURSOR); TOKEN(LITERAL); }
        "\x00" { TOKEN(YYCURSOR > input->end ? LANG_EOF : LANG_UNDEF); }
        * { TOKEN(LANG_UNDEF); }
        */
    }
}
