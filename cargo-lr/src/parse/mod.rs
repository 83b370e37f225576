//! `parse`: trying a grammar on an input, without compiling it.

mod forks;
mod input;
mod predictive;
mod steps;
mod symbols;
mod trace;
mod tree;

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lr_core::analysis::Analysis;
use lr_core::syntax::{Algorithm, Dialect};
use lr_runtime::ErrorKind;
use lr_workbench::printable::printable;
use lr_workbench::top_down::Predictions;

use crate::failure::{Failure, Status, ignore_closed_pipe};
use crate::interpreter::{Interpreter, Reading, Run};
use crate::load::analyse_despite_conflicts;
use crate::selection::{Cfg, Selection};
use crate::show;
use crate::source::SourceFile;
use crate::top_down::require_ll1;
use input::Input;
use predictive::TopDown;
use tree::Tree;

#[derive(Args)]
pub struct Parse {
    file: PathBuf,
    /// The text to parse; with none or with `-`, standard input
    input: Option<PathBuf>,
    /// Parse these token names in place of a text: "NUM '+' NUM"
    #[arg(long, value_name = "NAMES", conflicts_with = "input", allow_hyphen_values = true)]
    symbols: Option<String>,
    /// Show the stack, the remaining input and the action of each step
    #[arg(long)]
    trace: bool,
    /// Show how the text was split
    #[arg(long)]
    tokens: bool,
    /// The grammar to use, where a file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// Parse this rule, in place of the first entry point
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// Use this construction in place of the grammar's own; `ll1` parses top-down
    #[arg(long, value_parser = methods())]
    algorithm: Option<Method>,
    #[command(flatten)]
    cfg: Cfg,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    BottomUp(Algorithm),
    TopDown,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name).into_iter().chain(["ll1"]))
        .map(|name| Algorithm::from_name(&name).map_or(Method::TopDown, Method::BottomUp))
}

pub fn run(arguments: &Parse, out: &mut impl Write) -> Result<Status, Failure> {
    let selection = Selection {
        grammar: arguments.grammar.clone(),
        start: arguments.start.clone(),
        cfg: arguments.cfg.clone(),
        algorithm: arguments.algorithm.map(|method| match method {
            Method::BottomUp(algorithm) => algorithm,
            // An LL(1) grammar can have conflicts under LALR(1).
            Method::TopDown => Algorithm::Ielr,
        }),
    };
    let file = SourceFile::read(&arguments.file)?;
    let analysis = analyse_despite_conflicts(&file, file.only_grammar(&selection)?, &selection)?;
    let is_top_down = arguments.algorithm == Some(Method::TopDown);
    let predictions = is_top_down.then(|| require_ll1(&file, &analysis)).transpose()?;
    if !is_top_down {
        show::unexpected_conflicts(&analysis);
    }
    let interpreter = Interpreter::new(&analysis).ok_or(Failure::Reported)?;
    let input = match arguments.symbols.clone() {
        Some(text) => Input { name: "--symbols".to_owned(), text, is_symbols: true },
        None => {
            note_missing_lexer(&analysis);
            Input::read(arguments.input.as_deref(), analysis.lexer.is_none())?
        }
    };
    let (mut run, lacks_newline) = drive(&interpreter, &input);
    if lacks_newline {
        show::warning("the final newline is left out, since no token or skip matches it");
    }
    if arguments.tokens || arguments.trace || is_top_down {
        interpreter.split_rest(&mut run, &input.text);
    }
    let written = write(arguments, &interpreter, predictions.as_ref(), &input, &run, out);
    let written = written.and_then(|()| out.flush());
    report(&analysis, &input, &run);
    ignore_closed_pipe(written)?;
    Ok(if run.error.is_some() { Status::AtFault } else { Status::Fine })
}

