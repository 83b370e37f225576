//! Both parsers of each grammar, beside the names that its file takes from `super`.

/// Defines the modules `theirs` and `ours`. In ours the actions convert an error to its own type.
macro_rules! both {
    ($name:literal) => {
        lalrpop_util::lalrpop_mod!(pub theirs, concat!("/", $name, ".rs"));
        #[allow(clippy::needless_question_mark, clippy::redundant_closure, clippy::useless_conversion)]
        pub mod ours {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_import.rs"));
        }
    };
}

pub mod calc {
    use peers::calc::Fault;

    fn number(token: &str) -> Result<f64, Fault> {
        token.parse().map_err(|_| Fault::Syntax)
    }

    pub(super) fn divide(a: f64, b: f64) -> Result<f64, Fault> {
        if b == 0.0 { Err(Fault::DivisionByZero) } else { Ok(a / b) }
    }

    both!("calc");
}

pub mod calc_logos {
    use peers::calc::{Fault, Token};

    use super::calc::divide;

    both!("calc_logos");
}

pub mod json {
    use peers::json::{literal, value};

    both!("json");
}

pub mod json_logos {
    use peers::json::{Fault, Token, literal, value};

    both!("json_logos");
}

pub mod json_count {
    both!("json_count");
}

pub mod lang {
    use peers::lang::checksum;

    both!("lang");
}

pub mod lang_logos {
    use peers::lang::checksum;

    use crate::lang_token::Token;

    both!("lang_logos");
}

pub mod forms {
    both!("forms");
}

pub mod places {
    both!("places");
}
