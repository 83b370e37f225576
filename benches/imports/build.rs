//! Gives each grammar to LALRPOP and to our importer, and writes random sentences of it.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use lr_core::analysis::{Analysis, Explain};
use lr_workbench::lalrpop::{Import, Overrides, import};
use lr_workbench::sentences::{Generator, Sentence, Speller};

const SENTENCES: u64 = 500;
const MOST_TOKENS: u64 = 80;

/// Each name, and the files that are joined to make the grammar.
const GRAMMARS: [(&str, &[&str]); 9] = [
    ("calc", &["../peers/src/calc/own_lexer"]),
    ("calc_logos", &["../peers/src/calc/with_logos"]),
    ("json", &["../peers/src/json/own_lexer"]),
    ("json_logos", &["../peers/src/json/with_logos"]),
    ("json_count", &["../peers/src/json_count/with_logos"]),
    ("lang", &["../peers/src/lang/own_lexer", "../peers/src/lang/rules"]),
    ("lang_logos", &["../peers/src/lang/with_logos", "../peers/src/lang/rules"]),
    ("forms", &["../../tests/lalrpop/forms"]),
    ("places", &["../../tests/lalrpop/places"]),
];

/// Derivations, which no parser has judged. There are none for a grammar with no lexer.
fn sentences(import: &Import) -> Option<Vec<String>> {
    let body = import.body()?;
    let (syntax, _, errors) = lr_read::read(body.stream(), body.span());
    let analysis = Analysis::new(syntax, errors, Explain::Nothing);
    let (grammar, speller) = (&analysis.lowered.grammar, Speller::new(analysis.lexer.as_ref()?));
    let writable = speller.writable(grammar.tokens.len());
    let sentence = |seed| {
        let mut generator = Generator::new(grammar, &writable, (seed % MOST_TOKENS) as usize, seed);
        let found = generator.sentence(|tokens, random| {
            let mut text = String::new();
            for &token in tokens {
                text += &speller.spell(token, random)?;
                text += random.pick(&[" ", " ", "  ", "\n"])?;
            }
            // Whichever production it aimed at counts as reached.
            Some(Sentence { text, reductions: grammar.productions.ids().collect() })
        });
        found.map(|it| it.text.clone())
    };
    Some((0..SENTENCES).filter_map(sentence).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (name, parts) in GRAMMARS {
        let mut text = String::new();
        for part in parts {
            println!("cargo::rerun-if-changed={part}.lalrpop");
            text += &fs::read_to_string(format!("{part}.lalrpop"))?;
        }
        let import = import("imported", &text, Overrides::default())
            .map_err(|errors| format!("{name}: {}", errors[0].message))?;
        fs::write(out.join(format!("{name}.lalrpop")), text)?;
        fs::write(out.join(format!("{name}_import.rs")), &import.text)?;
        fs::write(
            out.join(format!("{name}.txt")),
            sentences(&import).unwrap_or_default().join("\0"),
        )?;
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out)
}
