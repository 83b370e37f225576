//! The calculator in peg.

use super::number;

/// peg, with `precedence!`.
pub fn parse(text: &str) -> Result<f64, String> {
    grammar::whole(text).map_err(|error| error.to_string())
}

peg::parser! {
    grammar grammar() for str {
        pub rule whole() -> f64 = _ value:expr() { value }

        // An operator's action cannot fail here, so its operand is checked on the way in.
        rule expr() -> f64 = precedence! {
            a:(@) "+" _ b:@ { a + b }
            a:(@) "-" _ b:@ { a - b }
            --
            a:(@) "*" _ b:factor() { a * b }
            a:(@) "/" _ b:divisor() { a / b }
            --
            value:factor() { value }
        }

        rule divisor() -> f64 = b:factor() {? if b == 0.0 { Err("a divisor") } else { Ok(b) } }

        rule factor() -> f64
            = base:atom() _ power:("^" _ power:factor() { power })? {
                power.map_or(base, |power| base.powf(power))
            }
            / "-" _ a:factor() { -a }

        rule atom() -> f64
            = token:$(['0'..='9']+ ("." ['0'..='9']+)?) {? number(token).or(Err("a number")) }
            / "(" _ value:expr() ")" { value }

        rule _ = quiet! { [c if c.is_whitespace()]* }
    }
}
