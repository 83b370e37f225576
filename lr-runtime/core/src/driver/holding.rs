//! Holding back the actions of tokens and skips while the parser has several readings.

use alloc::collections::VecDeque;

use super::actions::{Acted, Actions, Dropped, Held, Reading, TextActions, TokenActions};
use super::reports::{ErrorLog, Reports};
use crate::data::Span;
use crate::data::tables::{LexTables, ParseTables, ProductionId, RecoveryTables, Shape, TokenId};
use crate::stack::Spans;

/// The actions of a grammar that forks.
pub struct Holding<A, S> {
    pub actions: A,
    is_holding: bool,
    held: VecDeque<(TokenId, Waiting<S>)>,
}

enum Waiting<S> {
    Written(S, Span),
    Inserted,
    Dropped(Span),
}

/// What a token's value is made of.
pub trait ValueSource<A, E> {
    fn shift(self, actions: &mut A, token: TokenId, span: Span) -> Acted<(), E>;
}

pub struct WholeText<'input>(&'input str);

pub struct OwnToken<Tok>(Tok);

impl<'input, A: TextActions<'input, E>, E> ValueSource<A, E> for WholeText<'input> {
    #[inline(always)]
    fn shift(self, actions: &mut A, token: TokenId, span: Span) -> Acted<(), E> {
        actions.shift(token, self.0, span)
    }
}

impl<A: TokenActions<Tok, E>, Tok, E> ValueSource<A, E> for OwnToken<Tok> {
    #[inline(always)]
    fn shift(self, actions: &mut A, token: TokenId, span: Span) -> Acted<(), E> {
        actions.shift(token, self.0, span)
    }
}

impl<A, S> Holding<A, S> {
    #[inline]
    pub fn new(actions: A) -> Self {
        Self { actions, is_holding: false, held: VecDeque::new() }
    }

    #[inline(always)]
    fn shift_or_hold<E>(&mut self, token: TokenId, source: S, span: Span) -> Acted<(), E>
    where
        A: Actions<E>,
        S: ValueSource<A, E>,
    {
        if self.actions.tables().forks.is_some() && self.is_holding {
            self.keep(token, Waiting::Written(source, span));
            return Ok(());
        }
        source.shift(&mut self.actions, token, span)
    }

    #[inline(never)]
    fn keep(&mut self, token: TokenId, waiting: Waiting<S>) {
        self.held.push_back((token, waiting));
    }
}

impl<A: Actions<E>, S: ValueSource<A, E>, E> Actions<E> for Holding<A, S> {
    #[inline(always)]
    fn tables(&self) -> &'static ParseTables {
        self.actions.tables()
    }

    #[inline(always)]
    fn reduce(&mut self, production: ProductionId, spans: Spans<'_>) -> Acted<Shape, E> {
        self.actions.reduce(production, spans)
    }

    #[inline(always)]
    fn unfolded_tables(&self) -> &'static ParseTables {
        self.actions.unfolded_tables()
    }

    fn recovery_tables(&self) -> &'static RecoveryTables {
        self.actions.recovery_tables()
    }

    fn push_missing(&mut self, token: TokenId) {
        if self.is_holding {
            self.keep(token, Waiting::Inserted)
        } else {
            self.actions.push_missing(token)
        }
    }

    fn discard(&mut self, values: u32) {
        self.actions.discard(values);
    }

    fn reports(&mut self) -> Option<&mut Reports<E>> {
        self.actions.reports()
    }

    fn error_log(&mut self) -> Option<&mut ErrorLog> {
        self.actions.error_log()
    }

    fn builds_tree(&self) -> bool {
        self.actions.builds_tree()
    }

    fn note_dropped(&mut self, dropped: Dropped) {
        match dropped {
            Dropped::Token(token, span) if self.is_holding => {
                self.keep(token, Waiting::Dropped(span))
            }
            Dropped::Fork => self.set_holding(false),
            dropped => self.actions.note_dropped(dropped),
        }
    }

    fn reading(&self) -> Reading {
        self.actions.reading()
    }

    #[inline(always)]
    fn set_holding(&mut self, is_holding: bool) {
        while !is_holding && let Some((token, waiting)) = self.held.pop_front() {
            if let Waiting::Written(_, span) | Waiting::Dropped(span) = waiting
                && token < self.actions.tables().no_token()
            {
                self.actions.note_dropped(Dropped::Token(token, span));
            }
        }
        self.is_holding = is_holding;
    }

    #[inline(always)]
    fn release(&mut self, until: Held) -> Acted<(), E> {
        let no_token = self.actions.tables().no_token();
        while let Some((token, waiting)) = self.held.front() {
            let is_shifted = *token < no_token && !matches!(waiting, Waiting::Dropped(_));
            if is_shifted && until == Held::Skips {
                break;
            }
            match self.held.pop_front() {
                Some((token, Waiting::Written(source, span))) => {
                    source.shift(&mut self.actions, token, span)?
                }
                Some((token, Waiting::Inserted)) => self.actions.push_missing(token),
                Some((token, Waiting::Dropped(span))) => {
                    self.actions.note_dropped(Dropped::Token(token, span))
                }
                None => {}
            }
            if is_shifted {
                break;
            }
        }
        Ok(())
    }
}

impl<'input, A: TextActions<'input, E>, E> TextActions<'input, E>
    for Holding<A, WholeText<'input>>
{
    #[inline(always)]
    fn lex_tables(&self) -> &'static LexTables {
        self.actions.lex_tables()
    }

    #[inline(always)]
    fn shift(&mut self, token: TokenId, text: &'input str, span: Span) -> Acted<(), E> {
        self.shift_or_hold(token, WholeText(text), span)
    }

    fn guard(&mut self, token: TokenId, text: &'input str, span: Span) -> bool {
        self.actions.guard(token, text, span)
    }

    fn scan(&mut self, token: TokenId, rest: &'input str) -> Option<usize> {
        self.actions.scan(token, rest)
    }
}

impl<A: TokenActions<Tok, E>, Tok, E> TokenActions<Tok, E> for Holding<A, OwnToken<Tok>> {
    #[inline(always)]
    fn identify(&mut self, token: &Tok, can_take: impl FnMut(TokenId) -> bool) -> Option<TokenId> {
        self.actions.identify(token, can_take)
    }

    #[inline(always)]
    fn shift(&mut self, id: TokenId, token: Tok, span: Span) -> Acted<(), E> {
        self.shift_or_hold(id, OwnToken(token), span)
    }
}
