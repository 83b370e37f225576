//! The examples that parse whole languages, built from their own source files.

#[path = "../../examples/lua"]
mod lua_example {
    pub mod ast;
    pub mod command;
    pub mod grammar;
    pub mod literal;
    pub mod print;
}

#[path = "../../examples/sql"]
mod sql_example {
    pub mod ast;
    pub mod command;
    pub mod format;
    pub mod grammar;
}

#[path = "../../examples/indent"]
mod indent_example {
    pub mod ast;
    pub mod command;
    pub mod grammar;
    pub mod interpreter;
    pub mod layout;
    pub mod token;
}

#[path = "../../examples/shared/files.rs"]
mod files;
#[path = "../../examples/shared/text.rs"]
mod text;

mod indent;
mod lua;
mod scratch;
mod sql;
