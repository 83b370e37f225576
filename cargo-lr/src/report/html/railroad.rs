//! A rule as written, as a railroad diagram.

use std::collections::HashMap;

use lr_core::syntax::{Rule, Symbol, SymbolKind};
use lr_workbench::printable::printable;
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, MultiChoice, Node, NonTerminal, Optional,
    Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

type Track = Box<dyn Node>;

/// In pixels. A longer sequence goes on in the next row.
const WIDEST_ROW: i64 = 860;
/// A longer choice of short tracks, such as a list of keywords, is set in columns.
const TALLEST_COLUMN: usize = 12;

struct Drawer<'a> {
    rule: &'a Rule,
    pages: &'a HashMap<&'a str, usize>,
}

/// `pages` has the page that each rule's name links to.
pub fn diagram(rule: &Rule, pages: &HashMap<&str, usize>) -> String {
    let drawer = Drawer { rule, pages };
    let body = choice(rule.alternatives.iter().map(|it| drawer.sequence(&it.symbols)).collect());
    let diagram = Diagram::new(Sequence::new(vec![track(SimpleStart), body, track(SimpleEnd)]));
    let width = diagram.width();
    format!("<div class=\"diagram\" style=\"width:{width}px\">{diagram}</div>")
}

fn track(node: impl Node + 'static) -> Track {
    Box::new(node)
}

fn choice(mut tracks: Vec<Track>) -> Track {
    let widest = tracks.iter().map(|it| it.width()).max().unwrap_or(0);
    let columns = tracks.len().div_ceil(TALLEST_COLUMN).min((WIDEST_ROW / (widest + 60)) as usize);
    match tracks.len() {
        0 => track(Empty),
        1 => tracks.remove(0),
        count if columns > 1 => {
            let mut rest = tracks.into_iter();
            let column = |_| rest.by_ref().take(count.div_ceil(columns)).collect::<Vec<_>>();
            track(MultiChoice::new((0..columns).map(column).collect()))
        }
        _ => track(Choice::new(tracks)),
    }
}

impl Drawer<'_> {
    fn sequence(&self, symbols: &[Symbol]) -> Track {
        let mut rows: Vec<Vec<Track>> = Vec::new();
        let mut width = 0;
        for part in symbols.iter().map(|symbol| self.symbol(symbol)) {
            let own = part.width() + 10;
            width += own;
            match rows.last_mut() {
                Some(row) if width <= WIDEST_ROW => row.push(part),
                _ => {
                    rows.push(vec![part]);
                    width = own;
                }
            }
        }
        match rows.len() {
            0 => track(Empty),
            1 => track(Sequence::new(rows.remove(0))),
            _ => track(Stack::new(rows.into_iter().map(Sequence::new).collect())),
        }
    }

    fn symbol(&self, symbol: &Symbol) -> Track {
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => self.name(name, arguments),
            SymbolKind::Quoted(text) => track(Terminal::new(printable(&format!("{text:?}")))),
            SymbolKind::Optional(inner) => track(Optional::new(self.symbol(inner))),
            SymbolKind::Star(inner) => track(Optional::new(Repeat::new(self.symbol(inner), Empty))),
            SymbolKind::Plus(inner) => track(Repeat::new(self.symbol(inner), Empty)),
            SymbolKind::Spanned(inner) => self.symbol(inner),
            SymbolKind::Group(choices) => {
                choice(choices.iter().map(|it| self.sequence(it)).collect())
            }
        }
    }

    fn name(&self, name: &str, arguments: &[Symbol]) -> Track {
        let label = printable(name);
        let link = |node: Track, page| track(Link::new(node, format!("#rule/{page}")));
        if self.rule.parameters.iter().any(|parameter| parameter.text == name) {
            return track(NonTerminal::new(label));
        }
        match (self.pages.get(name), arguments) {
            (Some(page), []) => link(track(NonTerminal::new(label)), page),
            (Some(page), _) => {
                let arguments = Sequence::new(arguments.iter().map(|it| self.symbol(it)).collect());
                let label = link(track(Comment::new(format!("{label}<…>"))), page);
                track(LabeledBox::new(arguments, label))
            }
            (None, [item, separator]) => self.separated(name, item, separator),
            (None, _) => track(Terminal::new(label)),
        }
    }

    /// The built-in templates.
    fn separated(&self, template: &str, item: &Symbol, separator: &Symbol) -> Track {
        let list = track(Repeat::new(self.symbol(item), self.symbol(separator)));
        match template {
            "separated1" => list,
            "separated_trailing" | "separated_trailing1" => {
                // A separator that is itself such a list would double the drawing at each level.
                let last = match &separator.kind {
                    SymbolKind::Quoted(_) => self.symbol(separator),
                    SymbolKind::Name(_, arguments) if arguments.is_empty() => {
                        self.symbol(separator)
                    }
                    _ => track(Comment::new("the separator".to_owned())),
                };
                let whole = track(Sequence::new(vec![list, track(Optional::new(last))]));
                if template == "separated_trailing" { track(Optional::new(whole)) } else { whole }
            }
            _ => track(Optional::new(list)),
        }
    }
}
