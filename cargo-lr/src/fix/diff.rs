//! The unified diff of `--dry-run`.

use std::io::{self, IsTerminal};
use std::ops::Range;

use lr_workbench::printable::{printable, printable_source};
use similar::{Algorithm, DiffTag, capture_diff_slices, group_diff_ops};

use crate::decode;

const CONTEXT_LINES: usize = 3;

/// It has the file's own bytes, so that `patch` can apply it, unless a terminal would act on those
/// or the encoding is one that `patch` cannot read.
pub fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    if old == new {
        return Vec::new();
    }
    let is_raw = decode::is_bytewise(old) && !io::stdout().is_terminal();
    let [old, new] = [old, new].map(|bytes| match is_raw {
        true => bytes.to_vec(),
        false => printable_source(&decode::grammar_text(bytes)).into_bytes(),
    });
    let [old, new]: [Vec<&[u8]>; 2] =
        [&old, &new].map(|it| it.split_inclusive(|&byte| byte == b'\n').collect());
    let name = printable(name);
    // A tab ends a name that has spaces in it.
    let end = if name.contains(' ') { "\t" } else { "" };
    let mut diff = format!("--- {name}{end}\n+++ {name}{end}\n").into_bytes();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT_LINES) {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let from = numbered(first.old_range().start..last.old_range().end);
        let to = numbered(first.new_range().start..last.new_range().end);
        diff.extend(format!("@@ -{from} +{to} @@\n").bytes());
        for step in &hunk {
            let (tag, from, to) = step.as_tag_tuple();
            if tag == DiffTag::Equal {
                add_lines(&mut diff, b' ', &old[from]);
            } else {
                add_lines(&mut diff, b'-', &old[from]);
                add_lines(&mut diff, b'+', &new[to]);
            }
        }
    }
    diff
}

/// An empty range has the number of the line before it.
fn numbered(lines: Range<usize>) -> String {
    format!("{},{}", lines.start + usize::from(!lines.is_empty()), lines.len())
}

fn add_lines(diff: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        diff.push(sign);
        diff.extend(*line);
        if !line.ends_with(b"\n") {
            diff.extend(b"\n\\ No newline at end of file\n");
        }
    }
}
