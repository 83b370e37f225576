//! Types: what the grammar needs to know of one, and the forms in which a field can have it.

use lr_base::syntax::{Name, TypeForm, WrittenType};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{GenericArgument, Lifetime, PathArguments, ReturnType, Token, Type, TypeParamBound};

use super::fragments::{regroup_deeply, with_stream};
use super::shallow::is_parsable;
use crate::code::RustCode;
use crate::outline::text_of;

/// The type of a token, or of a rule with these template parameters.
pub(crate) fn written(tokens: TokenStream, template: &[Name], code: &mut RustCode) -> WrittenType {
    let whole = regroup_deeply(tokens.clone());
    let mut parameters = Vec::new();
    if !template.is_empty() {
        in_value(&tokens, &mut |name| {
            parameters.extend(template.iter().position(|parameter| parameter.text == name));
            None
        });
    }
    let form = match parse(&whole).as_ref().map(ungrouped) {
        Some(Type::Reference(it)) if it.mutability.is_none() && is_named(&it.elem, "str") => {
            match &it.lifetime {
                Some(life) if life.ident == "static" => TypeForm::StaticText,
                Some(life) if life.ident != "input" && life.ident != "_" => TypeForm::Other,
                _ => TypeForm::Text,
            }
        }
        Some(ty) if template.iter().any(|it| is_named(ty, &it.text)) => TypeForm::Parameter,
        _ => TypeForm::Other,
    };
    WrittenType { code: code.pieces.push(tokens), spelling: whole.to_string(), form, parameters }
}

/// The type of a value: an elided lifetime is the text's, and `argument` gives the type that a
/// template's parameter stands for.
pub fn in_value(
    ty: &TokenStream,
    argument: &mut dyn FnMut(&str) -> Option<TokenStream>,
) -> TokenStream {
    Rewriter { argument, anonymous: None, is_in_signature: false, has_changed: false }.run(ty)
}

/// The generics that the types of a function's parameters imply.
#[derive(Default)]
pub struct Anonymous {
    pub lifetimes: Vec<TokenStream>,
    /// A name and its bounds for each `impl Trait`.
    pub types: Vec<(Ident, TokenStream)>,
}

/// The type of a parameter, with a name for each elided lifetime and each `impl Trait`.
pub fn in_parameter(ty: &TokenStream, anonymous: &mut Anonymous) -> TokenStream {
    let (argument, anonymous) = (&mut |_: &str| None, Some(anonymous));
    Rewriter { argument, anonymous, is_in_signature: false, has_changed: false }.run(ty)
}

fn parse(tokens: &TokenStream) -> Option<Type> {
    is_parsable(tokens).then(|| syn::parse2(tokens.clone()).ok())?
}

fn ungrouped(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { ungrouped(&group.elem) } else { ty }
}

fn is_named(ty: &Type, name: &str) -> bool {
    let Type::Path(it) = ungrouped(ty) else { return false };
    it.qself.is_none() && it.path.get_ident().is_some_and(|ident| text_of(ident) == name)
}

struct Rewriter<'a> {
    argument: &'a mut dyn FnMut(&str) -> Option<TokenStream>,
    anonymous: Option<&'a mut Anonymous>,
    /// In `fn(&str)` and `Fn(&str)` an elided lifetime is the function's own.
    is_in_signature: bool,
    has_changed: bool,
}

