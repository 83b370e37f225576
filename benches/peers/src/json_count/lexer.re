/* The text ends in a zero byte, which no token may hold, so no bounds are checked. */
static inline int yylex(YYSTYPE *value, struct input *input) {
    const unsigned char *YYCURSOR = input->at, *YYMARKER;
    (void)value;
#define TOKEN(kind) do { input->at = YYCURSOR; return kind; } while (0)
    for (;;) {
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;
        re2c:flags:bit-vectors = 1;

        number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;
        escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});

        [ \t\n\r]+ { continue; }
        "null" | "true" | "false" | number { TOKEN(SCALAR); }
        ["] ([^"\\\x00-\x1F] | escape)* ["] { TOKEN(STRING); }
        [[\]{},:] { TOKEN(YYCURSOR[-1]); }
        "\x00" { TOKEN(YYCURSOR > input->end ? JSON_COUNT_EOF : JSON_COUNT_UNDEF); }
        * { TOKEN(JSON_COUNT_UNDEF); }
        */
    }
}
