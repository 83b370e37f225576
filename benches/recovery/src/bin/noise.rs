//! The time and the peak memory of `recover` on random Lua tokens, as their number grows.

#[path = "../../../src/random.rs"]
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod random;

#[path = "../../../../examples/lua"]
#[allow(dead_code, reason = "the tree is built but not read")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod literal;
    #[path = "../shared/long_brackets.rs"]
    pub mod long_brackets;
}

#[path = "../tokens.rs"]
#[allow(dead_code, reason = "only the alphabet is needed")]
mod tokens;

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use lua::grammar::Lua;
use lua::literal::Encoding;
use random::Random;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn main() {
    // Parsing never resumes among these, so the cap on errors does not end it.
    let closers = [")", "]", "}", "then", "in"];
    let deep = format!("x = {}1 ", "1 ^ ".repeat(4_000));
    println!("| Text | Size | Errors | Time | Peak memory |\n|---|--:|--:|--:|--:|");
    for (name, start, words) in [
        ("Any tokens", "", &tokens::alphabet()[..]),
        ("Closers only", "", &closers),
        ("Closers, on a stack 8,000 deep", &deep, &closers),
    ] {
        for megabytes in [1, 2, 4] {
            let (mut text, mut random) = (start.to_owned(), Random::new(1));
            while text.len() < megabytes * 1_000_000 {
                text.extend([random.pick(words), "\n"]);
            }
            let before = IN_USE.load(Relaxed);
            PEAK.store(before, Relaxed);
            let clock = Instant::now();
            let errors = Lua::chunk(Encoding::Utf8).recover(&text).errors.len();
            let seconds = clock.elapsed().as_secs_f64();
            let peak = (PEAK.load(Relaxed) - before) as f64 / 1e6;
            println!("| {name} | {megabytes} MB | {errors} | {seconds:.2} s | {peak:.1} MB |");
        }
    }
}
