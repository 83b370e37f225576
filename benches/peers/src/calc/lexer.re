double calc_number(const unsigned char *digits, size_t length);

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

        // Unicode's white space, in UTF-8.
        space = [ \t-\r] | "\xC2" [\x85\xA0] | "\xE1\x9A\x80" | "\xE2\x80" [\x80-\x8A\xA8\xA9\xAF]
              | "\xE2\x81\x9F" | "\xE3\x80\x80";

        space+ { continue; }
        [0-9]+ ("." [0-9]+)? { *value = calc_number(start, YYCURSOR - start); TOKEN(NUMBER); }
        [-+*/^()] { TOKEN(*start); }
        "\x00" { TOKEN(YYCURSOR > input->end ? CALC_EOF : CALC_UNDEF); }
        * { TOKEN(CALC_UNDEF); }
        */
    }
}
