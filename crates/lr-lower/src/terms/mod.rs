//! Symbols with their names resolved and their templates applied. Equal symbols get equal ids.

mod choices;
mod label;
mod typing;

use std::rc::Rc;

use crate::names::{BUILT_IN_TEMPLATES, Names};
use crate::types::Types;
use crate::{Findings, Soundness};
use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::TokenId;
use lr_base::limits;
use lr_base::syntax::{AlternativeId, Symbol, SymbolKind, Syntax, TokenKey};
use lr_base::util::{CollectVec, Id, IdVec, Interner, Map, define_id};
use lr_base::values::{Carried, DeferredId};

define_id!(pub(crate) TermId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Token(TokenId),
    /// A rule of the syntax tree with its arguments.
    Instance(usize, Vec<TermId>),
    Optional(TermId),
    /// One or more.
    List {
        item: TermId,
        separator: Option<TermId>,
    },
    /// A list that may be followed by its separator, or be left out, or both.
    Loose {
        list: TermId,
        may_trail: bool,
        may_be_empty: bool,
    },
    Spanned(TermId),
    Group(Vec<Vec<TermId>>),
    /// A precedence level, as the argument of a template.
    Label(TokenKey),
    /// The forms of a term, with their values deferred.
    Deferred(TermId, DeferredId),
    /// Stands where an error has been reported.
    Broken,
}

impl Term {
    pub(crate) fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Token(_) | Self::Label(_) | Self::Broken => Vec::new(),
            Self::Instance(_, arguments) => arguments.clone(),
            Self::Optional(inner)
            | Self::Spanned(inner)
            | Self::Deferred(inner, _)
            | Self::Loose { list: inner, .. } => {
                vec![*inner]
            }
            Self::List { item, separator } => [*item].into_iter().chain(*separator).collect_vec(),
            Self::Group(branches) => branches.concat(),
        }
    }

    pub(crate) fn map_parts(&self, new: &dyn Fn(TermId) -> TermId) -> Self {
        let all = |parts: &Vec<TermId>| parts.iter().map(|&part| new(part)).collect_vec();
        match self {
            Self::Token(_) | Self::Label(_) | Self::Broken => self.clone(),
            Self::Instance(index, arguments) => Self::Instance(*index, all(arguments)),
            Self::Optional(inner) => Self::Optional(new(*inner)),
            Self::Spanned(inner) => Self::Spanned(new(*inner)),
            Self::Deferred(inner, deferred) => Self::Deferred(new(*inner), *deferred),
            &Self::Loose { list, may_trail, may_be_empty } => {
                Self::Loose { list: new(list), may_trail, may_be_empty }
            }
            Self::List { item, separator } => {
                Self::List { item: new(*item), separator: separator.map(new) }
            }
            Self::Group(branches) => Self::Group(branches.iter().map(all).collect_vec()),
        }
    }
}

/// Where a term was first used.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) alternative: AlternativeId,
    pub(crate) place: Place,
}

pub(crate) struct Facts {
    pub(crate) label: Rc<str>,
    pub(crate) ty: Carried,
    pub(crate) site: Site,
    depth: usize,
    size: usize,
}

pub(crate) struct Terms<'s> {
    pub(crate) syntax: &'s Syntax,
    names: &'s Names,
    pub(crate) all: Interner<TermId, Term>,
    pub(crate) facts: IdVec<TermId, Facts>,
    pub(crate) types: Types,
    pub(crate) token_types: IdVec<TokenId, Carried>,
    /// The symbols of each alternative of each instance.
    pub(crate) bodies: Map<TermId, Vec<Rc<[TermId]>>>,
    /// The rules that are not templates, by their index in the syntax tree.
    pub(crate) plain_rules: Vec<(usize, TermId)>,
    /// The choices whose branches need not agree on a type, since nothing uses their value.
    pub(crate) unused_choices: Vec<TermId>,
    /// The first error of outgrowing a limit, which ends the work.
    pub(crate) overflow: Option<Diagnostic>,
}

