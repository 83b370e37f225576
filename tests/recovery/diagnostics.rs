//! The `miette` feature.

use miette::{Diagnostic, NamedSource, NarratableReportHandler, Report};

use crate::language::{Text, of_text};

#[test]
fn an_error_has_its_span_as_a_label_and_its_repair_as_help() {
    let error = of_text("let a 12;").errors.remove(0);
    let labels = Vec::from_iter(error.labels().unwrap().map(|it| (it.offset(), it.len())));
    assert_eq!(labels, [(6, 2)]);
    assert_eq!(error.help().unwrap().to_string(), "insert `=`");
    assert!(Text::program().parse("let a 12;").unwrap_err().help().is_none());
}

#[test]
fn a_report_shows_the_source_even_at_its_end() {
    let text = "do\nlet a = 1;";
    let report = Report::new(of_text(text).errors.remove(0))
        .with_source_code(NamedSource::new("input.txt", text));
    let mut shown = String::new();
    NarratableReportHandler::new().render_report(&mut shown, report.as_ref()).unwrap();
    for part in ["found end of input", "input.txt", "let a = 1;", "insert `end`"] {
        assert!(shown.contains(part), "{shown}");
    }
}
