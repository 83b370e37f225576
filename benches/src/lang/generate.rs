//! Random programs, whose tokens are short and come in no regular order.

use crate::random::Random;

const OPERATORS: &[&str] = &[
    "||", "&&", "|", "^", "&", "==", "!=", "<", "<=", ">", ">=", "<<", ">>", "+", "-", "*", "/",
    "%",
];

/// Functions that come to about `bytes` bytes.
pub fn generate(bytes: usize) -> String {
    functions(bytes, false)
}

/// One statement in ten is a declaration that starts like a comparison. Half of those could be one
/// to their end.
pub fn generate_with_generics(bytes: usize) -> String {
    functions(bytes, true)
}

fn functions(bytes: usize, has_generics: bool) -> String {
    let mut writer = Writer { text: String::new(), random: Random::new(3), has_generics };
    while writer.text.len() < bytes {
        writer.template("T N(T N, T N[]) B", 3);
    }
    writer.text
}

struct Writer {
    text: String,
    random: Random,
    has_generics: bool,
}

impl Writer {
    /// Writes `template`, with a random phrase for each capital letter.
    fn template(&mut self, template: &str, depth: usize) {
        for character in template.chars() {
            match character {
                'T' => self.text += self.random.pick(&["int", "int", "char", "void"]),
                'N' => self.name(),
                'Y' => self.text += self.random.pick(&["List", "Map", "Item", "Key", "U8"]),
                'D' => self.text += &self.random.below(1000).to_string(),
                'E' => self.expression(depth),
                'B' => self.block(depth),
                _ => self.text.push(character),
            }
        }
    }

    fn block(&mut self, depth: usize) {
        const FLAT: &[&str] =
            &["N = E;\n", "N[E] = E;\n", "T N = E;\n", "N(E, E);\n", "return E;\n", "break;\n"];
        const NESTED: &[&str] =
            &["if (E) B", "if (E) Belse B", "while (E) B", "for (N = D; E; N = E) B"];
        self.text += "{\n";
        for _ in 0..=self.random.below(5) {
            let nests = depth > 0 && self.random.below(3) == 0;
            let template = match self.has_generics && self.random.below(10) == 0 {
                true => self.random.pick(&["Y<Y> N = E;\n", "Y<Y, Y> N = E;\n"]),
                false => self.random.pick(if nests { NESTED } else { FLAT }),
            };
            self.template(template, depth.saturating_sub(1));
        }
        self.text += "}\n";
    }

    fn expression(&mut self, depth: usize) {
        self.operand(depth);
        for _ in 0..self.random.below(4) {
            self.text += &format!(" {} ", self.random.pick(OPERATORS));
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        if self.random.below(10) == 0 {
            self.text += self.random.pick(&["-", "!", "~"]);
        }
        let template = match self.random.below(20) {
            0..5 if depth > 0 => self.random.pick(&["(E)", "(E)", "N(E)", "N(E, E)", "N[E]"]),
            5 => self.random.pick(&["\"N N\"", "'x'", "N()"]),
            6..12 => "D",
            _ => "N",
        };
        self.template(template, depth.saturating_sub(1));
    }

    fn name(&mut self) {
        // Every keyword has a vowel, so none of these is one.
        for _ in 0..=self.random.below(7) {
            self.text.push(self.random.pick(b"bcdfghjklmnpqrstvwxyz_").into());
        }
    }
}