impl<'s> Terms<'s> {
    pub(crate) fn resolve(syntax: &'s Syntax, names: &'s Names, findings: &mut Findings) -> Self {
        let mut terms = Self::resolve_with(syntax, names, Vec::new());
        let unused_choices = terms.find_unused_choices();
        if !unused_choices.is_empty() {
            // Ids do not depend on types, so each term gets the one that it had.
            terms = Self::resolve_with(syntax, names, unused_choices);
        }
        if let Some(error) = terms.overflow.clone() {
            findings.spoil(Soundness::Broken, error);
        }
        terms
    }

    fn resolve_with(syntax: &'s Syntax, names: &'s Names, unused_choices: Vec<TermId>) -> Self {
        let mut types = Types::default();
        let token_types = types.of_tokens(syntax, names);
        let mut terms = Self {
            syntax,
            names,
            all: Interner::default(),
            facts: IdVec::default(),
            types,
            token_types,
            bodies: Map::default(),
            plain_rules: Vec::new(),
            unused_choices,
            overflow: None,
        };
        for (index, rule) in syntax.rules.iter().enumerate() {
            if rule.parameters.is_empty() && names.rule(&rule.name.text) == Some(index) {
                let site = Site { alternative: AlternativeId(0), place: rule.name.place };
                let term = terms.intern(Term::Instance(index, Vec::new()), site);
                terms.plain_rules.push((index, term));
            }
        }
        let mut next = 0;
        while next < terms.all.count() {
            terms.resolve_body(TermId::new(next));
            next += 1;
        }
        terms
    }

    pub(crate) fn ty(&self, term: TermId) -> Carried {
        self.facts[term].ty
    }

