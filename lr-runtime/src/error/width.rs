//! How a character of the text looks in a terminal.

use core::fmt::{self, Display, Write};

/// A character, escaped if it could move the cursor, reorder the line or hide.
#[derive(Clone, Copy)]
pub(super) struct Shown(pub(super) char);

impl Shown {
    fn is_escaped(self) -> bool {
        self.0.is_control()
            || matches!(
                self.0,
                '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
            )
            || matches!(self.0, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
    }

    pub(super) fn width(self) -> usize {
        match self.0 {
            character if self.is_escaped() => character.escape_default().len(),
            character if character.is_ascii() => 1,
            character if is_in(ZERO_WIDTH, character) => 0,
            character if is_in(DOUBLE_WIDTH, character) => 2,
            _ => 1,
        }
    }
}

impl Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_escaped() { self.0.escape_default().fmt(f) } else { f.write_char(self.0) }
    }
}

fn is_in(ranges: &str, character: char) -> bool {
    let mut bounds = ranges.chars();
    core::iter::from_fn(|| Some(bounds.next()?..=bounds.next()?))
        .any(|range| range.contains(&character))
}

/// The first and last characters of the ranges that Unicode 14 calls wide or full-width.
const DOUBLE_WIDTH: &str = "\
    \u{1100}\u{115f}\u{231a}\u{231b}\u{2329}\u{232a}\u{23e9}\u{23ec}\u{23f0}\u{23f0}\
    \u{23f3}\u{23f3}\u{25fd}\u{25fe}\u{2614}\u{2615}\u{2648}\u{2653}\u{267f}\u{267f}\
    \u{2693}\u{2693}\u{26a1}\u{26a1}\u{26aa}\u{26ab}\u{26bd}\u{26be}\u{26c4}\u{26c5}\
    \u{26ce}\u{26ce}\u{26d4}\u{26d4}\u{26ea}\u{26ea}\u{26f2}\u{26f3}\u{26f5}\u{26f5}\
    \u{26fa}\u{26fa}\u{26fd}\u{26fd}\u{2705}\u{2705}\u{270a}\u{270b}\u{2728}\u{2728}\
    \u{274c}\u{274c}\u{274e}\u{274e}\u{2753}\u{2755}\u{2757}\u{2757}\u{2795}\u{2797}\
    \u{27b0}\u{27b0}\u{27bf}\u{27bf}\u{2b1b}\u{2b1c}\u{2b50}\u{2b50}\u{2b55}\u{2b55}\
    \u{2e80}\u{303e}\u{3041}\u{3247}\u{3250}\u{4dbf}\u{4e00}\u{a4c6}\u{a960}\u{a97c}\
    \u{ac00}\u{d7a3}\u{f900}\u{fad9}\u{fe10}\u{fe19}\u{fe30}\u{fe6b}\u{ff01}\u{ff60}\
    \u{ffe0}\u{ffe6}\u{16fe0}\u{1b2fb}\u{1f004}\u{1f004}\u{1f0cf}\u{1f0cf}\u{1f18e}\u{1f18e}\
    \u{1f191}\u{1f19a}\u{1f200}\u{1f320}\u{1f32d}\u{1f335}\u{1f337}\u{1f37c}\u{1f37e}\u{1f393}\
    \u{1f3a0}\u{1f3ca}\u{1f3cf}\u{1f3d3}\u{1f3e0}\u{1f3f0}\u{1f3f4}\u{1f3f4}\u{1f3f8}\u{1f43e}\
    \u{1f440}\u{1f440}\u{1f442}\u{1f4fc}\u{1f4ff}\u{1f53d}\u{1f54b}\u{1f54e}\u{1f550}\u{1f567}\
    \u{1f57a}\u{1f57a}\u{1f595}\u{1f596}\u{1f5a4}\u{1f5a4}\u{1f5fb}\u{1f64f}\u{1f680}\u{1f6c5}\
    \u{1f6cc}\u{1f6cc}\u{1f6d0}\u{1f6d2}\u{1f6d5}\u{1f6df}\u{1f6eb}\u{1f6ec}\u{1f6f4}\u{1f6fc}\
    \u{1f7e0}\u{1f7f0}\u{1f90c}\u{1f93a}\u{1f93c}\u{1f945}\u{1f947}\u{1f9ff}\u{1fa70}\u{1faf6}\
    \u{20000}\u{3fffd}";

