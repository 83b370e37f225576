%token IDENT NUMBER STRING PARAMETER CAST_SIGN AT_MOST AT_LEAST UNEQUAL CONCAT
%token SELECT DISTINCT FROM WHERE GROUP HAVING ORDER BY ASC DESC LIMIT AS JOIN ON LEFT
%token CASE WHEN THEN ELSE END EXISTS NULL_VALUE CAST

%left UNION EXCEPT
%left INTERSECT
%left OR
%left AND
%precedence NOT
%precedence IS
%nonassoc '<' '>' '=' AT_MOST AT_LEAST UNEQUAL
%nonassoc IN LIKE
%left CONCAT
%left '+' '-'
%left '*' '/' '%'
%left '^'
%precedence NEGATE
%precedence CAST_SIGN

%%

script: statement | script ';' statement;

query: select | query UNION query | query EXCEPT query | query INTERSECT query;
select: SELECT distinct targets from where group having order limit;
distinct: %empty | DISTINCT;
targets: target | targets ',' target;
target: '*' | expr | expr AS label | expr bare_label;
from: %empty | FROM sources;
sources: source | sources ',' source;
source: table | source JOIN table ON expr | source LEFT JOIN table ON expr;
table: path | path name | path AS name | '(' query ')' AS name;
where: %empty | WHERE expr;
group: %empty | GROUP BY exprs;
having: %empty | HAVING expr;
order: %empty | ORDER BY keys;
keys: key | keys ',' key;
key: expr | expr ASC | expr DESC;
limit: %empty | LIMIT expr;

expr: operand
    | expr OR expr | expr AND expr | NOT expr | expr IS NULL_VALUE | expr IS NOT NULL_VALUE
    | expr '<' expr | expr '>' expr | expr '=' expr
    | expr AT_MOST expr | expr AT_LEAST expr | expr UNEQUAL expr
    | expr IN '(' exprs ')' | expr IN '(' query ')' | expr LIKE expr | expr CONCAT expr
    | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr | expr '%' expr | expr '^' expr
    | '-' expr %prec NEGATE | expr CAST_SIGN type;
operand: literal | path | PARAMETER | builtin
    | path '(' ')' | path '(' '*' ')' | path '(' distinct exprs ')'
    | '(' expr ')' | '(' query ')' | EXISTS '(' query ')' | CAST '(' expr AS type ')'
    | CASE whens END | CASE whens ELSE expr END;
whens: WHEN expr THEN expr | whens WHEN expr THEN expr;
exprs: expr | exprs ',' expr;
literal: NUMBER | STRING | NULL_VALUE;
type: path | path '(' exprs ')' | type '[' ']';

path: name | path '.' label;
names: name | names ',' name;
name: IDENT | unreserved;
label: IDENT | unreserved | reserved;
