%{ #include "x.h" %}
%union { int n; }
%define lr.type ielr
%token <n> NUM 300 "number" END 0 _("end")
%term A.b
%left '+' "number"
%right '\n' POW
%nonassoc '<'
%precedence NEG
%expect 1
%start s
%%
s[top]: %empty | s e[x] '\n' { f('}', "{"); /* } */ } | error ';' = go();
e -> Vec<u8>: e '+' e | '-' <n>{ r#"}"#; } e %prec NEG ={ 'a; } | e POW e | "number" ;
%token LATE;
u: u A.b
%%
