// Unknown and repeated names. The code that uses the parser adds no errors.

lr_runtime::lr_grammar! {
    grammar Names(depth: u32);

    token Number = r"[0-9]+";
    token Number = r"0x[0-9a-f]+";
    token Word = r"[a-z]+";
    left "+";
    right "+";

    pub rule sum: usize {
        sum "+" Numbr => |a, b| a + b.len(),
        #[prec(Negative)] "-" term,
        "[" separated<term> "]" => |terms| terms.len(),
    }
    rule term: usize { Number => str::len }
    rule term: usize { "(" sum ")" }
    rule Word { "w" }
    rule error { "e" }
}

lr_runtime::lr_grammar! {
    grammar NoEntry;
    rule start { "a" }
}

fn main() {
    let total: usize = Names::sum(0).max_depth(10).parse("1").unwrap();
    println!("{total}");
}
