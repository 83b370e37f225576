//! What can be checked of the page without a browser.

use serde_json::Value;

use crate::support::{Grammar, STATEMENTS, between, facts, textbook};

fn array(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

#[test]
fn the_page_needs_no_other_file_and_never_varies() {
    let page = Grammar::inline(STATEMENTS).report("html");
    assert!(page.contains("default-src 'none'"));
    assert!(["src=", "<link", "@import", "href=\"http"].iter().all(|it| !page.contains(it)));
    assert_eq!(page, Grammar::inline(STATEMENTS).report("html"));
}

#[test]
fn diagrams_show_rules_as_written() {
    let page = Grammar::inline(
        r#"grammar G;
           pub rule s { parens<op>? separated1<"x", ","> }
           rule parens<T> { "(" T ")" }
           #[inline] rule op { "+", "-" }"#,
    )
    .report("html");
    let labels = |number: usize| -> Vec<String> {
        let diagram = between(&page, &format!("id=\"diagram-{number}\""), "</template>");
        let texts = diagram.split("<text").skip(1).map(|text| between(text, ">", "<").trim());
        let mut labels: Vec<String> = texts.map(|text| text.replace("&quot;", "'")).collect();
        labels.sort();
        labels
    };
    assert_eq!(labels(0), ["','", "'x'", "op", "parens&lt;…&gt;"]);
    assert_eq!(labels(1), ["'('", "')'", "T"]);
    assert_eq!(labels(2), ["'+'", "'-'"]);
}

#[test]
fn a_large_automaton_is_not_drawn_whole() {
    let page = Grammar::large().report("html");
    assert!(array(&facts(&page)["states"]).len() > 1000);
    assert!(!page.contains("id=\"automaton-graph\"") && page.len() < 1_000_000, "{}", page.len());
}

/// Small grammars with empty rules, cycles and conflicts, always the same ones.
fn random_grammars() -> impl Iterator<Item = Grammar> {
    let mut seed = 1_u64;
    let mut below = move |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % bound
    };
    (0..25).map(move |_| {
        let mut text = "%%\n".to_owned();
        for (rule, base) in [("a", "'x' b c"), ("b", ""), ("c", "'y'")] {
            text += &format!("{rule}: {base}");
            for _ in 0..below(3) {
                text += " |";
                for _ in 0..1 + below(3) {
                    text += [" a", " b", " c", " 'x'", " 'y'", " 'z'"][below(6) as usize];
                }
            }
            text += ";\n";
        }
        Grammar::yacc(&text)
    })
}

#[test]
fn pictures_and_lookaheads_agree_with_the_automaton() {
    let names = textbook().into_iter().map(|(name, _)| Grammar::textbook(&name));
    let (mut graphs, mut trees) = (0, 0);
    for grammar in names.chain(random_grammars()) {
        let page = grammar.report("html");
        let facts = facts(&page);
        array(&facts["states"]).iter().for_each(|state| check_lookaheads(&facts, state));
        for tree in array(&facts["causes"]).iter().flat_map(|cause| array(&cause["trees"])) {
            check_tree(&facts, tree);
            trees += 1;
        }
        if page.contains("id=\"automaton-graph\"") {
            check_graph(&facts, between(&page, "id=\"automaton-graph\"", "</template>"));
            graphs += 1;
        }
    }
    assert!(graphs > 40 && trees > 40, "{graphs} graphs, {trees} trees");
}

/// The report works out the lookaheads of items by itself, and those of reductions are the engine's.
fn check_lookaheads(facts: &Value, state: &Value) {
    for reduction in array(&state[4]).iter().filter(|_| array(&state[6]).is_empty()) {
        let production = &facts["productions"][index(&reduction[0])];
        let length = array(&production["symbols"]).len();
        let is_it = |item: &&Value| item[0] == reduction[0] && item[1] == length;
        match array(&state[0]).iter().find(is_it) {
            Some(item) => assert_eq!(item[2], reduction[1]),
            None => assert!(length == 0 && array(&state[1]).contains(&reduction[1])),
        }
    }
}

/// Each inner node is a production, or a rule that is taken to be empty.
fn check_tree(facts: &Value, tree: &Value) {
    for node in array(&tree["nodes"]).iter().filter(|node| !array(&node["children"]).is_empty()) {
        let symbol = |child: &Value| tree["nodes"][index(child)]["symbol"].clone();
        let children: Value = array(&node["children"]).iter().map(symbol).collect();
        let rule = index(&node["symbol"]) - index(&facts["tokenCount"]);
        let is_it = |it: &Value| it["rule"] == rule && it["symbols"] == children;
        assert!(
            array(&facts["productions"]).iter().any(is_it),
            "{tree} in {}",
            facts["productions"]
        );
    }
}

fn check_graph(facts: &Value, graph: &str) {
    let mut edges = 0;
    for (id, state) in array(&facts["states"]).iter().enumerate() {
        let class = between(graph, &format!("href=\"#state/{id}\" class=\""), "\"");
        assert_eq!(class == "node conflict", !array(&state[6]).is_empty());
        for target in [2, 3].iter().flat_map(|&it| array(&facts["lists"][index(&state[it])])) {
            assert!(graph.contains(&format!("data-from=\"{id}\" data-to=\"{target}\"")));
            edges += 1;
        }
    }
    assert_eq!(graph.matches("data-from").count(), edges);
    assert!(!graph.contains("NaN"));
}

#[test]
fn the_lexer_picture_leaves_out_what_only_unicode_needs() {
    let page =
        Grammar::inline(r#"grammar G; token Word = r"\p{L}+"; pub rule s { Word }"#).report("html");
    assert!(array(&facts(&page)["lexer"]["states"]).len() > 100);
    let graph = between(&page, "id=\"lexer-graph\"", "</template>");
    assert_eq!((graph.matches("data-node").count(), graph.matches(">[A-Za-z]<").count()), (2, 2));
}
