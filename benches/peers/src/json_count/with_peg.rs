//! JSON counted, in peg.

/// peg over bytes. It counts on the side, since a list of counts would be a `Vec`.
pub fn parse(text: &str) -> Result<usize, String> {
    let mut count = 0;
    grammar::whole(text.as_bytes(), &mut count).map_err(|error| error.to_string())?;
    Ok(count)
}

peg::parser! {
    grammar grammar(count: &mut usize) for [u8] {
        pub rule whole() = _ value()

        rule value() = (
            string()
            / "{" _ (string() _ ":" _ value()) ** ("," _) "}"
            / "[" _ value() ** ("," _) "]"
            / number() / "null" / "true" / "false"
        ) _ { *count += 1 }

        rule number()
            = "-"? ("0" / [b'1'..=b'9'] digit()*) ("." digit()+)?
              ([b'e' | b'E'] [b'+' | b'-']? digit()+)?
        rule digit() = [b'0'..=b'9']

        rule string() = "\"" plain() ("\\" escape() plain())* "\""
        rule plain() = quiet! { [^ b'"' | b'\\' | ..=0x1F]* }
        rule escape()
            = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [c if c.is_ascii_hexdigit()]*<4>

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
