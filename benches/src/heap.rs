//! The system allocator, with a count of the heap that is off while parsers are timed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy, Default)]
struct Usage {
    now: isize,
    peak: isize,
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// The most bytes that `work` held on the heap at once.
pub fn peak_bytes(work: impl FnOnce()) -> usize {
    USAGE.set(Some(Usage::default()));
    work();
    USAGE.take().unwrap_or_default().peak.unsigned_abs()
}

#[inline]
fn record(old_size: usize, new_size: usize) {
    if let Some(Usage { now, peak }) = USAGE.get() {
        let now = now + new_size as isize - old_size as isize;
        USAGE.set(Some(Usage { now, peak: peak.max(now) }));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each method passes its arguments to `System`, and `record` does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        record(layout.size(), new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn the_peak_is_the_most_held_at_once() {
    let hold = |bytes| drop(std::hint::black_box(vec![1_u8; bytes]));
    assert_eq!(peak_bytes(|| [300, 1000, 200].into_iter().for_each(hold)), 1000);
}

#[test]
fn generated_code_allocates_nothing_on_a_short_text() {
    use crate::{calc, json, json_count, lang};
    fn bytes<T>(parser: crate::workload::Parser<T>, text: &str) -> usize {
        let text = peers::Text::new(text);
        peak_bytes(|| assert!(parser.1(text).is_ok()))
    }
    assert_eq!(bytes(calc::PARSERS[0], calc::SHORT), 0);
    assert_eq!(bytes(json_count::PARSERS[0], json::SHORT), 0);
    assert_eq!(bytes(lang::PARSERS[0], lang::SHORT), 0);
    assert!(bytes(lang::PARSERS[1], lang::SHORT) > 0);
}
