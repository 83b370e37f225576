%glr-parser
%token NAME SIZEOF
%%
expr: expr '-' unary %dprec 2
    | unary %dprec 1
    ;
unary: '(' type ')' unary
     | '-' unary
     | SIZEOF '(' type ')' %merge <either>
     | SIZEOF atom %merge <either>
     | atom
     ;
atom: NAME | '(' expr ')';
type: NAME;
