%define api.prefix {json_count_}
%define api.pure full
%define api.value.type {size_t}
%param {struct input *input}
%parse-param {size_t *result}

%code requires {
#include <stddef.h>
#include <stdint.h>

struct input { const unsigned char *at, *end; };
}

%code {
#include "json_count_lexer.c"

static void yyerror(struct input *input, size_t *result, const char *message) {
    (void)input, (void)result, (void)message;
}
}

%token SCALAR STRING

%%

whole: value { *result = $1; };

value: SCALAR { $$ = 1; }
     | STRING { $$ = 1; }
     | '[' ']' { $$ = 1; }
     | '[' values ']' { $$ = $2 + 1; }
     | '{' '}' { $$ = 1; }
     | '{' members '}' { $$ = $2 + 1; }
     ;

values: value
      | values ',' value { $$ = $1 + $3; }
      ;

members: STRING ':' value { $$ = $3; }
       | members ',' STRING ':' value { $$ = $1 + $5; }
       ;

%%

int json_count_in_c(const unsigned char *text, size_t length, size_t *result) {
    struct input input = {text, text + length};
    return yyparse(&input, result);
}
