//! Telling the encodings apart, and reading each one character at a time.

use encoding_rs::WINDOWS_1252;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// Each byte that is not UTF-8 is read as Windows-1252, so this covers that encoding too.
    Utf8,
    Utf16(Order),
    Utf32(Order),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Little,
    Big,
}

#[derive(Clone, Copy)]
pub struct Character {
    pub value: char,
    /// Of its first byte in the file.
    pub offset: usize,
    /// Whether its bytes are not valid in the encoding.
    pub is_guess: bool,
}

/// Space, tab and the line ends, which texts in every script have.
const BLANKS: [u32; 4] = [0x20, 0x09, 0x0a, 0x0d];

impl Encoding {
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Self::Utf8,
            [0xff, 0xfe, 0, 0, ..] => Self::Utf32(Order::Little),
            [0, 0, 0xfe, 0xff, ..] => Self::Utf32(Order::Big),
            [0xff, 0xfe, ..] => Self::Utf16(Order::Little),
            [0xfe, 0xff, ..] => Self::Utf16(Order::Big),
            _ if !bytes.contains(&0) => Self::Utf8,
            _ => unmarked_utf16(bytes).map_or(Self::Utf8, Self::Utf16),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16(_) => "UTF-16",
            Self::Utf32(_) => "UTF-32",
        }
    }

    /// All but a byte-order mark.
    pub fn characters(self, bytes: &[u8]) -> impl Iterator<Item = Character> {
        let mut offset = 0;
        let all = std::iter::from_fn(move || {
            let rest = bytes.get(offset..).filter(|rest| !rest.is_empty())?;
            let (valid, length) = self.first(rest);
            let value = valid.unwrap_or_else(|| self.guess(rest));
            let character = Character { value, offset, is_guess: valid.is_none() };
            offset += length;
            Some(character)
        });
        all.filter(|it| (it.offset, it.value) != (0, '\u{feff}'))
    }

    /// Whether UTF-8 stands for Windows-1252 depends on the `file`.
    pub fn encode(self, text: &str, file: &[u8]) -> Vec<u8> {
        match self {
            Self::Utf8 => {
                let is_legacy =
                    !file.is_ascii() && file.utf8_chunks().all(|it| it.valid().is_ascii());
                let (legacy, _, lacks_some) = WINDOWS_1252.encode(text);
                if is_legacy && !lacks_some { legacy.into_owned() } else { text.into() }
            }
            Self::Utf16(Order::Little) => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16(Order::Big) => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32(Order::Little) => {
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect()
            }
            Self::Utf32(Order::Big) => {
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect()
            }
        }
    }

    /// The character that `rest` starts with, if it is valid, and the number of its bytes.
    fn first(self, rest: &[u8]) -> (Option<char>, usize) {
        match self {
            Self::Utf8 if rest[0].is_ascii() => (Some(char::from(rest[0])), 1),
            Self::Utf8 => {
                let chunk = rest[..rest.len().min(4)].utf8_chunks().next();
                let value = chunk.and_then(|chunk| chunk.valid().chars().next());
                (value, value.map_or(1, char::len_utf8))
            }
            Self::Utf16(order) => {
                let units = order.units(rest, 2).filter_map(|unit| u16::try_from(unit).ok());
                let value = char::decode_utf16(units).next().and_then(Result::ok);
                (value, 2 * value.map_or(1, char::len_utf16))
            }
            Self::Utf32(order) => (order.units(rest, 4).next().and_then(char::from_u32), 4),
        }
    }

    fn guess(self, rest: &[u8]) -> char {
        let legacy = WINDOWS_1252.decode_without_bom_handling(&rest[..1]).0.chars().next();
        legacy.filter(|_| self == Self::Utf8).unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}

impl Order {
    fn units(self, bytes: &[u8], width: usize) -> impl Iterator<Item = u32> {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        bytes.chunks_exact(width).map(move |unit| match self {
            Self::Little => unit.iter().rev().fold(0, append),
            Self::Big => unit.iter().fold(0, append),
        })
    }
}

/// UTF-16 shows itself by its zero bytes: in most characters of a Latin script, and in the blanks
/// of any script. Other characters can have a blank's byte too, but few do.
fn unmarked_utf16(bytes: &[u8]) -> Option<Order> {
    let count = |order: Order, test: fn(&u32) -> bool| order.units(bytes, 2).filter(test).count();
    let blanks = |order| count(order, |unit| BLANKS.contains(unit));
    let latin = |order| count(order, |unit| (1..0x100).contains(unit));
    let orders = [Order::Big, Order::Little].into_iter();
    let order = orders.max_by_key(|&order| (blanks(order), latin(order)))?;
    if latin(order) > bytes.len() / 4 {
        return Some(order);
    }
    // In Gurmukhi and Malayalam every letter has the byte of a line end, so only spaces count.
    let space_bytes = bytes.iter().filter(|&&byte| byte == b' ').count();
    let is_sound = |it: Character| !it.is_guess && it.value != '\0';
    let has_blanks = blanks(order) > 0 && 4 * blanks(order) >= space_bytes;
    (has_blanks && Encoding::Utf16(order).characters(bytes).all(is_sound)).then_some(order)
}
