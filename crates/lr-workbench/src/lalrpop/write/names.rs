//! The names of rules and tokens in the translation. Those of the file stay, where Rust allows.

use lr_core::util::Map;

use crate::lalrpop::ast::{File, Terminal};
use crate::lalrpop::scan::is_word_character;
use crate::lalrpop::terminals::Terminals;
use crate::naming::{Namer, is_rust_keyword, snake_case, spelled_out};

pub(in crate::lalrpop) struct Names {
    renamed: Map<String, String>,
    /// What each terminal is called if it needs a name.
    tokens: Map<Terminal, String>,
    /// Has given out all of these names, so a helper gets none of them.
    pub(super) namer: Namer,
}

fn is_legal(name: &str) -> bool {
    name.starts_with(|it| it == '_' || unicode_ident::is_xid_start(it))
        && name.chars().all(is_word_character)
        && !is_rust_keyword(name)
        && name != "error"
}

impl Names {
    pub(in crate::lalrpop) fn new(file: &File, terminals: &Terminals) -> Self {
        let mut namer = Namer::for_rust().without(file.declared_names().map(String::as_str));
        let (mut renamed, mut tokens) = (Map::default(), Map::default());
        for name in file.declared_names().filter(|it| !is_legal(it)) {
            renamed
                .entry(name.clone())
                .or_insert_with(|| namer.name(name.trim_start_matches("r#")));
        }
        for terminal in terminals.entries.iter().flat_map(|it| &it.terminal) {
            tokens.entry(terminal.clone()).or_insert_with(|| match terminal {
                Terminal::Bare(name) => renamed.get(name).unwrap_or(name).clone(),
                Terminal::Quoted(text) => {
                    namer.name(&snake_case(&spelled_out(text)).to_uppercase())
                }
                Terminal::Regex(regex) => {
                    let word =
                        regex.strip_prefix("(?i)").filter(|it| it.chars().all(char::is_alphabetic));
                    let home = terminals.homes.get(terminal).map_or("Pattern", String::as_str);
                    namer.name(&snake_case(word.unwrap_or(home)).to_uppercase())
                }
            });
        }
        Self { renamed, tokens, namer }
    }

    /// Of a rule or a parameter.
    pub(super) fn of<'a>(&'a self, name: &'a str) -> &'a str {
        self.renamed.get(name).map_or(name, String::as_str)
    }

    pub(super) fn of_token(&self, terminal: &Terminal) -> &str {
        &self.tokens[terminal]
    }
}
