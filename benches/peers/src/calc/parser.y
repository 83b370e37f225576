%define api.prefix {calc_}
%define api.pure full
%define api.value.type {double}
%param {struct input *input}
%parse-param {double *result}

%code requires {
#include <stddef.h>
#include <stdint.h>

struct input { const unsigned char *at, *end; };
}

%code {
#include <math.h>
#include "calc_lexer.c"

static void yyerror(struct input *input, double *result, const char *message) {
    (void)input, (void)result, (void)message;
}
}

%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEG
%right '^'

%%

whole: expr { *result = $1; };

expr: expr '+' expr { $$ = $1 + $3; }
    | expr '-' expr { $$ = $1 - $3; }
    | expr '*' expr { $$ = $1 * $3; }
    | expr '/' expr { if ($3 == 0) YYABORT; $$ = $1 / $3; }
    | expr '^' expr { $$ = pow($1, $3); }
    | '-' expr %prec NEG { $$ = -$2; }
    | '(' expr ')' { $$ = $2; }
    | NUMBER
    ;

%%

int calc_in_c(const unsigned char *text, size_t length, double *result) {
    struct input input = {text, text + length};
    return yyparse(&input, result);
}
