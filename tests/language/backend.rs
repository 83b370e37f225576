//! What only `#[backend(code)]` could get wrong. `as_code.rs` runs the rest of the suite with it.

use std::cell::Cell;

use lr_runtime::{ErrorKind, lr_grammar};

use crate::diagnostics;

type Large = [u64; 512];

lr_grammar! {
    #[backend(code)]
    grammar Nest;
    pub rule depth: usize { "(" depth ")" => |inner| inner + 1, "-" depth, => 0 }
    pub rule large: Large { "(" large ")" => |mut it| { it[0] += 1; it }, => [0; 512] }
}

#[test]
fn no_depth_overflows_a_small_thread() {
    let work = || {
        let text = "(-".repeat(200_000) + &")".repeat(200_000);
        assert_eq!(Nest::depth().max_depth(usize::MAX).parse(&text).unwrap(), 200_000);
        let error = Nest::depth().parse(&text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 10_000, .. }));
        assert_eq!(error.span(), (10_000..10_001).into());
        let text = "(".repeat(500) + &")".repeat(500);
        assert_eq!(Nest::large().parse(&text).unwrap()[0], 500);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

/// Each item is given to the tables, which must not read the text from its start again.
#[test]
fn a_long_list_at_the_edge_of_the_codes_depth_is_read_a_few_times_at_most() {
    thread_local!(static SCANS: Cell<usize> = const { Cell::new(0) });
    lr_grammar! {
        #[backend(code)]
        grammar Counted;
        #[scan(|_| { SCANS.set(SCANS.get() + 1); Some(1) })] token Item: () = "x";
        pub rule list { "[" separated<(list | Item), ","> "]" }
    }
    for depth in 116..130 {
        SCANS.set(0);
        let text = format!("{}{}x{}", "[".repeat(depth), "[[x]],x,".repeat(500), "]".repeat(depth));
        Counted::list().parse(&text).unwrap();
        assert!(SCANS.get() < 3 * 1_001, "{} at depth {depth}", SCANS.get());
    }
}

#[test]
fn what_cannot_have_code_is_refused() {
    let errors = |rest: &str| diagnostics(&format!("#[backend(code)] grammar G; {rest}"));
    assert_eq!(
        errors(r#"#[contextual] token "a"; pub rule a { "a" }"#),
        ["`#[contextual]` does not work with `#[backend(code)]`"]
    );
    assert_eq!(
        errors(r#"skip r"\s"; layout A B C; pub rule a { A B C }"#),
        ["`layout` does not work with `#[backend(code)]`"]
    );
    let long = |count: usize| format!("pub rule a {{ {0}, \"b\" {0} }}", "\"a\" ".repeat(count));
    assert_eq!(errors(&long(700)), [""; 0]);
    assert_eq!(errors(&long(800)), ["this grammar is too large for `#[backend(code)]`"]);
    assert_eq!(diagnostics(r#"#[backend(fast)] grammar G; pub rule a { "a" }"#).len(), 1);
}
