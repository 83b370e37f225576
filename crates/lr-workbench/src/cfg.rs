//! Evaluating the predicates of `#[cfg]`, which for the macro is the compiler's work.

use lr_core::util::Set;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// `NAME` or `NAME = "VALUE"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Setting {
    name: String,
    value: Option<String>,
}

impl Setting {
    pub fn feature(name: &str) -> Self {
        Self { name: "feature".to_owned(), value: Some(name.to_owned()) }
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let tokens = Vec::from_iter(text.parse::<TokenStream>().into_iter().flatten());
        Self::of(&tokens).ok_or_else(|| r#"expected NAME or NAME="VALUE""#.to_owned())
    }

    fn of(tokens: &[TokenTree]) -> Option<Self> {
        let (name, value) = match tokens {
            [TokenTree::Ident(name)] => (name, None),
            [TokenTree::Ident(name), TokenTree::Punct(sign), value] if sign.as_char() == '=' => {
                (name, Some(syn::parse2::<syn::LitStr>(value.clone().into()).ok()?.value()))
            }
            _ => return None,
        };
        Some(Self { name: name.to_string().trim_start_matches("r#").to_owned(), value })
    }
}

/// All that is set.
#[derive(Clone, Default)]
pub struct Configuration(pub Set<Setting>);

impl Configuration {
    pub fn holds(&self, predicate: TokenStream) -> Result<bool, String> {
        evaluate(predicate, &mut |setting| self.0.contains(&setting))
    }
}

/// It asks about every setting, whether or not the answer depends on it. The grammar's reader has
/// bounded the depth of the brackets.
pub(crate) fn evaluate(
    predicate: TokenStream,
    is_set: &mut dyn FnMut(Setting) -> bool,
) -> Result<bool, String> {
    match each(predicate, is_set)?[..] {
        [only] => Ok(only),
        _ => Err("`cfg` and `not` take exactly one predicate".to_owned()),
    }
}

fn each(list: TokenStream, is_set: &mut dyn FnMut(Setting) -> bool) -> Result<Vec<bool>, String> {
    let is_comma = |it: &TokenTree| matches!(it, TokenTree::Punct(mark) if mark.as_char() == ',');
    let tokens = Vec::from_iter(list);
    let parts = tokens.split_inclusive(is_comma);
    parts
        .map(|part| one(&part[..part.len() - usize::from(part.iter().any(is_comma))], is_set))
        .collect()
}

fn one(tokens: &[TokenTree], is_set: &mut dyn FnMut(Setting) -> bool) -> Result<bool, String> {
    match tokens {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => Ok(word == "true"),
        [TokenTree::Ident(word), TokenTree::Group(inside)]
            if inside.delimiter() == Delimiter::Parenthesis =>
        {
            match word.to_string().as_str() {
                "all" => Ok(!each(inside.stream(), is_set)?.contains(&false)),
                "any" => Ok(each(inside.stream(), is_set)?.contains(&true)),
                "not" => Ok(!evaluate(inside.stream(), is_set)?),
                other => Err(format!("expected `all`, `any` or `not`, found `{other}`")),
            }
        }
        _ => Setting::of(tokens).map(is_set).ok_or_else(|| "this is not a predicate".to_owned()),
    }
}
