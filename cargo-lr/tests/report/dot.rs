use insta::assert_snapshot;

use crate::support::Grammar;

#[test]
fn states_have_their_items_and_conflicts_are_red() {
    assert_snapshot!(Grammar::textbook("ambiguous_sums").report("dot"));
}
