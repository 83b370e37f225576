//! Passing over long runs eight bytes at a time. Each function may stop short of the run's end.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = ONES << 7;

#[inline(always)]
fn skip_until(bytes: &[u8], mut at: usize, marks: impl Fn(u64) -> u64) -> usize {
    while let Some(word) = bytes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        match marks(u64::from_le_bytes(*word)) {
            0 => at += 8,
            marked => return at + marked.trailing_zeros() as usize / 8,
        }
    }
    at
}

/// Passes spaces.
#[inline(always)]
pub fn skip_spaces(bytes: &[u8], at: usize) -> usize {
    skip_until(bytes, at, |word| word ^ (ONES * u64::from(b' ')))
}

/// See [`crate::data::tables::LexTables::stops`].
#[inline(always)]
pub(super) fn skip_run(bytes: &[u8], at: usize, stops: [u8; 5]) -> usize {
    let [limit, a, b, c, d] = stops.map(|byte| ONES * u64::from(byte));
    // Subtracting sets the high bit of an ASCII byte that was too small. A borrow can mark later
    // bytes wrongly, but only the first mark counts.
    skip_until(bytes, at, |word| {
        let equals = |stop: u64| (word ^ stop).wrapping_sub(ONES);
        (word | word.wrapping_sub(limit) | equals(a) | equals(b) | equals(c) | equals(d))
            & HIGH_BITS
    })
}

/// Passes bytes up to one that is below `limit`, is one of `stops`, or is beyond ASCII if that stops.
#[inline(always)]
pub fn skip_to_stop<const N: usize>(
    bytes: &[u8],
    at: usize,
    limit: u8,
    stops: [u8; N],
    stops_beyond_ascii: bool,
) -> usize {
    skip_until(bytes, at, |word| {
        let mut marks = word.wrapping_sub(ONES * u64::from(limit));
        for stop in stops {
            marks |= (word ^ (ONES * u64::from(stop))).wrapping_sub(ONES);
        }
        (if stops_beyond_ascii { marks | word } else { marks & !word }) & HIGH_BITS
    })
}
