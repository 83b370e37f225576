//! Fitting an action's parameters to the values that it is given.

use crate::Findings;
use crate::types::Types;
use lr_base::diagnostic::Diagnostic;
use lr_base::syntax::{Action, ActionForm, AlternativeId, ClosureParameter, CodeId};
use lr_base::util::{CollectVec, IdVec, Set, count, listed};
use lr_base::values::{Argument, Call, CallId, Carried, Type};

/// One symbol of an alternative, as its action sees it.
pub(crate) struct Operand<'a> {
    pub(crate) label: &'a str,
    pub(crate) ty: Carried,
    pub(crate) spelling: Option<&'a str>,
    pub(crate) is_error: bool,
}

/// An action, and what is known about its surroundings.
pub(crate) struct Request<'a> {
    pub(crate) action: &'a Action,
    /// A token's action has none.
    pub(crate) alternative: Option<AlternativeId>,
    pub(crate) operands: &'a [Operand<'a>],
    pub(crate) result: Carried,
    pub(crate) rust_lints: Vec<CodeId>,
}

#[derive(Default)]
pub(crate) struct Calls {
    pub(crate) all: IdVec<CallId, Call>,
    /// A template's action is reported once, however often it is used.
    reported: Set<AlternativeId>,
}

impl Calls {
    pub(crate) fn add(
        &mut self,
        request: Request<'_>,
        types: &mut Types,
        findings: &mut Findings,
    ) -> (CallId, Vec<Argument>) {
        let Request { action, operands, .. } = request;
        let valued: Vec<usize> =
            (0..operands.len()).filter(|&index| operands[index].ty.is_some()).collect_vec();
        let is_token = request.alternative.is_none();
        let is_value = match action.form {
            ActionForm::Closure(_) => false,
            ActionForm::Literal(_) => true,
            _ => valued.is_empty(),
        };
        let function_parameters =
            vec![ClosureParameter::Value; if is_value { 0 } else { valued.len() }];
        let parameters = match &action.form {
            ActionForm::Closure(parameters) => parameters,
            _ => &function_parameters,
        };
        let wanted = parameters.iter().filter(|kind| kind.is_value()).count();

        let mut passed =
            if wanted == operands.len() { (0..wanted).collect_vec() } else { valued.clone() };
        if passed.len() != wanted && !(is_token && wanted == 0) {
            passed.clear();
            let is_unknown = |operand: &Operand<'_>| {
                operand.ty.is_some_and(|ty| matches!(types.all[ty], Type::Unknown))
            };
            if !operands.iter().any(is_unknown)
                && request.alternative.is_none_or(|id| self.reported.insert(id))
            {
                findings.report(match &action.form {
                    ActionForm::Literal(literal) => constant(action, literal, valued.len()),
                    _ => wrong_count(&request, wanted, &valued),
                });
            }
        }
        let error_symbol = operands.iter().position(|operand| operand.is_error);
        if let Some(error) = misplaced_mark(action, parameters, error_symbol.is_some())
            && request.alternative.is_none_or(|id| self.reported.insert(id))
        {
            findings.report(error);
        }
        let mut passed = passed.into_iter();
        let argument = |kind: &ClosureParameter| match kind {
            ClosureParameter::Span => (Argument::Span, types.intern(Type::Span)),
            ClosureParameter::Report => (Argument::Report, types.intern(Type::Report)),
            ClosureParameter::Error => {
                let operand = error_symbol.unwrap_or(0);
                let ty = operands.get(operand).and_then(|it| it.ty);
                let is_paired = ty.is_some_and(|ty| matches!(types.all[ty], Type::Spanned(_)));
                (Argument::Error { operand, is_paired }, types.intern(Type::ErrorInfo))
            }
            ClosureParameter::Value | ClosureParameter::Ignored => match passed.next() {
                // Only after an error, when no recipe is written out. Any argument will do.
                None => (Argument::Span, types.intern(Type::Unknown)),
                Some(index) => match operands[index].spelling {
                    Some(text) => {
                        (Argument::Spelling(text.to_owned()), types.intern(Type::Spelling))
                    }
                    None => (Argument::Operand(index), types.or_unit(operands[index].ty)),
                },
            },
        };
        let (arguments, argument_types) = parameters.iter().map(argument).unzip();
        let Request { result, rust_lints, .. } = request;
        let source = |&index: &usize| match is_token {
            true => "the token's text".to_owned(),
            false => format!("the value of `{}`", operands[index].label),
        };
        let call = Call {
            sources: valued.iter().map(source).collect_vec(),
            action: action.clone(),
            arguments: argument_types,
            is_value,
            reports: parameters.contains(&ClosureParameter::Report),
            owns_bindings: is_token && operands.is_empty(),
            result,
            rust_lints,
        };
        (self.all.push(call), arguments)
    }
}

fn misplaced_mark(
    action: &Action,
    parameters: &[ClosureParameter],
    has_error_symbol: bool,
) -> Option<Diagnostic> {
    if parameters.contains(&ClosureParameter::Error) && !has_error_symbol {
        let message = "`#[error]` needs an `error` symbol in its alternative, outside any group";
        let help = "to report an error of your own, use `#[report]`";
        return Some(Diagnostic::error(action.place, message).help(help));
    }
    let reports = parameters.iter().filter(|&&it| it == ClosureParameter::Report).count();
    (reports > 1).then(|| Diagnostic::error(action.place, "`#[report]` is given twice"))
}

fn constant(action: &Action, literal: &str, values: usize) -> Diagnostic {
    let message =
        format!("this is a constant, but the alternative gives {}", count(values, "value"));
    let closure = format!("|{}| {literal}", vec!["_"; values].join(", "));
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
        valued.iter().map(|&index| format!("`{}`", request.operands[index].label)).collect_vec();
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
