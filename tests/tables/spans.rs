//! `@` and `#[span]` change values, and nothing else.

use crate::harness::{analyse, errors};

#[test]
fn asking_for_spans_leaves_the_automaton_as_it_is() {
    let marked = r#"grammar G; token N = r"[0-9]+"; left "+";
        pub rule e: u8 {
            @e @"+" @e => |_, _, _, #[span] span| 0,
            "[" @N* @(";" @e)? "]" => |_, _, #[span] span| 1,
            "[" N* "!" @(separated<@e, ",">) ")" => |_, _| 2,
        }"#;
    let bare = marked.replace("@e @\"+\" @e => |_, _, _", "e \"+\" e => |_, _");
    let bare = bare.replace('@', "").replace(", #[span] span", "");
    let [marked, bare] = [marked, &bare].map(|text| {
        let analysis = analyse(text);
        assert_eq!(errors(&analysis), [""; 0]);
        let states = &analysis.settled.as_ref().unwrap().automaton.states;
        Vec::from_iter(states.iter().map(|state| {
            let reductions =
                state.reductions.iter().map(|it| (it.production, it.lookahead.clone()));
            (Vec::from_iter(state.transitions()), Vec::from_iter(reductions))
        }))
    });
    assert!(marked == bare);
}
