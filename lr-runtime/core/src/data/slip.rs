//! Words that were meant to be keywords.

/// Whether `word` is `keyword` but for its case, or for one letter that is missing, extra, wrong or
/// swapped with the next. Short names are that near to many keywords, so for them only a swap counts.
pub(crate) fn is_slip(word: &[u8], keyword: &[u8]) -> bool {
    let same = |(a, b): &(&u8, &u8)| a.eq_ignore_ascii_case(b);
    let head = word.iter().zip(keyword).take_while(same).count();
    let (written, meant) = (&word[head..], &keyword[head..]);
    let tail = written.iter().rev().zip(meant.iter().rev()).take_while(same).count();
    match (&written[..written.len() - tail], &meant[..meant.len() - tail]) {
        ([], []) => word != keyword,
        ([a, b], [c, d]) => same(&(a, d)) && same(&(b, c)),
        ([] | [_], [] | [_]) => word.len() + keyword.len() >= 5,
        _ => false,
    }
}

#[test]
fn one_slip_counts_and_two_do_not() {
    let is = |word: &str, keyword: &str| is_slip(word.as_bytes(), keyword.as_bytes());
    for word in ["whle", "whiile", "whale", "whiel", "While", "hile", "WHLE"] {
        assert!(is(word, "while"), "{word}");
    }
    for word in ["while", "whl", "wihel", "w", ""] {
        assert!(!is(word, "while"), "{word}");
    }
    assert!(is("fi", "if") && is("en", "end") && !is("i", "if") && !is("is", "if"));
}
