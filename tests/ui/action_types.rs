// Each type error is reported once, on the user's tokens, however many forms the alternative has.

struct Meters(u32);

fn double(length: Meters) -> Meters {
    Meters(length.0 * 2)
}

lr_runtime::lr_grammar! {
    grammar Lengths;

    token Num: u32 = r"[0-9]+" =>? str::parse;

    pub rule length: Meters {
        "+"? Num ("m" | "M")? => |_, count, _| count,
        "twice" Num => double,
        "(" Num ")" "!"*,
    }
}

lr_runtime::lr_grammar! {
    grammar Slips;
    token Num: u32 = r"[0-9]+" => str::parse;
    pub rule constant: u8 { Num "-" Num => 0, "!" Num => { 1 } }
    pub rule list: Vec<u32> { separated(Num, ",") }
}

fn main() {
    let _ = Lengths::length().parse("1m");
}
