//! Just enough of Python to find its lines and blocks. An f-string is read as a plain string.

use lr_runtime::{Span, lr_grammar};

lr_grammar! {
    /// Gives each token of the layout, with the empty span at the end of the token before it.
    pub grammar Python;

    layout Newline Indent Dedent outside "(" ")" "[" "]" "{" "}";

    pattern Escape = r"\\(\r\n|(?s:.))";

    skip r"[ \t\f\r\n]+";
    skip r"#[^\r\n]*";
    skip r"\\(\r\n|\r|\n)";

    token Long: () = r#""""((?&Escape)|[^\\])*?"""|'''((?&Escape)|[^\\])*?'''"#;
    token Short: () = r#""((?&Escape)|[^\\"\r\n])*"|'((?&Escape)|[^\\'\r\n])*'"#;
    token Other: () = r##"[^ \t\f\r\n#\\"'()\[\]{}]+"##;

    pub rule file: Vec<(&'static str, Span)> {
        file layout => |mut all, last| { all.push(last); all },
        file (Long | Short | Other | "(" | ")" | "[" | "]" | "{" | "}") => |all| all,
        => Vec::new(),
    }

    rule layout: (&'static str, Span) {
        @Newline => |span| ("NEWLINE", span),
        @Indent => |span| ("INDENT", span),
        @Dedent => |span| ("DEDENT", span),
    }
}

/// A line for each token of the layout, with the line on which the token before it ends.
pub fn listing(text: &str) -> Result<String, lr_runtime::ParseError> {
    let (mut listing, mut line, mut counted) = (String::new(), 1, 0);
    for (name, span) in Python::file().parse(text)? {
        line += text[counted..span.end].matches('\n').count();
        counted = span.end;
        listing += &format!("{line} {name}\n");
    }
    Ok(listing)
}
