//! One grammar written in several ways that must all mean the same.

use std::fmt::Write;

use super::model::{Alternative, Grammar, LETTERS, OPERATORS, Symbol};
use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Twin {
    Plain,
    /// With options, inline rules and templates written out.
    Expanded,
    /// With an action wherever a value is passed on, so that nothing is folded.
    Unfolded,
    /// With `@` here and there.
    Spanned,
    /// With `type Token`.
    OwnTokens,
    /// With pieces, lazy repetition and conditions that always hold.
    Patterned,
    /// With a `#[name]` on each rule.
    Titled,
}

pub const TWINS: [Twin; 7] = [
    Twin::Plain,
    Twin::Expanded,
    Twin::Unfolded,
    Twin::Spanned,
    Twin::OwnTokens,
    Twin::Patterned,
    Twin::Titled,
];

/// One way to write a sequence out. In `values`, `$` stands for the value of the next symbol.
#[derive(Clone, Default)]
struct Form {
    symbols: Vec<String>,
    values: Vec<String>,
    /// Set by a token, which then has the say, or by a mark.
    prec: Option<Option<&'static str>>,
    prefer: Option<Option<&'static str>>,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    twin: Twin,
    random: Random,
    /// The argument of each use of the template with an action.
    instances: Vec<(String, Symbol)>,
}

impl Grammar {
    pub fn source(&self, twin: Twin) -> String {
        let mut source = format!(
            "#[allow(unused_rules, unused_tokens, unused_precedence, unreachable_alternatives)]\n\
             #[algorithm({})] grammar {twin:?}(log: &mut Log);\n{}\n\
             rule bare<T>: T {{ \"[\" T \"]\" }}\n\
             rule wrap<T>: String {{ \"<\" T \">\" => |_, v, _| format!(\"<{{}}>\", v.show()) }}\n",
            self.algorithm, self.precedence
        );
        if self.forks {
            source.insert_str(0, "#[fork] #[allow(ambiguous_fork)] ");
        }
        source += match twin {
            Twin::OwnTokens => {
                "type Token = char; #[missing('X')] token Name: char = c @ 'A'..='Z' => c;"
            }
            Twin::Patterned => {
                r##"pattern Upper = r"[A-Z]"; skip r" |(?s)#.*?\n";
#[missing('X')] token Name: char = r"(?&Upper)(?![^!]*!)|\A(?&Upper)" =>? str::parse;"##
            }
            _ => r#"skip r" |#\n"; #[missing('X')] token Name: char = r"[A-Z]" =>? str::parse;"#,
        };
        for token in LETTERS.into_iter().chain(OPERATORS).chain("()<>[],".chars()) {
            let pattern =
                if twin == Twin::OwnTokens { format!(" = '{token}'") } else { String::new() };
            write!(source, " token \"{token}\"{pattern};").unwrap();
        }
        let mut writer = Writer { grammar: self, twin, random: Random(1), instances: Vec::new() };
        for (index, rule) in self.rules.iter().enumerate() {
            let lead = if index == 0 {
                "pub "
            } else if rule.is_inline {
                "#[inline] "
            } else {
                ""
            };
            if twin == Twin::Titled {
                write!(source, "#[name(\"part {}\")]", index / 2).unwrap();
            }
            writeln!(source, "\n{lead}rule r{index}: String {{").unwrap();
            for (number, alternative) in rule.alternatives.iter().enumerate() {
                for form in writer.alternative(alternative, 10 * index + number) {
                    let is_bare = alternative.passes && twin == Twin::Plain;
                    source += &form.written(is_bare, !rule.is_inline && !alternative.passes);
                }
            }
            source += "}";
        }
        let mut next = 0;
        while let Some((_, argument)) = writer.instances.get(next).cloned() {
            writeln!(source, "\nrule wrap{next}: String {{").unwrap();
            for mut form in writer.sequence(&[Symbol::Quoted('<'), argument, Symbol::Quoted('>')]) {
                form.values =
                    vec![format!("format!(\"<{{}}>\", [{}].concat())", form.values.join(", "))];
                source += &form.written(false, false);
            }
            source += "}";
            next += 1;
        }
        source
    }
}

impl Grammar {
    /// The marks and the symbols of an alternative.
    pub fn written(&self, alternative: &Alternative) -> String {
        let mut writer =
            Writer { grammar: self, twin: Twin::Plain, random: Random(1), instances: Vec::new() };
        writer.alternative(alternative, 0)[0].written(true, false).replace(",\n", "")
    }
}

