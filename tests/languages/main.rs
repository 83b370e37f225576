//! The examples that parse whole languages, built from their own source files.

#[path = "../../examples/lua"]
mod lua_example {
    pub mod ast;
    pub mod command;
    pub mod grammar;
    pub mod literal;
    pub mod print;
    use crate::long_brackets;
}

#[path = "../../examples/outline"]
mod outline_example {
    pub mod functions;
    pub mod grammar;
    use crate::long_brackets;
}

#[path = "../../examples/json"]
#[allow(dead_code, reason = "only its errors are looked at here")]
mod json_example {
    pub mod grammar;
    pub mod literal;
    pub mod value;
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
}

#[path = "../../examples/arrows/grammar.rs"]
mod arrows_example;
#[path = "../../examples/durations/grammar.rs"]
mod durations_example;
#[path = "../../examples/python/grammar.rs"]
mod python_example;

#[path = "../../examples/shared/files.rs"]
mod files;
#[path = "../../examples/shared/long_brackets.rs"]
mod long_brackets;
#[path = "../../examples/shared/text.rs"]
mod text;

mod arrows;
mod durations;
mod indent;
mod lua;
mod outline;
mod python;
mod scratch;
mod slips;
mod sql;
