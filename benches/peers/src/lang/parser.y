%define api.prefix {lang_}
%define api.pure full
%define api.value.type {uint64_t}
%param {struct input *input}
%parse-param {uint64_t *result}

%code requires {
#include <stddef.h>
#include <stdint.h>

struct input { const unsigned char *at, *end; };
}

%code {
/* As in checksum.rs. */
enum kind {
    K_OR, K_AND, K_BIT_OR, K_BIT_XOR, K_BIT_AND, K_EQUAL, K_NOT_EQUAL, K_LESS, K_AT_MOST,
    K_GREATER, K_AT_LEAST, K_SHIFT_LEFT, K_SHIFT_RIGHT, K_ADD, K_SUBTRACT, K_MULTIPLY, K_DIVIDE,
    K_REMAINDER, K_NEGATE, K_NOT, K_INVERT, K_INT, K_CHAR, K_VOID, K_IF, K_ELSE, K_WHILE, K_FOR,
    K_RETURN, K_BREAK, K_ASSIGN, K_CALL, K_INDEX, K_FUNCTION, K_LIST
};

static inline uint64_t leaf(const unsigned char *start, const unsigned char *end) {
    return (uint64_t)(end - start) << 8 | *start;
}

static inline uint64_t node(enum kind kind, uint64_t a, uint64_t b) {
    return (((a << 23 | a >> 41) ^ b) + kind + 1) * 0x9E3779B97F4A7C15u;
}

static inline uint64_t push(uint64_t list, uint64_t item) {
    return node(K_LIST, list, item);
}

#include "lang_lexer.c"

static void yyerror(struct input *input, uint64_t *result, const char *message) {
    (void)input, (void)result, (void)message;
}
}

%token NAME LITERAL INT CHAR VOID IF ELSE WHILE FOR RETURN BREAK
%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQUAL NOT_EQUAL
%left '<' AT_MOST '>' AT_LEAST
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%precedence '['

%%

whole: program { *result = $1; };

program
    : %empty { $$ = 0; }
    | program item { $$ = push($1, $2); }
    ;

item
    : typed '(' parameters ')' block { $$ = node(K_FUNCTION, node(K_CALL, $1, $3), $5); }
    | typed '(' ')' block { $$ = node(K_FUNCTION, node(K_CALL, $1, 0), $4); }
    | declaration
    ;

typed
    : INT NAME { $$ = node(K_INT, $2, 0); }
    | CHAR NAME { $$ = node(K_CHAR, $2, 0); }
    | VOID NAME { $$ = node(K_VOID, $2, 0); }
    ;

parameters
    : parameter { $$ = push(0, $1); }
    | parameters ',' parameter { $$ = push($1, $3); }
    ;

parameter
    : typed
    | typed '[' ']' { $$ = node(K_INDEX, $1, 0); }
    ;

declaration
    : typed ';'
    | typed '=' expr ';' { $$ = node(K_ASSIGN, $1, $3); }
    | typed '[' expr ']' ';' { $$ = node(K_INDEX, $1, $3); }
    ;

block
    : '{' statements '}' { $$ = $2; }
    ;

statements
    : %empty { $$ = 0; }
    | statements statement { $$ = push($1, $2); }
    ;

statement
    : declaration
    | block
    | branch
    | WHILE '(' expr ')' block { $$ = node(K_WHILE, $3, $5); }
    | FOR '(' simple ';' expr ';' simple ')' block
        { $$ = node(K_FOR, push(push($3, $5), $7), $9); }
    | RETURN ';' { $$ = node(K_RETURN, 0, 0); }
    | RETURN expr ';' { $$ = node(K_RETURN, $2, 0); }
    | BREAK ';' { $$ = node(K_BREAK, 0, 0); }
    | simple ';'
    ;

branch
    : IF '(' expr ')' block { $$ = node(K_IF, $3, $5); }
    | IF '(' expr ')' block ELSE block { $$ = node(K_ELSE, node(K_IF, $3, $5), $7); }
    | IF '(' expr ')' block ELSE branch { $$ = node(K_ELSE, node(K_IF, $3, $5), $7); }
    ;

simple
    : expr
    | expr '=' expr { $$ = node(K_ASSIGN, $1, $3); }
    ;

arguments
    : expr { $$ = push(0, $1); }
    | arguments ',' expr { $$ = push($1, $3); }
    ;

expr
    : expr OR expr { $$ = node(K_OR, $1, $3); }
    | expr AND expr { $$ = node(K_AND, $1, $3); }
    | expr '|' expr { $$ = node(K_BIT_OR, $1, $3); }
    | expr '^' expr { $$ = node(K_BIT_XOR, $1, $3); }
    | expr '&' expr { $$ = node(K_BIT_AND, $1, $3); }
    | expr EQUAL expr { $$ = node(K_EQUAL, $1, $3); }
    | expr NOT_EQUAL expr { $$ = node(K_NOT_EQUAL, $1, $3); }
    | expr '<' expr { $$ = node(K_LESS, $1, $3); }
    | expr AT_MOST expr { $$ = node(K_AT_MOST, $1, $3); }
    | expr '>' expr { $$ = node(K_GREATER, $1, $3); }
    | expr AT_LEAST expr { $$ = node(K_AT_LEAST, $1, $3); }
    | expr SHIFT_LEFT expr { $$ = node(K_SHIFT_LEFT, $1, $3); }
    | expr SHIFT_RIGHT expr { $$ = node(K_SHIFT_RIGHT, $1, $3); }
    | expr '+' expr { $$ = node(K_ADD, $1, $3); }
    | expr '-' expr { $$ = node(K_SUBTRACT, $1, $3); }
    | expr '*' expr { $$ = node(K_MULTIPLY, $1, $3); }
    | expr '/' expr { $$ = node(K_DIVIDE, $1, $3); }
    | expr '%' expr { $$ = node(K_REMAINDER, $1, $3); }
    | '-' expr %prec PREFIX { $$ = node(K_NEGATE, $2, 0); }
    | '!' expr %prec PREFIX { $$ = node(K_NOT, $2, 0); }
    | '~' expr %prec PREFIX { $$ = node(K_INVERT, $2, 0); }
    | NAME
    | LITERAL
    | '(' expr ')' { $$ = $2; }
    | NAME '(' ')' { $$ = node(K_CALL, $1, 0); }
    | NAME '(' arguments ')' { $$ = node(K_CALL, $1, $3); }
    | expr '[' expr ']' { $$ = node(K_INDEX, $1, $3); }
    ;

%%

int lang_in_c(const unsigned char *text, size_t length, uint64_t *result) {
    struct input input = {text, text + length};
    return yyparse(&input, result);
}
