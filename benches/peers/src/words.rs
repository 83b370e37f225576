//! Eight bytes at a time, as our own lexer reads them. Each function may stop short.

const ONES: u64 = u64::from_le_bytes([1; 8]);

#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, marks: impl Fn(u64) -> u64) -> usize {
    while let Some(word) = bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        match marks(u64::from_le_bytes(*word)) {
            0 => at += 8,
            marked => return at + marked.trailing_zeros() as usize / 8,
        }
    }
    at
}

/// Passes bytes up to one that is below `limit` or is one of `stops`.
#[inline(always)]
pub fn skip_to<const N: usize>(bytes: &[u8], at: usize, limit: u8, stops: [u8; N]) -> usize {
    skip(bytes, at, |word| {
        let equal = stops.map(|stop| (word ^ (ONES * u64::from(stop))).wrapping_sub(ONES));
        let low = word.wrapping_sub(ONES * u64::from(limit));
        equal.into_iter().fold(low, |all, it| all | it) & !word & (ONES << 7)
    })
}

/// Passes white space, and the indentation after a line end at once.
#[inline(always)]
pub fn skip_space(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte @ (b' ' | b'\t' | b'\n' | b'\r')) = bytes.get(at) {
        at += 1;
        if byte == b'\n' {
            at = skip(bytes, at, |word| word ^ (ONES * u64::from(b' ')));
        }
    }
    at
}
