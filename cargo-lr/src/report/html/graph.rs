//! A small directed graph as SVG. The `layout` crate places it, and the page's style paints it.

use std::collections::VecDeque;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, LineEndKind, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::escape;

/// In pixels, for the font size that `page.css` gives a graph.
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.0;
const LONGEST_LINE: usize = 44;
const LONGEST_LABEL: usize = 20;

pub struct Node {
    /// The first is the heading.
    pub lines: Vec<String>,
    pub class: &'static str,
    pub link: String,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// All edges of a graph have one, or none has.
    pub label: Option<String>,
}

pub fn draw(nodes: &[Node], edges: &[Edge]) -> String {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    // The more edges cross between two columns, the more room they need.
    let gap = Point::new((24.0 + 1.5 * edges.len() as f64).clamp(52.0, 110.0), 26.0);
    let handles: Vec<_> = nodes.iter().map(|node| graph.add_node(element(node, gap))).collect();
    // Left to break cycles itself, the layout would not keep the start on the left.
    let depths = depths(nodes.len(), edges);
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        let label = edge.label.as_deref().map(|label| shorten(label, LONGEST_LABEL));
        let ends = format!("data-from=\"{}\" data-to=\"{}\"", edge.from, edge.to);
        let mut arrow = Arrow::simple_with_properties(&label.unwrap_or_default(), ends);
        // The layout takes a character to be as wide as it is high.
        arrow.look.font_size = 8;
        let (mut from, mut to) = (handles[edge.from], handles[edge.to]);
        if (depths[edge.to], edge.to) < (depths[edge.from], edge.from) {
            (arrow.start, arrow.end) = (LineEndKind::Arrow, LineEndKind::None);
            (from, to) = (to, from);
        }
        graph.add_edge(arrow, from, to);
    }
    let mut canvas = Canvas::default();
    graph.do_it(false, false, false, &mut canvas);
    for edge in edges.iter().filter(|edge| edge.from == edge.to) {
        canvas.draw_loop(edge, graph.pos(handles[edge.from]));
    }
    for (index, (node, &handle)) in nodes.iter().zip(&handles).enumerate() {
        canvas.draw_node(index, node, graph.pos(handle));
    }
    canvas.finish()
}

/// How many edges each node is from one of those that no edge leads to, or from the first.
fn depths(count: usize, edges: &[Edge]) -> Vec<usize> {
    let is_start = |&node: &usize| node == 0 || edges.iter().all(|edge| edge.to != node);
    let mut waiting: VecDeque<_> = (0..count).filter(is_start).map(|node| (node, 0)).collect();
    let mut depths = vec![usize::MAX; count];
    while let Some((node, depth)) = waiting.pop_front() {
        if depth < depths[node] {
            depths[node] = depth;
            waiting.extend(edges.iter().filter(|it| it.from == node).map(|it| (it.to, depth + 1)));
        }
    }
    depths
}

fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn element(node: &Node, gap: Point) -> Element {
    let columns = node.lines.iter().map(|it| shorten(it, LONGEST_LINE).width()).max().unwrap_or(0);
    let size = Point::new(
        columns as f64 * CHARACTER_WIDTH + 18.0,
        node.lines.len() as f64 * LINE_HEIGHT + 10.0,
    );
    let shape = ShapeKind::new_box("");
    let mut element = Element::create(shape, StyleAttr::simple(), Orientation::TopToBottom, size);
    element.pos = Position::new(Point::zero(), size, Point::zero(), gap);
    element
}

#[derive(Default)]
struct Canvas {
    svg: String,
    /// Points that the picture must hold.
    extent: Vec<Point>,
    /// Labels that wait for their edges, which come in the same order.
    waiting: VecDeque<(Point, String)>,
    /// They go on top of all edges.
    labels: String,
}

