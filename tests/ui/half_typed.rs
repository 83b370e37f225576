// A grammar in the middle of an edit has its own errors, and none from the code that calls it.

lr_runtime::lr_grammar! {
    grammar Draft(scale: u32);

    token Num: u32 = r"[0-9]+" =>? str::parse;
    token Name =
    left "+";

    pub rule sum: u32 {
        sum "+" sum => |a, b| (a + b) * scale,
        "-" Name =>,
        #[perc(Neg)] Num,
    }
    pub rule list: Vec<u32>
}

// The actions that can be read are still checked, in the broken rule too.
lr_runtime::lr_grammar! {
    grammar Typing;

    token Word = r"[a-z]+";

    pub rule length: usize {
        Word => |word| word.len() > 0,
        "-" Word => |word,
    }
    pub rule count: usize {
        "#" lenght => |n| n + 1,
        "!" length => |n| n.unknown(),
    }
    rule
}

fn main() {
    let _: usize = Typing::length().parse("a").unwrap() + Typing::count().parse("#a").unwrap();
    let sum: u32 = Draft::sum(1).parse("1+2").unwrap();
    let list: Vec<u32> = Draft::list(1).parse("1").unwrap();
    println!("{sum} {}", list.len());
}
