//! What an error can learn from the text around it: a keyword that was meant or misused, and the
//! opener of what is still open.

use super::replay::set_opener;
use super::source::TextSource;
use crate::data::error::{Details, ErrorKind, ParseError};
use crate::data::slip::is_slip;
use crate::data::tables::{ParseTables, TokenId};
use crate::driver::actions::TextActions;
use crate::lexer::{Fate, Lexeme};
use crate::stack::{Stack, Taken, Trial};

/// Another reading of a word holds if the parser takes this many tokens after it,
const TOKENS_TO_GO_ON: usize = 3;
/// and does not come to the end of the text too soon within this many.
const TOKENS_TO_LOOK_AT: usize = 200;

/// The parser as it stands at an error.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) stack: &'a Stack,
    pub(crate) tables: &'static ParseTables,
    /// "No token" at a fault.
    pub(crate) token: TokenId,
    /// Only the text before the first error can be parsed again.
    pub(crate) is_first: bool,
}

impl<'input> TextSource<'input> {
    /// Finishes an error at the current lexeme.
    #[inline(always)]
    pub(crate) fn refine<E>(
        &mut self,
        mut error: ParseError<E>,
        scene: Scene<'_>,
        actions: &mut impl TextActions<'input, E>,
    ) -> ParseError<E> {
        if matches!(error.kind(), ErrorKind::Action(_)) {
            return error;
        }
        let (at, parser) = (self.scanner.span, scene.stack.trial(scene.tables));
        let is_layout = actions.lex_tables().layout.is_some()
            && at.start == at.end
            && scene.token != TokenId::END;
        let blames = !is_layout && self.may_lie_in_longer_token(&error);
        if is_layout {
            error = self.show_layout(error, scene.token);
        } else {
            self.read_word_otherwise(error.details(), scene.token, actions, &parser);
        }
        let lacks_opener = !set_opener(error.details(), scene.stack, scene.tables, self.text);
        if scene.is_first && (blames || lacks_opener) {
            error = self.replay(error, at, blames, scene.stack.start(), scene.tables, actions);
        }
        error
    }

    #[cold]
    fn read_word_otherwise<E>(
        &mut self,
        details: &mut Details,
        token: TokenId,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) {
        let (tables, span) = (parser.tables(), self.scanner.span);
        let is_fault = token == tables.no_token();
        let rest = &self.text.as_bytes()[span.start..];
        let letters = || rest.iter().take_while(|it| it.is_ascii_alphabetic()).count();
        let word = &rest[..if is_fault { letters() } else { span.end - span.start }];
        let is_keyword = !is_fault && tables.keyword(token).is_some();
        let pairs = tables.reserved;
        for other in tables.real_tokens() {
            let is_hidden =
                |pair| pairs.at(pair * 2) == token.0 && pairs.at(pair * 2 + 1) == other.0;
            let is_name = (0..pairs.len() / 2).any(is_hidden);
            let is_near = tables.keyword(other).is_some_and(|it| is_slip(word, it.as_bytes()));
            if (is_name || (is_near && !is_keyword))
                && parser.can_take(other)
                && (is_fault || self.goes_on_as(other, actions, parser))
            {
                details.is_reserved_word = is_name;
                details.meant = (!is_name).then(|| tables.name(other));
                return;
            }
        }
    }

    /// Whether parsing would go on if the current token were `token`.
    fn goes_on_as<E>(
        &mut self,
        mut token: TokenId,
        actions: &mut impl TextActions<'input, E>,
        parser: &Trial<'_>,
    ) -> bool {
        let (scanner, setting) = (self.scanner, self.slow_path.layout.setting);
        let (mut parser, mut count) = (parser.clone(), 0);
        let goes_on = 'tokens: loop {
            match parser.take(token, &mut 0) {
                Taken::Shifted if count < TOKENS_TO_LOOK_AT => count += 1,
                Taken::Rejected => break count > TOKENS_TO_GO_ON && token != TokenId::END,
                Taken::Shifted | Taken::Accepted => break true,
            }
            if actions.lex_tables().has_settings() {
                self.slow_path.layout.pass(Some(token), Fate::Taken, self.scanner.span.start);
            }
            token = loop {
                match self.choose_lexeme(actions, &parser, &mut false) {
                    Lexeme::Token(next) => break next,
                    Lexeme::Skip(_) => {}
                    Lexeme::Fault(_) => break 'tokens count > TOKENS_TO_GO_ON,
                }
            };
        };
        (self.scanner, self.slow_path.layout.setting) = (scanner, setting);
        goes_on
    }
}
