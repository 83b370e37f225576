//! `recover`, `recover_tokens`, and errors as people see them.

mod bounds;
mod diagnostics;
mod earlier;
mod error_symbol;
mod interpreter;
mod language;
mod long_layout;
mod neighbours;
mod properties;
mod render;
mod repairs;
mod reports;
mod tokens;
mod values;

#[path = "../tables"]
#[allow(dead_code, reason = "shared with the tests of the tables")]
mod tables {
    pub mod harness;
    pub mod interpreter;
    pub mod random {
        pub mod grammar;
        pub mod sentence;
        pub mod tokens;
    }
    pub mod reference {
        pub mod canonical;
        pub mod parser;
        pub mod table;
    }
}

use tables::{random, reference};
