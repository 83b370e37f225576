//! A part of JavaScript's expressions. `(a, [b, c], d = 1)` is a list of values or of parameters, and
//! only what follows the `)` says which.

lr_runtime::lr_grammar! {
    /// Gives the expression in prefix form.
    pub grammar Script;

    skip r"\s+";
    #[name("a name")] token Name = r"[A-Za-z_$][A-Za-z0-9_$]*";
    #[name("a number")] token Number = r"[0-9]+";

    left "+" "-";
    left "*" "/";

    pub rule expression: String {
        assignment,
        expression "," assignment => |a, b| format!("(then {a} {b})"),
    }

    rule assignment: String {
        operation,
        Name "=" assignment => |name, value| format!("(set {name} {value})"),
        parameters "=>" assignment => |list, body| format!("(fn ({list}) {body})"),
    }

    rule parameters: String {
        Name => str::to_owned,
        "(" separated<parameter, ","> ")" => |list| list.join(" "),
    }

    rule parameter: String {
        binding,
        "..." Name => |name| format!("(rest {name})"),
        binding "=" assignment => |target, value| format!("(default {target} {value})"),
    }

    // Up to here each of these could be a value too.
    rule binding: String {
        #[fork] Name => str::to_owned,
        #[fork] "[" separated<parameter, ","> "]" => |list| format!("(unpack {})", list.join(" ")),
    }

    rule operation: String {
        operation ("+" | "-" | "*" | "/") operation => |a, sign, b| format!("({sign} {a} {b})"),
        operand,
    }

    rule operand: String {
        (Name | Number) => str::to_owned,
        "(" expression ")",
        "[" separated<assignment, ","> "]" => |items| format!("(array {})", items.join(" ")),
        operand "(" separated<assignment, ","> ")" => |callee, list| {
            format!("(call {})", [&[callee], &list[..]].concat().join(" "))
        },
    }
}