impl Canvas {
    fn draw_node(&mut self, index: usize, Node { lines, class, link }: &Node, place: Position) {
        let (corner, far_corner) = place.bbox(false);
        self.extent.extend([corner, far_corner]);
        let (Point { x, y }, size) = (corner, place.size(false));
        self.svg += &format!(
            r#"<a href="{link}" class="node {class}" data-node="{index}"><rect x="{x:.0}" y="{y:.0}" width="{:.0}" height="{:.0}" rx="6"/>"#,
            size.x, size.y
        );
        for (row, line) in (1..).zip(lines) {
            let (x, y) = (x + 9.0, y + f64::from(row) * LINE_HEIGHT + 1.0);
            let text = escape(&shorten(line, LONGEST_LINE));
            self.svg += &format!(r#"<text x="{x:.0}" y="{y:.0}">{text}</text>"#);
        }
        self.svg += "</a>";
    }

    fn draw_loop(&mut self, edge: &Edge, place: Position) {
        let (x, y) = (place.center().x, place.bbox(false).0.y);
        self.extent.push(Point::new(x, y - 16.0));
        self.svg += &format!(
            r#"<path class="edge forward" data-from="{0}" data-to="{0}" d="M{1:.0} {y:.0}c-8 -22 24 -22 16 0"/>"#,
            edge.from,
            x - 8.0
        );
        if let Some(label) = &edge.label {
            let label = shorten(label, LONGEST_LABEL);
            let middle = x + 14.0 + label.width() as f64 * CHARACTER_WIDTH / 2.0;
            self.draw_label(Point::new(middle, y - 11.0), &label);
        }
    }

    fn draw_label(&mut self, Point { x, y }: Point, text: &str) {
        let reach = text.width() as f64 * CHARACTER_WIDTH / 2.0;
        self.extent.extend([Point::new(x - reach, y), Point::new(x + reach, y)]);
        let (text, y) = (escape(text), y + 4.0);
        self.labels += &format!(r#"<text class="label" x="{x:.0}" y="{y:.0}">{text}</text>"#);
    }

    fn finish(self) -> String {
        const MARGIN: f64 = 12.0;
        let range = |axis: fn(&Point) -> f64| {
            let values = || self.extent.iter().map(axis);
            let low = values().fold(f64::MAX, f64::min) - MARGIN;
            (low, values().fold(f64::MIN, f64::max) + MARGIN - low)
        };
        let ((x, width), (y, height)) = (range(|it| it.x), range(|it| it.y));
        // It may shrink to fit the page, but not until its text is too small to read.
        format!(
            r#"<svg class="graph" viewBox="{x:.0} {y:.0} {width:.0} {height:.0}" style="max-width:{width:.0}px;min-width:{:.0}px">{}{}</svg>"#,
            width * 0.7,
            self.svg,
            self.labels
        )
    }
}

/// Takes the edges and their labels. The nodes are drawn afterwards, on top of them.
impl RenderBackend for Canvas {
    fn draw_text(&mut self, place: Point, text: &str, _: &StyleAttr) {
        self.waiting.extend((!text.is_empty()).then(|| (place, text.to_owned())));
    }

    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_backward, _): (bool, bool),
        _: &StyleAttr,
        ends: Option<String>,
        _: &str,
    ) {
        self.extent.extend(path.iter().flat_map(|&(a, b)| [a, b]));
        // The layout sets a label beside its edge, where it could be taken for the next one's.
        if let Some((place, text)) = self.waiting.pop_front() {
            let bends = path.iter().take(path.len() - 1).skip(1).map(|&(_, bend)| bend);
            let nearest = bends.min_by_key(|bend| bend.distance_to(place) as u64);
            self.draw_label(nearest.unwrap_or(place), &text);
        }
        let step = |(index, (a, b)): (usize, &(Point, Point))| {
            let (before, between) = [("M", "C"), (" ", " "), ("S", " ")][index.min(2)];
            format!("{before}{:.0} {:.0}{between}{:.0} {:.0}", a.x, a.y, b.x, b.y)
        };
        self.svg += &format!(
            r#"<path class="edge {}" {} d="{}"/>"#,
            if is_backward { "backward" } else { "forward" },
            ends.unwrap_or_default(),
            path.iter().enumerate().map(step).collect::<String>()
        );
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
