//! Fitting an action's parameters to the values that it is given.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::Findings;
use super::types::Types;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Action, AlternativeId, ClosureParameter};
use crate::util::{IdVec, Set, count, listed};
use crate::values::{Argument, Call, CallId, Carried, Type};

/// One symbol of an alternative, as its action sees it.
pub(super) struct Operand<'a> {
    pub(super) label: &'a str,
    pub(super) ty: Carried,
    pub(super) spelling: Option<&'a str>,
}

/// An action, and what is known about its surroundings.
pub(super) struct Request<'a> {
    pub(super) action: &'a Action,
    /// A token's action has none.
    pub(super) alternative: Option<AlternativeId>,
    pub(super) operands: &'a [Operand<'a>],
    pub(super) result: Carried,
    pub(super) rust_lints: TokenStream,
}

#[derive(Default)]
pub(super) struct Calls {
    pub(super) all: IdVec<CallId, Call>,
    /// A template's action is reported once, however often it is used.
    reported: Set<AlternativeId>,
}

impl Calls {
    pub(super) fn add(
        &mut self,
        request: Request<'_>,
        types: &mut Types,
        findings: &mut Findings,
    ) -> (CallId, Vec<Argument>) {
        let Request { action, operands, .. } = request;
        let valued: Vec<usize> =
            (0..operands.len()).filter(|&index| operands[index].ty.is_some()).collect();
        let is_token = request.alternative.is_none();
        let is_value =
            action.parameters.is_none() && (valued.is_empty() || is_literal(&action.code));
        let function_parameters =
            vec![ClosureParameter::Value; if is_value { 0 } else { valued.len() }];
        let parameters = action.parameters.as_ref().unwrap_or(&function_parameters);
        let wanted = parameters.iter().filter(|&&kind| kind == ClosureParameter::Value).count();

        let mut passed =
            if wanted == operands.len() { (0..wanted).collect() } else { valued.clone() };
        if passed.len() != wanted && !(is_token && wanted == 0) {
            passed.clear();
            let is_unknown = |operand: &Operand<'_>| {
                operand.ty.is_some_and(|ty| matches!(types.all[ty], Type::Unknown))
            };
            if !operands.iter().any(is_unknown)
                && request.alternative.is_none_or(|id| self.reported.insert(id))
            {
                findings.report(if is_value {
                    constant(action, valued.len())
                } else {
                    wrong_count(&request, wanted, &valued)
                });
            }
        }
        let mut passed = passed.into_iter();
        let (arguments, argument_types) = parameters
            .iter()
            .map(|kind| match (kind == &ClosureParameter::Value).then(|| passed.next()) {
                None => (Argument::Span, types.intern(Type::Span)),
                Some(None) => (Argument::Span, types.intern(Type::Unknown)),
                Some(Some(index)) => match operands[index].spelling {
                    Some(text) => {
                        (Argument::Spelling(text.to_owned()), types.intern(Type::Spelling))
                    }
                    None => (Argument::Operand(index), types.or_unit(operands[index].ty)),
                },
            })
            .unzip();
        let Request { result, rust_lints, .. } = request;
        let call = Call {
            action: action.clone(),
            arguments: argument_types,
            is_value,
            owns_bindings: is_token && operands.is_empty(),
            result,
            rust_lints,
        };
        (self.all.push(call), arguments)
    }
}

fn is_literal(code: &TokenStream) -> bool {
    let mut tokens = code.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Literal(_)), None) => true,
        (Some(TokenTree::Ident(word)), None) => word == "true" || word == "false",
        (Some(TokenTree::Group(group)), None) => {
            group.delimiter() == Delimiter::Brace && is_literal(&group.stream())
        }
        _ => false,
    }
}

fn constant(action: &Action, values: usize) -> Diagnostic {
    let message =
        format!("this is a constant, but the alternative gives {}", count(values, "value"));
    let closure = format!("|{}| {}", vec!["_"; values].join(", "), action.code);
    Diagnostic::error(action.place, message)
        .help(format!("a closure can leave values unused: `{closure}`"))
}

fn wrong_count(request: &Request<'_>, wanted: usize, valued: &[usize]) -> Diagnostic {
    let takes = format!("this closure takes {}", count(wanted, "parameter"));
    let place = request.action.place;
    let symbols = request.operands.len();
    if request.alternative.is_none() {
        let given = if symbols == 0 { "uses the pattern's bindings" } else { "is given the text" };
        return Diagnostic::error(place, format!("{takes}, but a token's action {given}"))
            .help("a parameter marked `#[span]` gives the token's span");
    }
    let labels: Vec<_> =
        valued.iter().map(|&index| format!("`{}`", request.operands[index].label)).collect();
    let mut error = Diagnostic::error(
        place,
        format!("{takes}, but the alternative gives {}", count(valued.len(), "value")),
    );
    if !labels.is_empty() {
        let subject = if labels.len() == 1 { "the value comes" } else { "the values come" };
        error = error.note(format!("{subject} from {}", listed(&labels, "and", 12)));
    }
    if symbols > valued.len() {
        error = error
            .help(format!("write one parameter for each value, or {symbols}: one for each symbol"));
    }
    error
}
