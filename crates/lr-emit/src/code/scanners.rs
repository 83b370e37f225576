//! The functions of the lexer. A scanner gives a token and its end. "No token" stands for a skip,
//! and the number after it for what is left to the slow path.

use lr_core::code::scanners::{Bytes, Keyword, Outcome, ScannerId, Scanners, StartKind, Step};
use lr_core::util::{CollectVec, Id};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blocks::{Choices, Labels, around};
use crate::{number, numbered};

/// A run is read eight bytes at a time if no more printable bytes than this end it.
const MAX_STOPS: usize = 4;
/// In a small parser, a scanner with up to this many states is always inlined.
const MAX_INLINED: usize = 16;

fn pattern(bytes: &Bytes) -> TokenStream {
    let ranges = bytes.0.iter().map(|&(first, last)| {
        let (is_one, first, last) =
            (first == last, Literal::u8_unsuffixed(first), Literal::u8_unsuffixed(last));
        if is_one { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// Whether `byte` is one of `bytes`.
fn test(bytes: &Bytes, byte: &TokenStream) -> TokenStream {
    if bytes.0.len() == 1 {
        let bytes = pattern(bytes);
        return quote!(::core::matches!(#byte, #bytes));
    }
    let table =
        Literal::byte_string(&(0..=u8::MAX).map(|it| bytes.contains(it).into()).collect_vec());
    quote!(#table[#byte as __lr::usize] != 0)
}

/// The head of an arm for `bytes`. The compiler makes one jump of single bytes, but tests ranges
/// one by one, so several of those become a look into a table.
pub(super) fn arm_head(bytes: &Bytes, wrap: fn(TokenStream) -> TokenStream) -> TokenStream {
    if bytes.0.len() == 1 || bytes.0.iter().all(|(first, last)| first == last) {
        return wrap(pattern(bytes));
    }
    let (binding, test) = (wrap(quote!(__byte)), test(bytes, &quote!(__byte)));
    quote!(#binding if #test)
}

/// An arm of a match on the byte at `__at`, in which `then` has the scanner's result as `__found`.
pub(super) fn scanner_arm(
    scanners: &Scanners,
    id: ScannerId,
    bytes: &TokenStream,
    then: &TokenStream,
) -> TokenStream {
    let name = numbered("__lr_scan", id.index());
    let mut scan = quote!(#name(__input.text.as_bytes(), __at));
    if scanners.all[id].overshoots {
        scan = quote!(if __at < __input.read_until { (__lr::UNREAD, __at) } else { #scan });
    }
    quote!(#bytes => { let __found = #scan; #then })
}

pub(super) fn write(
    scanners: &Scanners,
    token_count: usize,
    is_small: bool,
    choices: &mut Choices,
) -> TokenStream {
    let mut items = skipping(scanners, token_count);
    for (id, scanner) in scanners.all.entries() {
        let body = Writer { token_count, labels: Labels::default(), choices }.step(&scanner.body);
        let name = numbered("__lr_scan", id.index());
        let is_inlined = scanner.size <= if is_small { MAX_INLINED } else { 3 };
        let inline = if is_inlined { quote!(inline(always)) } else { quote!(inline) };
        items.extend(quote! {
            #[cfg_attr(not(debug_assertions), #inline)]
            #[allow(clippy::all, clippy::pedantic)]
            fn #name(__bytes: &[__lr::u8], __start: __lr::usize) -> (__lr::u32, __lr::usize) {
                let mut __at = __start;
                __at += 1;
                #body
            }
        });
    }
    items
}

/// `__lr_skip`, which passes the skips that have no action and need no slow path.
fn skipping(scanners: &Scanners, token_count: usize) -> TokenStream {
    let of_kind = |kind| {
        Bytes::union(scanners.starts.iter().filter(|it| it.kind == kind).map(|it| &it.bytes))
    };
    let (blanks, skip) = (of_kind(StartKind::Blank), number(token_count));
    let (mut arms, mut firsts) = (quote!(), vec![&blanks]);
    if blanks.contains(b'\n') && blanks.contains(b' ') {
        arms.extend(quote!(b'\n' => __at = __lr::skip_spaces(__input.text.as_bytes(), __at + 1),));
    }
    let blank_pattern = (!blanks.is_empty()).then(|| pattern(&blanks)).into_iter();
    arms.extend(quote!(#(#blank_pattern => __at += 1,)*));
    for start in scanners.starts.iter().filter(|it| it.may_skip) {
        if let StartKind::Scanner(id) = start.kind {
            let then = quote!(if __found.0 != #skip { return __at; } __at = __found.1;);
            arms.extend(scanner_arm(scanners, id, &pattern(&start.bytes), &then));
            firsts.push(&start.bytes);
        }
    }
    let firsts = Bytes::union(firsts.into_iter());
    let signature = quote!(<E>(__input: &__lr::Text<'_, E>, mut __at: __lr::usize) -> __lr::usize);
    if firsts.is_empty() {
        return quote!(
            #[inline(always)]
            fn __lr_skip<E>(_: &__lr::Text<'_, E>, __at: __lr::usize) -> __lr::usize {
                __at
            }
        );
    }
    let may_skip = test(&firsts, &quote!(__input.byte(__at)));
    let one_space = blanks.contains(b' ').then(
        || quote!(if __input.byte(__at) == b' ' { __at += 1; if !(#may_skip) { return __at; } }),
    );
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        #[allow(clippy::all, clippy::pedantic)]
        fn __lr_skip #signature {
            if !(#may_skip) { return __at; }
            #one_space
            __lr_skip_many(__input, __at)
        }

        #[inline(never)]
        #[allow(clippy::all, clippy::pedantic)]
        fn __lr_skip_many #signature {
            loop { match __input.byte(__at) { #arms _ => return __at } }
        }
    }
}

struct Writer<'a> {
    token_count: usize,
    labels: Labels,
    choices: &'a mut Choices,
}

impl Writer<'_> {
    fn step(&mut self, step: &Step) -> TokenStream {
        match step {
            Step::Read { run, arms, otherwise } => self.read(run, arms, otherwise),
            Step::Give(outcome) => {
                let code = number(match outcome {
                    Outcome::Token(token) => token.index(),
                    Outcome::Skip => self.token_count,
                    Outcome::Slow => self.token_count + 1,
                });
                quote!(return (#code, __at))
            }
            Step::Keywords(keywords, name) => {
                let arms = keywords.iter().map(|Keyword { bytes, token }| {
                    let (bytes, token) = (bytes.iter().map(pattern), number(token.index()));
                    quote!(__lr::Some([#(#bytes),*]) => #token,)
                });
                let name = number(name.index());
                quote!(return (match __bytes.get(__start..__at) { #(#arms)* _ => #name }, __at))
            }
            Step::Jump(label) => self.labels.jump(*label, &quote!(()), self.choices),
            Step::Labels(body, groups) => {
                self.labels.declare(groups);
                let mut code = self.step(body);
                for group in groups {
                    let handlers = group.handlers.iter().map(|it| self.step(&it.1)).collect_vec();
                    code = around(&code, group, &handlers, &quote!(()), self.choices);
                }
                code
            }
        }
    }

    fn read(&mut self, run: &Bytes, arms: &[(Bytes, Step)], otherwise: &Step) -> TokenStream {
        let (mut code, some) = (quote!(), |byte| quote!(__lr::Some(#byte)));
        for (bytes, then) in arms {
            let (bytes, then) = (arm_head(bytes, some), self.step(then));
            code.extend(quote!(#bytes => { __at += 1; #then }));
        }
        let otherwise = self.step(otherwise);
        let next = |own: TokenStream| quote!(match __bytes.get(__at).copied() { #code #own _ => { #otherwise } });
        if run.is_empty() {
            return next(quote!());
        }
        let stops = (b' '..0x80).filter(|&it| !run.contains(it)).collect_vec();
        if stops.len() > MAX_STOPS {
            let (stays, next) = (test(run, &quote!(__bytes[__at])), next(quote!()));
            return quote!(while __at < __bytes.len() && #stays { __at += 1; } #next);
        }
        let controls = (0..b' ').filter(|&it| !run.contains(it)).collect_vec();
        let (limit, stops) = match controls[..] {
            [.., last] if controls.len() + stops.len() > 3 => (last + 1, stops),
            _ => (0, [controls, stops].concat()),
        };
        let (stops_beyond_ascii, own) = (!run.contains(0x80), arm_head(run, some));
        let next = next(quote!(#own => __at += 1,));
        quote!(loop {
            __at = __lr::skip_to_stop(__bytes, __at, #limit, [#(#stops),*], #stops_beyond_ascii);
            #next
        })
    }
}