    /// The text of a quoted token.
    pub(crate) fn spelling(&self, term: TermId) -> Option<&'s str> {
        match self.all[term] {
            Term::Token(token) => match &self.names.tokens[token].key {
                TokenKey::Quoted(text) => Some(text),
                TokenKey::Named(_) => None,
            },
            _ => None,
        }
    }

    pub(crate) fn unspanned(&self, term: TermId) -> TermId {
        if let Term::Spanned(inner) = self.all[term] { self.unspanned(inner) } else { term }
    }

    /// What `instance` gives for the parameter that `key` names, if it names one.
    pub(crate) fn argument(&self, instance: TermId, key: &TokenKey) -> Option<TermId> {
        let (Term::Instance(index, arguments), TokenKey::Named(name)) = (&self.all[instance], key)
        else {
            return None;
        };
        let position =
            self.syntax.rules[*index].parameters.iter().position(|it| it.text == *name)?;
        Some(self.unspanned(arguments[position]))
    }

    fn resolve_body(&mut self, term: TermId) {
        let Term::Instance(index, arguments) = self.all[term].clone() else { return };
        let rule = &self.syntax.rules[index];
        if self.bodies.len() > self.plain_rules.len() + limits::TEMPLATE_INSTANCES {
            let limit =
                format!("more than {} uses with different arguments", limits::TEMPLATE_INSTANCES);
            self.outgrow(self.facts[term].site.place, &limit);
        }
        let scope: Vec<_> =
            rule.parameters.iter().map(|name| name.text.as_str()).zip(arguments).collect_vec();
        let alternatives =
            if self.overflow.is_some() && !scope.is_empty() { &[] } else { &rule.alternatives[..] };
        let body = alternatives
            .iter()
            .map(|alternative| {
                alternative
                    .symbols
                    .iter()
                    .map(|symbol| self.term(symbol, &scope, alternative.id))
                    .collect()
            })
            .collect_vec();
        self.bodies.insert(term, body);
    }

    fn outgrow(&mut self, place: Place, limit: &str) {
        self.overflow.get_or_insert_with(|| {
            Diagnostic::error(place, "this template expands without end, or past the limits")
                .note(format!("its expansion has {limit}"))
                .help("a template that uses itself must not pass a larger argument each time")
        });
    }

    fn term(
        &mut self,
        symbol: &Symbol,
        scope: &[(&str, TermId)],
        alternative: AlternativeId,
    ) -> TermId {
        let site = Site { alternative, place: symbol.place };
        let mut resolve = |symbol: &Symbol| self.term(symbol, scope, alternative);
        let term = match &symbol.kind {
            SymbolKind::Name(name, arguments) => {
                let is_parameter = |it: &TokenKey| {
                    scope.iter().any(|(name, _)| *it == TokenKey::Named((*name).to_owned()))
                };
                let mut resolved = Vec::new();
                for argument in arguments {
                    resolved.push(
                        match self.names.label(argument).filter(|it| !is_parameter(it)) {
                            Some(label) => self
                                .intern(Term::Label(label), Site { place: argument.place, ..site }),
                            None => self.term(argument, scope, alternative),
                        },
                    );
                }
                match scope.iter().find(|(parameter, _)| parameter == name) {
                    Some(&(_, argument)) => return argument,
                    None => self.named(name, resolved, site),
                }
            }
            SymbolKind::Quoted(text) => {
                self.names.token(&TokenKey::Quoted(text.clone())).map_or(Term::Broken, Term::Token)
            }
            SymbolKind::Optional(inner) => Term::Optional(resolve(inner)),
            SymbolKind::Spanned(inner) => Term::Spanned(resolve(inner)),
            SymbolKind::Plus(item) => Term::List { item: resolve(item), separator: None },
            SymbolKind::Star(item) => {
                let list = Term::List { item: resolve(item), separator: None };
                Term::Loose { list: self.intern(list, site), may_trail: false, may_be_empty: true }
            }
            SymbolKind::Group(branches) => {
                let branches: Vec<Vec<_>> = branches
                    .iter()
                    .map(|branch| branch.iter().map(&mut resolve).collect_vec())
                    .collect_vec();
                match &branches[..] {
                    [only] if only.len() == 1 => return only[0],
                    _ => Term::Group(self.flattened(branches)),
                }
            }
        };
        self.intern(term, site)
    }

    fn named(&mut self, name: &str, arguments: Vec<TermId>, site: Site) -> Term {
        if let Some(index) = self.names.rule(name) {
            let fits = self.syntax.rules[index].parameters.len() == arguments.len();
            return if fits { Term::Instance(index, arguments) } else { Term::Broken };
        }
        match (self.names.token(&TokenKey::Named(name.to_owned())), &arguments[..]) {
            (Some(token), _) => Term::Token(token),
            (None, &[item, separator]) if BUILT_IN_TEMPLATES.contains(&name) => {
                let list = Term::List { item, separator: Some(self.without_spans(separator)) };
                match name {
                    "separated1" => list,
                    _ => Term::Loose {
                        list: self.intern(list, site),
                        may_trail: name != "separated",
                        may_be_empty: name != "separated_trailing1",
                    },
                }
            }
            _ => Term::Broken,
        }
    }

    pub(crate) fn intern(&mut self, term: Term, site: Site) -> TermId {
        if let Some(id) = self.all.get(&term) {
            return id;
        }
        let parts = term.parts();
        let depth = 1 + parts.iter().map(|&part| self.facts[part].depth).max().unwrap_or(0);
        let size = 1 + parts.iter().map(|&part| self.facts[part].size).sum::<usize>();
        let ty = self.type_of(&term);
        if depth > limits::EXPANSION_DEPTH {
            self.outgrow(
                site.place,
                &format!("symbols nested more than {} deep", limits::EXPANSION_DEPTH),
            );
        } else if size.max(ty.map_or(0, |ty| self.types.size(ty))) > limits::EXPANDED_PARTS {
            self.outgrow(
                site.place,
                &format!("a symbol or type of more than {} parts", limits::EXPANDED_PARTS),
            );
        } else {
            self.facts.push(Facts { label: self.label(&term).into(), ty, site, depth, size });
            return self.all.intern(&term);
        }
        self.intern(Term::Broken, site)
    }
}
