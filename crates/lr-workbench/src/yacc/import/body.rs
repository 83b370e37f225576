//! The text of the imported grammar's tokens, precedence lines and rules.

use std::fmt::Write;

use super::{Importer, names_in, text_of};
use crate::printable::is_unprintable;
use lr_core::syntax::Rule;
use lr_core::util::Map;

impl Importer<'_> {
    pub(super) fn body(&self) -> String {
        let mut body = String::from("    type Token = Token;\n\n");
        let shown: Map<&str, &String> = (self.syntax.tokens.iter())
            .filter_map(|token| Some((text_of(token.key.as_ref()?), token.display_name.as_ref()?)))
            .collect();
        for (name, variant) in &self.variants {
            let attribute =
                shown.get(name).map(|shown| format!("#[name({shown:?})] ")).unwrap_or_default();
            let remark = if *name == "$end" {
                " // The rules name the end, so the lexer must give it."
            } else {
                ""
            };
            let _ = writeln!(
                body,
                "    {attribute}token {} = Token::{variant};{remark}",
                self.spellings[name]
            );
        }
        if !self.syntax.precedence.is_empty() {
            body.push('\n');
        }
        for line in &self.syntax.precedence {
            let members: Vec<&str> =
                line.members.iter().map(|(key, _)| self.spellings[text_of(key)].as_str()).collect();
            let _ = writeln!(body, "    {} {};", line.associativity.keyword(), members.join(" "));
        }
        for rule in &self.rules {
            let text = self.rule(rule);
            body.push('\n');
            if self.productive.contains(rule.name.text.as_str()) {
                body.push_str(&text);
            } else {
                body.push_str(&comment("    ", &format!("This rule derives no text.\n{text}")));
            }
        }
        body
    }

    fn rule(&self, rule: &Rule) -> String {
        let visibility = if rule.is_entry { "pub " } else { "" };
        let mut text =
            format!("    {visibility}rule {} {{\n", self.spellings[rule.name.text.as_str()]);
        for alternative in &rule.alternatives {
            let mark = alternative
                .prec
                .as_ref()
                .map(|(key, _)| format!("#[prec({})] ", self.spellings[text_of(key)]));
            let symbols: Vec<&str> =
                names_in(alternative).map(|name| self.spellings[name].as_str()).collect();
            let symbols = if symbols.is_empty() { "()".to_owned() } else { symbols.join(" ") };
            let is_barren = !names_in(alternative).all(|name| self.productive.contains(name));
            let lead = if is_barren { "// Derives no text: " } else { "" };
            let priority =
                alternative.priority.map(|(number, _)| format!("#[priority({number})] "));
            let marks: String = priority.into_iter().chain(mark).collect();
            let _ = writeln!(text, "        {lead}{marks}{symbols},");
            if let Some(function) = self.extras.merges.get(&alternative.id) {
                text.push_str(&comment("            ", &format!("%merge <{function}>")));
            }
            if let Some(code) = &self.extras.actions[alternative.id] {
                text.push_str(&comment("            ", code));
            }
        }
        text + "    }\n"
    }
}

/// `text` as line comments, without its common indentation or what the compiler refuses in one.
fn comment(indent: &str, text: &str) -> String {
    let is_refused = |c: char| is_unprintable(c) && c != '\n';
    let text = text.replace('\t', "    ").replace(is_refused, " ");
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let common =
        text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let lines = text.trim().lines().map(|line| &line[margin(line).min(common)..]);
    lines.map(|line| format!("{indent}// {line}").trim_end().to_owned() + "\n").collect()
}
