//! `#[cfg(…)]`. A part that is left out is still read, so its mistakes of form show, as in Rust.

use lr_base::diagnostic::Diagnostic;
use lr_base::limits::CFG_PREDICATES;
use lr_base::syntax::Associativity;
use proc_macro2::TokenStream;

use crate::Reader;
use crate::attributes::Attributes;

/// Whether a predicate holds, or else what is wrong with it.
pub type Holds<'a> = dyn FnMut(TokenStream) -> Result<bool, String> + 'a;

/// How much had been declared before an item.
pub(crate) struct Checkpoint {
    tokens: usize,
    precedence: usize,
    rules: usize,
}

impl Reader<'_> {
    /// Whether every `#[cfg]` among `attributes` holds.
    pub(crate) fn is_configured(&mut self, attributes: &mut Attributes) -> bool {
        let mut is_kept = true;
        attributes.each("cfg", &mut |cursor| {
            cursor.rest();
            let error = |message| Diagnostic::error(cursor.place_since(0), message);
            is_kept &= self.ask(cursor.code_since(0)).map_err(error)?;
            Ok(())
        });
        is_kept
    }

    /// The macro expands once for each predicate, so their number has a limit.
    fn ask(&mut self, predicate: TokenStream) -> Result<bool, String> {
        let spelling = predicate.to_string();
        if !self.predicates.contains(&spelling) {
            if self.predicates.len() == CFG_PREDICATES {
                return Err(format!(
                    "the grammar has more than {CFG_PREDICATES} different predicates"
                ));
            }
            self.predicates.push(spelling);
        }
        (self.holds)(predicate)
    }

    /// What to go back to after the item that starts with `keyword`, if that is left out.
    pub(crate) fn leaves_out_item(
        &mut self,
        keyword: &str,
        attributes: &mut Attributes,
    ) -> Option<Checkpoint> {
        let takes_mark = matches!(keyword, "rule" | "skip" | "token")
            || Associativity::ALL.iter().any(|line| line.keyword() == keyword);
        (takes_mark && !self.is_configured(attributes)).then_some(Checkpoint {
            tokens: self.syntax.tokens.len(),
            precedence: self.syntax.precedence.len(),
            rules: self.syntax.rules.len(),
        })
    }

    pub(crate) fn restore(&mut self, Checkpoint { tokens, precedence, rules }: Checkpoint) {
        self.syntax.tokens.truncate(tokens);
        self.syntax.precedence.truncate(precedence);
        self.syntax.rules.truncate(rules);
        self.code.rules.truncate(rules);
    }
}
