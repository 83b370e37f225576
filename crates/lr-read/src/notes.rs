//! Adding to the outline. A name is noted before it is taken, and where none comes next, nothing is.

use proc_macro2::{TokenStream, TokenTree};

use crate::cursor::Cursor;
use crate::outline::{Declaration, DeclarationKind, Mention, Role};

impl Cursor {
    pub(crate) fn note_declaration(&self, kind: DeclarationKind, docs: &TokenStream) {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else { return };
        let declaration = Declaration::new(kind, ident.clone(), docs.clone());
        self.outline.borrow_mut().declarations.push(declaration);
    }

    pub(crate) fn note_parameter(&self) {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else { return };
        if let Some(template) = self.outline.borrow_mut().declarations.last_mut() {
            template.parameters.push(ident.clone());
        }
    }

    pub(crate) fn note_mention(&self, role: Role) {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else { return };
        let mut outline = self.outline.borrow_mut();
        let rule = outline.declarations.len().checked_sub(1).filter(|_| role != Role::Token);
        outline.mentions.push(Mention { ident: ident.clone(), role, rule });
    }

    pub(crate) fn declarations_noted(&self) -> usize {
        self.outline.borrow().declarations.len()
    }

    /// Marks the declarations from number `first` on.
    pub(crate) fn note_left_out(&self, first: usize) {
        self.outline.borrow_mut().declarations[first..]
            .iter_mut()
            .for_each(|it| it.is_left_out = true);
    }

    /// Gives the last declaration its type.
    pub(crate) fn note_type(&self, ty: &TokenStream) {
        if let Some(declaration) = self.outline.borrow_mut().declarations.last_mut() {
            declaration.ty = Some(ty.clone());
        }
    }
}
