// One run reports the errors of every phase.

lr_runtime::lr_grammar! {
    grammar Many;

    token Num: u32 = r"[0-9]+" =>? |text, radix| u32::from_str_radix(text, radix).map_err(Into::into);
    token Untyped = r"[a-z]+" => str::len;
    token Unmade: u32 = r"[A-Z]+";
    token Broken = r"(";

    pub rule start: u32 {
        Num "+" Num => |a| a,
        "-" Num => |a, b, c| a + b + c,
        "(" missing ")",
        "[" (Num | "none") "]",
        "!" endless Broken => |_| 0,
        "." Untyped Unmade => |_, n| n,
        "?" cycle => 1,
        "*" maybe+ => 2,
        "=" Num => |n| n.to_string(),
    }
    rule endless { "(" endless ")" }
    rule cycle { again, "c" }
    rule again { cycle }
    rule maybe { "m"? }
}

fn main() {
    match Many::start().parse("1+2") {
        Ok(value) => println!("{}", value + 1),
        Err(error) => println!("{}", error.render("input", "1+2")),
    }
}
