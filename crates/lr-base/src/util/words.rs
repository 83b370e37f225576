//! Help with the wording of messages.

/// "1 value", "2 values".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `text` without the characters that could move a terminal's cursor, reorder the line or hide.
pub fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let is_invisible = matches!(
            character,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
                | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        );
        match character.is_control() || is_invisible {
            true => shown += &character.escape_default().to_string(),
            false => shown.push(character),
        }
    }
    shown
}

/// "a, b and c", with at most `most` items spelled out.
pub fn listed(items: &[String], conjunction: &str, most: usize) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > most => {
            format!(
                "{} {conjunction} {} more",
                items[..most - 1].join(", "),
                items.len() - most + 1
            )
        }
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let letters =
        |text: &str| text.to_lowercase().chars().take(LONGEST_COMPARED).collect::<Vec<_>>();
    let wanted = letters(word);
    let tolerance = (wanted.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (edit_distance(&wanted, &letters(candidate)), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut rows = vec![(0..=to.len()).collect::<Vec<_>>()];
    for (i, &a) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &b) in to.iter().enumerate() {
            let mut best = (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a == to[j - 1] && b == from[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}
