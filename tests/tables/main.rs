//! The table builders and the runtime, held against slow and obvious versions of themselves.

mod algorithms;
mod automaton;
mod bison;
mod code;
mod conditions;
mod fork_warnings;
mod forks;
mod harness;
mod interpreter;
mod lexer;
mod packing;
mod parser;
mod random;
mod reference;
mod spans;
mod textbook;
mod yacc;
mod yacc_cases;