impl Form {
    fn written(&self, is_bare: bool, shows_span: bool) -> String {
        let mut text = String::from("    ");
        for (name, mark) in [("prec", self.prec), ("prefer", self.prefer)] {
            text.extend(mark.flatten().map(|it| format!("#[{name}({it})] ")));
        }
        text += &self.symbols.join(" ");
        if is_bare {
            return text + ",\n";
        }
        let (mut parameters, mut body) = (String::new(), self.values[0].clone());
        for index in 0..self.symbols.len() {
            write!(parameters, "v{index}, ").unwrap();
            body = body.replacen('$', &format!("v{index}.show()"), 1);
        }
        match shows_span {
            true => format!("{text} => |{parameters}#[span] span| {body} + &log.place(span),\n"),
            false => format!("{text} => |{parameters}| {body},\n"),
        }
    }
}

impl Writer<'_> {
    /// Each form has one value.
    fn alternative(&mut self, alternative: &Alternative, id: usize) -> Vec<Form> {
        let mut forms = self.sequence(&alternative.symbols);
        for form in &mut forms {
            if !alternative.passes {
                form.values = vec![format!("node(&[{}], {id}, log)", form.values.join(", "))];
            }
            form.prec = alternative.prec.map(Some).or(form.prec);
            form.prefer = alternative.prefer.map(Some).or(form.prefer);
        }
        forms
    }

    fn sequence(&mut self, symbols: &[Symbol]) -> Vec<Form> {
        let mut forms = vec![Form::default()];
        for symbol in symbols {
            let next = self.forms(symbol);
            let join = |form: &Form, next: &Form| Form {
                symbols: [&form.symbols[..], &next.symbols].concat(),
                values: [&form.values[..], &next.values].concat(),
                prec: next.prec.or(form.prec),
                prefer: next.prefer.or(form.prefer),
            };
            forms = forms.iter().flat_map(|form| next.iter().map(|it| join(form, it))).collect();
        }
        forms
    }

    fn forms(&mut self, symbol: &Symbol) -> Vec<Form> {
        let one = |name: String, is_token: bool| {
            let mark = is_token.then_some(None);
            vec![Form { symbols: vec![name], values: vec!["$".into()], prec: mark, prefer: mark }]
        };
        let empty = |value: &str| Form {
            values: vec![format!("String::from({value:?})")],
            ..Form::default()
        };
        match symbol {
            _ if self.twin != Twin::Expanded => one(self.spell(symbol), false),
            Symbol::Quoted(_) | Symbol::Name | Symbol::Error => one(self.spell(symbol), true),
            Symbol::Choice(tokens) => {
                tokens.iter().flat_map(|&it| self.forms(&Symbol::Quoted(it))).collect()
            }
            Symbol::Rule(rule) if self.grammar.rules[*rule].is_inline => {
                let alternatives = self.grammar.rules[*rule].alternatives.iter().enumerate();
                alternatives
                    .flat_map(|(number, it)| self.alternative(it, 10 * rule + number))
                    .collect()
            }
            Symbol::Optional(inner) => {
                let mut forms = self.forms(inner);
                forms
                    .iter_mut()
                    .for_each(|it| it.values[0] = format!("Some({}).show()", it.values[0]));
                forms.push(empty("-"));
                forms
            }
            Symbol::List { item, may_be_empty: true, is_separated } => {
                let list = Symbol::List {
                    item: item.clone(),
                    may_be_empty: false,
                    is_separated: *is_separated,
                };
                [self.forms(&list), vec![empty("")]].concat()
            }
            _ => one(self.spell(symbol), false),
        }
    }

    fn spell(&mut self, symbol: &Symbol) -> String {
        let plain = match symbol {
            Symbol::Quoted(token) => format!("\"{token}\""),
            Symbol::Name => "Name".to_owned(),
            Symbol::Error => "error".to_owned(),
            Symbol::Rule(rule) => format!("r{rule}"),
            Symbol::Optional(inner) => format!("{}?", self.spell(inner)),
            Symbol::Choice([first, second]) => {
                let mark =
                    if self.twin == Twin::Spanned && self.random.one_in(2) { "@" } else { "" };
                format!("({mark}\"{first}\" | {mark}\"{second}\")")
            }
            Symbol::List { item, may_be_empty, is_separated } => {
                match (self.spell(item), is_separated) {
                    (item, false) => format!("({item}){}", if *may_be_empty { '*' } else { '+' }),
                    (item, true) => {
                        format!("separated{}<{item}, \",\">", if *may_be_empty { "" } else { "1" })
                    }
                }
            }
            Symbol::Template { argument, has_action: true } if self.twin == Twin::Expanded => {
                let key = self.spell(argument);
                let known = self.instances.iter().position(|(other, _)| *other == key);
                self.instances.extend(known.is_none().then(|| (key, (**argument).clone())));
                format!("wrap{}", known.unwrap_or(self.instances.len() - 1))
            }
            Symbol::Template { argument, has_action } => {
                format!("{}<{}>", if *has_action { "wrap" } else { "bare" }, self.spell(argument))
            }
        };
        if self.twin == Twin::Spanned && self.random.one_in(3) {
            format!("(@({plain}))")
        } else {
            plain
        }
    }
}