fn note_missing_lexer(analysis: &Analysis) {
    let reason = match analysis.syntax.dialect {
        _ if analysis.lexer.is_some() => return,
        Dialect::Yacc => "a yacc grammar has no lexer",
        Dialect::Inline => "with `type Token` the lexer is Rust code, which is not run",
    };
    show::note(&format!("{reason}, so the input must be token names, as for --symbols"));
}

/// Also says whether the final newline was left out.
fn drive(interpreter: &Interpreter<'_>, input: &Input) -> (Run, bool) {
    let lexed = if input.is_symbols { None } else { interpreter.on_text(&input.text) };
    let Some(run) = lexed else {
        let words = symbols::read(&interpreter.analysis.lowered, &input.text);
        return (interpreter.on_tokens(&words), false);
    };
    // `echo` and editors add a newline, which the grammar may know nothing of.
    let mut lines = ["\r\n", "\n", "\r"].into_iter().filter_map(|it| input.text.strip_suffix(it));
    if let Some(error) = &run.error
        && let Some(line) = lines.find(|line| line.len() == error.span().start)
        && matches!(error.kind(), ErrorKind::UnexpectedCharacter)
        && let Some(shorter) = interpreter.on_text(line)
    {
        return (shorter, true);
    }
    (run, false)
}

fn write(
    arguments: &Parse,
    interpreter: &Interpreter<'_>,
    predictions: Option<&Predictions>,
    input: &Input,
    run: &Run,
    out: &mut impl Write,
) -> io::Result<()> {
    let grammar = &interpreter.analysis.lowered.grammar;
    if arguments.tokens {
        input.write_tokens(grammar, run, out)?;
        writeln!(out)?;
    }
    if arguments.trace {
        match predictions {
            Some(predictions) => steps::write(TopDown::new(grammar, predictions, run).rows(), out)?,
            None if forks::are_in(interpreter) => steps::write(forks::rows(interpreter, run), out)?,
            None => steps::write(trace::rows(interpreter, run), out)?,
        }
        writeln!(out)?;
    }
    if run.is_ambiguous() {
        return write_readings(interpreter, input, run, out);
    }
    let tree = match predictions {
        _ if run.error.is_some() => None,
        Some(predictions) => TopDown::new(grammar, predictions, run).tree(),
        None => Some(Tree::of_moves(grammar, &run.moves)),
    };
    tree.map_or(Ok(()), |tree| tree.write(grammar, input, &run.tokens, out))
}

/// As much of each as holds the difference.
fn write_readings(
    interpreter: &Interpreter<'_>,
    input: &Input,
    run: &Run,
    out: &mut impl Write,
) -> io::Result<()> {
    let grammar = &interpreter.analysis.lowered.grammar;
    let mut trees = [Reading::First, Reading::Second].map(|reading| {
        Tree::of_moves(grammar, &drive(&interpreter.taking(reading), input).0.moves)
    });
    Tree::sort(&mut trees);
    let skipped = Tree::narrow(grammar, &mut trees);
    for (heading, tree) in ["reading 1:", "\nreading 2:"].iter().zip(trees) {
        writeln!(out, "{heading}")?;
        tree.write(grammar, input, &run.tokens[skipped..], out)?;
    }
    Ok(())
}

fn report(analysis: &Analysis, input: &Input, run: &Run) {
    if run.met_guard {
        show::warning(
            "a `#[when]` guard is Rust code, which is not run, so its token was not matched; \
             with --symbols you can name it",
        );
    }
    let Some(error) = &run.error else { return };
    show::parse_error(&error.render(&printable(&input.name), &input.text).to_string());
    if run.met_scan {
        show::note("only a `#[scan]` function knows where this ends, and Rust code is not run");
        show::help("give the tokens by name with --symbols");
    }
    if matches!(error.kind(), ErrorKind::UnknownToken)
        && let Some(advice) = symbols::advice(&analysis.lowered.grammar, &input.text[error.span()])
    {
        show::help(&advice);
    }
}
