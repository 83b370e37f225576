//! JSON that is only counted.

lr_runtime::lr_grammar! {
    pub grammar Count;

    skip r"[ \t\n\r]+";
    token Number: usize = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => |_| 1;
    token String: usize = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => |_| 1;

    pub rule value: usize {
        "null" => 1,
        "true" => 1,
        "false" => 1,
        Number,
        String,
        "[" "]" => 1,
        "[" values "]" => |count| count + 1,
        "{" "}" => 1,
        "{" members "}" => |count| count + 1,
    }

    rule values: usize {
        value,
        values "," value => |a, b| a + b,
    }

    rule members: usize {
        String ":" value => |_, count| count,
        members "," String ":" value => |a, _, b| a + b,
    }
}
