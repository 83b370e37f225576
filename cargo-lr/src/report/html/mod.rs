//! The report as one page.
//!
//! The page holds the facts as JSON and builds only the view that is asked for, so a thousand states
//! cost no more to open than ten. Pictures that need a layout are drawn here, into `<template>`s.

mod data;
mod graph;
mod pictures;
mod railroad;
mod trees;

use std::io::{self, Write};

use lr_workbench::printable::printable;

use super::study::Study;

const STYLE: &str = include_str!("assets/page.css");
const BODY: &str = include_str!("assets/body.html");
const SCRIPT: &str = concat!(
    include_str!("assets/model.js"),
    include_str!("assets/parts.js"),
    include_str!("assets/grammar.js"),
    include_str!("assets/automaton.js"),
    include_str!("assets/conflicts.js"),
    include_str!("assets/navigation.js"),
);

pub fn write(study: &Study<'_>, out: &mut impl Write) -> io::Result<()> {
    let syntax = study.subject.syntax;
    let title = escape(&printable(&syntax.header.name.text));
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
{BODY}"#
    )?;
    let pages = data::RulePages::new(study);
    let mut template =
        |id: &str, svg: &str| writeln!(out, "<template id=\"{id}\">{svg}</template>");
    for (index, rule) in syntax.rules.iter().enumerate() {
        template(&format!("diagram-{index}"), &railroad::diagram(rule, &pages.by_name))?;
    }
    if let Some(svg) = pictures::automaton(study) {
        template("automaton-graph", &svg)?;
    }
    if let Some(svg) = study.subject.lexer.and_then(pictures::lexer) {
        template("lexer-graph", &svg)?;
    }
    // With no `<` in it, nothing can end the element or open a comment.
    let facts = data::facts(study, &pages).to_string().replace('<', "\\u003c");
    writeln!(out, "<script id=\"facts\" type=\"application/json\">{facts}</script>")?;
    writeln!(out, "<script>\n\"use strict\";\n{SCRIPT}</script>\n</body>\n</html>")
}

/// For the text of an element, or an attribute in double quotes.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