/// The same for non-spacing and enclosing marks, joiners, and the trailing parts of Hangul.
const ZERO_WIDTH: &str = "\
    \u{300}\u{36f}\u{483}\u{489}\u{591}\u{5bd}\u{5bf}\u{5bf}\u{5c1}\u{5c2}\u{5c4}\u{5c5}\
    \u{5c7}\u{5c7}\u{610}\u{61a}\u{64b}\u{65f}\u{670}\u{670}\u{6d6}\u{6dc}\u{6df}\u{6e4}\
    \u{6e7}\u{6e8}\u{6ea}\u{6ed}\u{711}\u{711}\u{730}\u{74a}\u{7a6}\u{7b0}\u{7eb}\u{7f3}\
    \u{7fd}\u{7fd}\u{816}\u{819}\u{81b}\u{823}\u{825}\u{827}\u{829}\u{82d}\u{859}\u{85b}\
    \u{898}\u{89f}\u{8ca}\u{8e1}\u{8e3}\u{902}\u{93a}\u{93a}\u{93c}\u{93c}\u{941}\u{948}\
    \u{94d}\u{94d}\u{951}\u{957}\u{962}\u{963}\u{981}\u{981}\u{9bc}\u{9bc}\u{9c1}\u{9c4}\
    \u{9cd}\u{9cd}\u{9e2}\u{9e3}\u{9fe}\u{a02}\u{a3c}\u{a3c}\u{a41}\u{a51}\u{a70}\u{a71}\
    \u{a75}\u{a75}\u{a81}\u{a82}\u{abc}\u{abc}\u{ac1}\u{ac8}\u{acd}\u{acd}\u{ae2}\u{ae3}\
    \u{afa}\u{b01}\u{b3c}\u{b3c}\u{b3f}\u{b3f}\u{b41}\u{b44}\u{b4d}\u{b56}\u{b62}\u{b63}\
    \u{b82}\u{b82}\u{bc0}\u{bc0}\u{bcd}\u{bcd}\u{c00}\u{c00}\u{c04}\u{c04}\u{c3c}\u{c3c}\
    \u{c3e}\u{c40}\u{c46}\u{c56}\u{c62}\u{c63}\u{c81}\u{c81}\u{cbc}\u{cbc}\u{cbf}\u{cbf}\
    \u{cc6}\u{cc6}\u{ccc}\u{ccd}\u{ce2}\u{ce3}\u{d00}\u{d01}\u{d3b}\u{d3c}\u{d41}\u{d44}\
    \u{d4d}\u{d4d}\u{d62}\u{d63}\u{d81}\u{d81}\u{dca}\u{dca}\u{dd2}\u{dd6}\u{e31}\u{e31}\
    \u{e34}\u{e3a}\u{e47}\u{e4e}\u{eb1}\u{eb1}\u{eb4}\u{ebc}\u{ec8}\u{ecd}\u{f18}\u{f19}\
    \u{f35}\u{f35}\u{f37}\u{f37}\u{f39}\u{f39}\u{f71}\u{f7e}\u{f80}\u{f84}\u{f86}\u{f87}\
    \u{f8d}\u{fbc}\u{fc6}\u{fc6}\u{102d}\u{1030}\u{1032}\u{1037}\u{1039}\u{103a}\u{103d}\u{103e}\
    \u{1058}\u{1059}\u{105e}\u{1060}\u{1071}\u{1074}\u{1082}\u{1082}\u{1085}\u{1086}\
    \u{108d}\u{108d}\u{109d}\u{109d}\u{1160}\u{11ff}\u{135d}\u{135f}\u{1712}\u{1714}\
    \u{1732}\u{1733}\u{1752}\u{1753}\u{1772}\u{1773}\u{17b4}\u{17b5}\u{17b7}\u{17bd}\
    \u{17c6}\u{17c6}\u{17c9}\u{17d3}\u{17dd}\u{17dd}\u{180b}\u{180d}\u{180f}\u{180f}\
    \u{1885}\u{1886}\u{18a9}\u{18a9}\u{1920}\u{1922}\u{1927}\u{1928}\u{1932}\u{1932}\
    \u{1939}\u{193b}\u{1a17}\u{1a18}\u{1a1b}\u{1a1b}\u{1a56}\u{1a56}\u{1a58}\u{1a60}\
    \u{1a62}\u{1a62}\u{1a65}\u{1a6c}\u{1a73}\u{1a7f}\u{1ab0}\u{1b03}\u{1b34}\u{1b34}\
    \u{1b36}\u{1b3a}\u{1b3c}\u{1b3c}\u{1b42}\u{1b42}\u{1b6b}\u{1b73}\u{1b80}\u{1b81}\
    \u{1ba2}\u{1ba5}\u{1ba8}\u{1ba9}\u{1bab}\u{1bad}\u{1be6}\u{1be6}\u{1be8}\u{1be9}\
    \u{1bed}\u{1bed}\u{1bef}\u{1bf1}\u{1c2c}\u{1c33}\u{1c36}\u{1c37}\u{1cd0}\u{1cd2}\
    \u{1cd4}\u{1ce0}\u{1ce2}\u{1ce8}\u{1ced}\u{1ced}\u{1cf4}\u{1cf4}\u{1cf8}\u{1cf9}\
    \u{1dc0}\u{1dff}\u{200c}\u{200d}\u{20d0}\u{20f0}\u{2cef}\u{2cf1}\u{2d7f}\u{2d7f}\
    \u{2de0}\u{2dff}\u{302a}\u{302d}\u{3099}\u{309a}\u{a66f}\u{a672}\u{a674}\u{a67d}\
    \u{a69e}\u{a69f}\u{a6f0}\u{a6f1}\u{a802}\u{a802}\u{a806}\u{a806}\u{a80b}\u{a80b}\
    \u{a825}\u{a826}\u{a82c}\u{a82c}\u{a8c4}\u{a8c5}\u{a8e0}\u{a8f1}\u{a8ff}\u{a8ff}\
    \u{a926}\u{a92d}\u{a947}\u{a951}\u{a980}\u{a982}\u{a9b3}\u{a9b3}\u{a9b6}\u{a9b9}\
    \u{a9bc}\u{a9bd}\u{a9e5}\u{a9e5}\u{aa29}\u{aa2e}\u{aa31}\u{aa32}\u{aa35}\u{aa36}\
    \u{aa43}\u{aa43}\u{aa4c}\u{aa4c}\u{aa7c}\u{aa7c}\u{aab0}\u{aab0}\u{aab2}\u{aab4}\
    \u{aab7}\u{aab8}\u{aabe}\u{aabf}\u{aac1}\u{aac1}\u{aaec}\u{aaed}\u{aaf6}\u{aaf6}\
    \u{abe5}\u{abe5}\u{abe8}\u{abe8}\u{abed}\u{abed}\u{fb1e}\u{fb1e}\u{fe00}\u{fe0f}\
    \u{fe20}\u{fe2f}\u{101fd}\u{101fd}\u{102e0}\u{102e0}\u{10376}\u{1037a}\u{10a01}\u{10a0f}\
    \u{10a38}\u{10a3f}\u{10ae5}\u{10ae6}\u{10d24}\u{10d27}\u{10eab}\u{10eac}\u{10f46}\u{10f50}\
    \u{10f82}\u{10f85}\u{11001}\u{11001}\u{11038}\u{11046}\u{11070}\u{11070}\u{11073}\u{11074}\
    \u{1107f}\u{11081}\u{110b3}\u{110b6}\u{110b9}\u{110ba}\u{110c2}\u{110c2}\u{11100}\u{11102}\
    \u{11127}\u{1112b}\u{1112d}\u{11134}\u{11173}\u{11173}\u{11180}\u{11181}\u{111b6}\u{111be}\
    \u{111c9}\u{111cc}\u{111cf}\u{111cf}\u{1122f}\u{11231}\u{11234}\u{11234}\u{11236}\u{11237}\
    \u{1123e}\u{1123e}\u{112df}\u{112df}\u{112e3}\u{112ea}\u{11300}\u{11301}\u{1133b}\u{1133c}\
    \u{11340}\u{11340}\u{11366}\u{11374}\u{11438}\u{1143f}\u{11442}\u{11444}\u{11446}\u{11446}\
    \u{1145e}\u{1145e}\u{114b3}\u{114b8}\u{114ba}\u{114ba}\u{114bf}\u{114c0}\u{114c2}\u{114c3}\
    \u{115b2}\u{115b5}\u{115bc}\u{115bd}\u{115bf}\u{115c0}\u{115dc}\u{115dd}\u{11633}\u{1163a}\
    \u{1163d}\u{1163d}\u{1163f}\u{11640}\u{116ab}\u{116ab}\u{116ad}\u{116ad}\u{116b0}\u{116b5}\
    \u{116b7}\u{116b7}\u{1171d}\u{1171f}\u{11722}\u{11725}\u{11727}\u{1172b}\u{1182f}\u{11837}\
    \u{11839}\u{1183a}\u{1193b}\u{1193c}\u{1193e}\u{1193e}\u{11943}\u{11943}\u{119d4}\u{119db}\
    \u{119e0}\u{119e0}\u{11a01}\u{11a0a}\u{11a33}\u{11a38}\u{11a3b}\u{11a3e}\u{11a47}\u{11a47}\
    \u{11a51}\u{11a56}\u{11a59}\u{11a5b}\u{11a8a}\u{11a96}\u{11a98}\u{11a99}\u{11c30}\u{11c3d}\
    \u{11c3f}\u{11c3f}\u{11c92}\u{11ca7}\u{11caa}\u{11cb0}\u{11cb2}\u{11cb3}\u{11cb5}\u{11cb6}\
    \u{11d31}\u{11d45}\u{11d47}\u{11d47}\u{11d90}\u{11d91}\u{11d95}\u{11d95}\u{11d97}\u{11d97}\
    \u{11ef3}\u{11ef4}\u{16af0}\u{16af4}\u{16b30}\u{16b36}\u{16f4f}\u{16f4f}\u{16f8f}\u{16f92}\
    \u{16fe4}\u{16fe4}\u{1bc9d}\u{1bc9e}\u{1cf00}\u{1cf46}\u{1d167}\u{1d169}\u{1d17b}\u{1d182}\
    \u{1d185}\u{1d18b}\u{1d1aa}\u{1d1ad}\u{1d242}\u{1d244}\u{1da00}\u{1da36}\u{1da3b}\u{1da6c}\
    \u{1da75}\u{1da75}\u{1da84}\u{1da84}\u{1da9b}\u{1daaf}\u{1e000}\u{1e02a}\u{1e130}\u{1e136}\
    \u{1e2ae}\u{1e2ae}\u{1e2ec}\u{1e2ef}\u{1e8d0}\u{1e8d6}\u{1e944}\u{1e94a}\u{e0100}\u{e01ef}";
