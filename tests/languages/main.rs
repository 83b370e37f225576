//! The examples that parse whole languages, built from their own source files.

#[path = "../../examples/lua"]
mod lua_example {
    pub mod ast;
    pub mod command;
    pub mod grammar;
    pub mod literal;
    pub mod print;
}

mod lua;
mod scratch;
