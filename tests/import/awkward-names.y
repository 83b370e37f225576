/* Names that are keywords in Rust, are no identifiers there, or differ only in their punctuation. */
%token Self self type token rule left separated Token _
%token ELSE_IF else-if else.if ElseIf
%token NUMBER 300 "a \"number\""
%token NEVER_USED NO_LEVEL
%left '+' "+" "plus"
%right '\\' '\''
%precedence fn
%nonassoc error
%start Program.list
%%
Program.list: %empty
    | Program.list match '\n' { puts("}"); /* */ }
    | Program.list error '\n' {/ a slash, and then a
                                 second line }
    ;
match: loop | a.b | a-b | a_b | action1 | precedence | endless ;
loop: loop '+' loop | loop "+" loop | loop "plus" loop | loop '\\' loop | loop '\'' loop
    | '-' loop %prec fn
    | '!' loop %prec NO_LEVEL
    | "a \"number\""
    ;
a.b: Self { first(); } self { second(); } ;
a-b: type token rule left separated Token _ ;
a_b: ELSE_IF else-if else.if ElseIf ;
action1: '"' "" "é" "\t" "1st" ;
precedence: '{' match '}' ;
endless: '(' endless ')' ;
unused: NUMBER ;