impl Rewriter<'_> {
    /// A type that needs no change, or that `syn` rejects, stays the user's own tokens.
    fn run(mut self, tokens: &TokenStream) -> TokenStream {
        let Some(mut ty) = parse(&regroup_deeply(tokens.clone())) else { return tokens.clone() };
        self.ty(&mut ty);
        if self.has_changed { ty.into_token_stream() } else { tokens.clone() }
    }

    fn ty(&mut self, ty: &mut Type) {
        match ty {
            Type::Group(it) => self.ty(&mut it.elem),
            Type::Paren(it) => self.ty(&mut it.elem),
            Type::Ptr(it) => self.ty(&mut it.elem),
            Type::Slice(it) => self.ty(&mut it.elem),
            Type::Tuple(it) => it.elems.iter_mut().for_each(|field| self.ty(field)),
            Type::TraitObject(it) => self.bounds(&mut it.bounds),
            Type::FnPtr(it) => self.signature(&mut it.inputs, &mut it.output),
            Type::Macro(it) => it.mac.tokens = self.in_tokens(it.mac.tokens.clone()),
            Type::Array(it) => {
                self.ty(&mut it.elem);
                self.constant(&mut it.len);
            }
            Type::Reference(it) => {
                if !self.is_in_signature {
                    let elided = || Lifetime::new("'_", it.and_token.span);
                    self.lifetime(it.lifetime.get_or_insert_with(elided));
                }
                self.ty(&mut it.elem);
            }
            Type::ImplTrait(it) => {
                self.bounds(&mut it.bounds);
                if let Some(Anonymous { types, .. }) = &mut self.anonymous {
                    let name = Ident::new(&format!("Impl{}", types.len()), Span::call_site());
                    types.push((name.clone(), it.bounds.to_token_stream()));
                    (*ty, self.has_changed) = (Type::Verbatim(name.into_token_stream()), true);
                }
            }
            Type::Path(it) => {
                self.path(&mut it.path);
                if let Some(qself) = &mut it.qself {
                    self.ty(&mut qself.ty);
                } else if let Some(replaced) = self.substituted(&it.path) {
                    (*ty, self.has_changed) = (Type::Verbatim(replaced), true);
                }
            }
            _ => {}
        }
    }

    fn substituted(&mut self, path: &syn::Path) -> Option<TokenStream> {
        let first = path.segments.first().filter(|_| path.leading_colon.is_none())?;
        let argument = (self.argument)(&text_of(&first.ident))?;
        let (generics, members) = (&first.arguments, path.segments.iter().skip(1));
        Some(match path.segments.len() {
            1 => quote!(#argument #generics),
            _ => quote!(<#argument #generics> #(:: #members)*),
        })
    }

    fn lifetime(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident != "_" || self.is_in_signature {
            return;
        }
        self.has_changed = true;
        *lifetime = Lifetime::new("'input", Span::call_site());
        if let Some(Anonymous { lifetimes, .. }) = &mut self.anonymous {
            *lifetime = Lifetime::new(&format!("'parameter{}", lifetimes.len()), Span::call_site());
            lifetimes.push(lifetime.to_token_stream());
        }
    }

    fn bounds(&mut self, bounds: &mut Punctuated<TypeParamBound, Token![+]>) {
        for bound in bounds {
            match bound {
                TypeParamBound::Trait(it) => self.path(&mut it.path),
                TypeParamBound::Lifetime(it) => self.lifetime(it),
                _ => {}
            }
        }
    }

    fn path(&mut self, path: &mut syn::Path) {
        for segment in &mut path.segments {
            match &mut segment.arguments {
                PathArguments::AngleBracketed(it) => self.arguments(it),
                PathArguments::Parenthesized(it) => self.signature(&mut it.inputs, &mut it.output),
                PathArguments::None => {}
            }
        }
    }

    fn arguments(&mut self, arguments: &mut syn::AngleBracketedGenericArguments) {
        for argument in &mut arguments.args {
            match argument {
                GenericArgument::Lifetime(it) => self.lifetime(it),
                GenericArgument::Type(it) => self.ty(it),
                GenericArgument::Const(it) => self.constant(it),
                GenericArgument::Constraint(it) => self.bounds(&mut it.bounds),
                GenericArgument::AssocType(it) => {
                    if let Some(generics) = &mut it.generics {
                        self.arguments(generics);
                    }
                    self.ty(&mut it.ty);
                }
                _ => {}
            }
        }
    }

    fn signature(
        &mut self,
        inputs: &mut Punctuated<syn::NamedArg, Token![,]>,
        output: &mut ReturnType,
    ) {
        let was_in_signature = std::mem::replace(&mut self.is_in_signature, true);
        for input in inputs {
            self.ty(&mut input.ty);
        }
        if let ReturnType::Type(_, ty) = output {
            self.ty(ty);
        }
        self.is_in_signature = was_in_signature;
    }

    /// A constant can name a template's parameter, but its `&` has no lifetime.
    fn constant(&mut self, constant: &mut syn::Expr) {
        let was_in_signature = std::mem::replace(&mut self.is_in_signature, true);
        *constant = syn::Expr::Verbatim(self.in_tokens(constant.to_token_stream()));
        self.is_in_signature = was_in_signature;
    }

    /// Rewrites whatever reads as a type among tokens of unknown syntax.
    fn in_tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let rewrite = |input: ParseStream<'_>| {
            let mut rewritten = TokenStream::new();
            while !input.is_empty() {
                let ahead = input.fork();
                let is_group = input.cursor().any_group().is_some();
                if !is_group && let Ok(mut ty) = ahead.parse::<Type>() {
                    input.advance_to(&ahead);
                    self.ty(&mut ty);
                    ty.to_tokens(&mut rewritten);
                } else {
                    rewritten.extend([match input.parse()? {
                        TokenTree::Group(it) => with_stream(&it, self.in_tokens(it.stream())),
                        token => token,
                    }]);
                }
            }
            Ok(rewritten)
        };
        rewrite.parse2(tokens.clone()).unwrap_or(tokens)
    }
}
