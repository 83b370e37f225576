// Past ten causes, the rest are counted.

lr_runtime::lr_grammar! {
    grammar Twelve;

    pub rule letter {
        "a", "a",
        "b", "b",
        "c", "c",
        "d", "d",
        "e", "e",
        "f", "f",
        "g", "g",
        "h", "h",
        "i", "i",
        "j", "j",
        "k", "k",
        "l", "l",
    }
}

fn main() {}
