//! The C-like language with declarations such as `List<Item> name = value;`, which start like
//! comparisons. `build.rs` adds them to the grammar, once with a fork and once with a token for types.

use peers::lang::checksum;

use crate::workload::{Parser, Suite};
use crate::{Fallible, lang};

generated!(forking, "forking");
generated!(twin, "twin");

lr_runtime::lr_grammar! {
    #[fork]
    #[allow(ambiguous_fork)]
    grammar Hard;
    pub rule long: u64 { ones "!", twos "?" }
    rule ones: u64 { => 0, ones one => |count| count + 1 }
    rule twos: u64 { => 0, twos two => |count| count + 2 }
    rule one { "a" }
    rule two { "a" }
    pub rule s { s s, "a" }
}

const FORKING: Parser<u64> =
    ("forking", |text| forking::Lines::program().parse(text.str()).map_err(|e| e.to_string()));

const ONE_IN_TEN: &[Parser<u64>] = &[
    FORKING,
    ("unforked twin", |text| twin::Lines::program().parse(text.str()).map_err(|e| e.to_string())),
    ("Bison's GLR + re2c", peers::lang::bison_glr),
];

const LONG: &[Parser<u64>] =
    &[("forking", |text| Hard::long().parse(text.str()).map_err(|e| e.to_string()))];

const AMBIGUOUS: &[Parser<()>] = &[("forking", |text| {
    use lr_runtime::ErrorKind::{Ambiguous, TooAmbiguous};
    match Hard::s().parse(text.str()).map_err(|error| error.into_kind()) {
        Err(Ambiguous | TooAmbiguous) => Ok(()),
        other => Err(format!("{other:?}")),
    }
})];

pub fn add_workloads(suite: &mut Suite, bytes: usize) -> Fallible<()> {
    let never = [FORKING, ONE_IN_TEN[1], ONE_IN_TEN[2]];
    suite.add("fork/never", &never, || Ok(lang::generate(bytes)))?;
    suite.add("fork/one-in-ten", ONE_IN_TEN, || Ok(lang::generate_with_generics(bytes)))?;
    for tokens in [100_000, 1_000_000] {
        suite.add(&format!("fork/long {tokens}"), LONG, || Ok("a".repeat(tokens) + "?"))?;
    }
    for tokens in [200, 100_000] {
        suite.add(&format!("fork/ambiguous {tokens}"), AMBIGUOUS, || Ok("a".repeat(tokens)))?;
    }
    Ok(())
}

#[test]
fn all_parsers_read_the_same_language() {
    let good = [
        "void f() { A<B> c = 1; A<B, C> d = e < f; a < b > c; }",
        &lang::generate_with_generics(50_000),
    ];
    crate::workload::assert_same_language(ONE_IN_TEN, &good, &["void f() { A<B, C> d; }"]);
}
