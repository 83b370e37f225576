//! The calculator: its actions compute the result as the text is parsed, with no tree between.

use lr_runtime::lr_grammar;

lr_grammar! {
    /// Arithmetic on floats.
    pub grammar Calc;

    skip r"\s+";

    #[name("a number")]
    token Num: f64 = r"[0-9]+(\.[0-9]+)?" =>? str::parse;

    // From loosest to tightest, so `-2 ^ 2` is -4.
    left "+" "-";
    left "*" "/";
    precedence Neg;
    right "^";

    pub rule expr: f64 {
        expr "+" expr => |a, b| a + b,
        expr "-" expr => |a, b| a - b,
        expr "*" expr => |a, b| a * b,
        expr "/" expr =>? |a, b| if b == 0.0 { Err("division by zero".into()) } else { Ok(a / b) },
        expr "^" expr => f64::powf,
        #[prec(Neg)] "-" expr => |a| -a,
        "(" expr ")",
        Num,
    }
}
