/* The grammar of examples/lua in yacc's form. `prefixexp` stands above `stat`, because the earlier
   rule wins their conflict on `(`, which must go on with the call. */
%token Name
%token Numeral
%token ShortString
%token LongString
%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence Unary
%right '^'
%start chunk

%%

chunk
    : block
    ;

block
    : stat_list retstat
    | stat_list
    | retstat
    | %empty
    ;

prefixexp
    : var
    | functioncall
    | '(' exp ')'
    ;

stat
    : ';'
    | varlist '=' explist
    | functioncall
    | "::" Name "::"
    | "break"
    | "goto" Name
    | "do" block "end"
    | "while" exp "do" block "end"
    | "repeat" block "until" exp
    | "if" separated1_exp_then_block_elseif "else" block "end"
    | "if" separated1_exp_then_block_elseif "end"
    | "for" Name '=' exp ',' exp ',' exp "do" block "end"
    | "for" Name '=' exp ',' exp "do" block "end"
    | "for" separated1_Name "in" explist "do" block "end"
    | "function" funcname funcbody
    | "local" "function" Name funcbody
    | "local" attnamelist '=' explist
    | "local" attnamelist
    ;

attnamelist
    : separated1_Name_attrib
    ;

attrib
    : '<' Name '>'
    ;

retstat
    : "return" explist ';'
    | "return" explist
    | "return" ';'
    | "return"
    ;

funcname
    : separated1_Name2 ':' Name
    | separated1_Name2
    ;

varlist
    : separated1_var
    ;

explist
    : separated1_exp
    ;

separated1_Name
    : Name
    | separated1_Name ',' Name
    ;

var
    : Name
    | prefixexp '[' exp ']'
    | prefixexp '.' Name
    ;

exp
    : "nil"
    | "false"
    | "true"
    | Numeral
    | string
    | "..."
    | "function" funcbody
    | prefixexp
    | tableconstructor
    | exp '+' exp
    | exp '-' exp
    | exp '*' exp
    | exp '/' exp
    | exp "//" exp
    | exp '^' exp
    | exp '%' exp
    | exp '&' exp
    | exp '~' exp
    | exp '|' exp
    | exp ">>" exp
    | exp "<<" exp
    | exp ".." exp
    | exp '<' exp
    | exp "<=" exp
    | exp '>' exp
    | exp ">=" exp
    | exp "==" exp
    | exp "~=" exp
    | exp "and" exp
    | exp "or" exp
    | unop exp %prec Unary
    ;

string
    : ShortString
    | LongString
    ;

functioncall
    : prefixexp ':' Name args
    | prefixexp args
    ;

args
    : '(' explist ')'
    | '(' ')'
    | tableconstructor
    | string
    ;

funcbody
    : '(' parlist ')' block "end"
    ;

parlist
    : separated1_Name ',' "..."
    | separated1_Name
    | "..."
    | %empty
    ;

tableconstructor
    : '{' separated_trailing_field_fieldsep '}'
    | '{' separated_trailing_field_fieldsep fieldsep '}'
    | '{' '}'
    ;

field
    : '[' exp ']' '=' exp
    | Name '=' exp
    | exp
    ;

fieldsep
    : ','
    | ';'
    ;

unop
    : '-'
    | "not"
    | '#'
    | '~'
    ;

stat_list
    : stat
    | stat_list stat
    ;

separated1_exp_then_block_elseif
    : exp "then" block
    | separated1_exp_then_block_elseif "elseif" exp "then" block
    ;

separated1_Name_attrib
    : Name attrib
    | Name
    | separated1_Name_attrib ',' Name attrib
    | separated1_Name_attrib ',' Name
    ;

separated1_Name2
    : Name
    | separated1_Name2 '.' Name
    ;

separated1_var
    : var
    | separated1_var ',' var
    ;

separated1_exp
    : exp
    | separated1_exp ',' exp
    ;

separated_trailing_field_fieldsep
    : field
    | separated_trailing_field_fieldsep fieldsep field
    ;
