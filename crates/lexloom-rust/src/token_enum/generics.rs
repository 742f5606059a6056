//! Which lifetime is the input's, and which types stand for the enum's parameters.

use lexloom_grammar::Diagnostic;
use lexloom_grammar::builder::{Name, unknown};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, GenericParam, Generics, Lifetime};

use super::Reader;
use super::arguments::Arguments;
use super::options::Choice;
use crate::token_tree::{is_punct, regroup};
use crate::{Header, Rebinding};

impl Reader {
    pub(super) fn choose_lifetime(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        self.choices.lifetime = Choice::Fresh;
        self.equals(arguments, "lifetime = 'a")?;
        arguments.open_fragment();
        let (span, is_lifetime) = (arguments.span(), arguments.eat('\''));
        match arguments.ident() {
            Some(name) if is_lifetime => {
                let site = self.site_between(span, name.span());
                self.choices.lifetime = Choice::Named(name, site);
            }
            Some(word) if word == "none" => {}
            _ => return Err(self.error(span, "expected a lifetime or `none`")),
        }
        Ok(())
    }

    pub(super) fn choose_type(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let name = self.word(arguments, "a type parameter, as in `type T = u64`")?;
        self.builder
            .once(&format!("type {}", name.text), name.site)?;
        let chosen = self
            .equals(arguments, "type T = u64")
            .and_then(|()| self.rust::<syn::Type>(arguments, "a type"));
        self.choices.types.push((name, chosen.clone().ok()));
        chosen.map(drop)
    }

    /// Works out the header of the `impl`.
    pub(super) fn settle_generics(&mut self, input: &DeriveInput) {
        let (name, generics) = (&input.ident, &input.generics);
        let own: Vec<&Lifetime> = generics.lifetimes().map(|each| &each.lifetime).collect();
        let source = self.source_lifetime(&own);
        let is_own = own.iter().any(|each| each.ident == source.ident);
        let extra = (!is_own).then(|| quote!(#source,));
        if matches!(self.choices.lifetime, Choice::Implicit) {
            self.name_source_lifetime(&source.ident);
        }
        let Some(types) = self.type_arguments(generics) else {
            self.item.header = open_header(input, extra, &source);
            return;
        };
        let is_source = |ident: &Ident| *ident == source.ident;
        let bound = generics.type_params().zip(&types);
        let borrowing: Vec<&Ident> = bound
            .filter(|(_, chosen)| mentions((*chosen).clone(), &is_source))
            .map(|(parameter, _)| &parameter.ident)
            .collect();
        let self_type = quote!(#name<#(#own,)* #(#types,)*>);
        let is_tied = own.len() > 1 || generics.lifetimes().any(|each| !each.bounds.is_empty());
        let rebinding = if !is_own && borrowing.is_empty() {
            Rebinding::Same
        } else if is_own && is_tied {
            Rebinding::Impossible
        } else {
            self.find_owned_fields(input, &|word| {
                is_source(word) || word == "Self" || borrowing.contains(&word)
            });
            let other = Ident::new("__input", Span::call_site());
            Rebinding::To(rename(self_type.clone(), &is_source, &other))
        };
        self.item.header = Header {
            parameters: quote!(#extra #(#own),*),
            source: source.to_token_stream(),
            self_type,
            where_clause: TokenStream::new(),
            rebinding,
        };
    }

    fn find_owned_fields(&mut self, input: &DeriveInput, borrows: &dyn Fn(&Ident) -> bool) {
        let Data::Enum(data) = &input.data else {
            return;
        };
        for (variant, written) in self.item.variants.iter_mut().zip(&data.variants) {
            let fields = written.fields.iter().enumerate().map(|(index, field)| {
                let name = field.ident.as_ref();
                let name = name.map_or_else(|| index.to_string(), Ident::to_string);
                (!mentions(field.ty.to_token_stream(), borrows)).then_some(name)
            });
            variant.owned_fields = fields.collect();
        }
    }

    fn source_lifetime(&mut self, own: &[&Lifetime]) -> Lifetime {
        let error = match (&self.choices.lifetime, own) {
            (Choice::Fresh, _) | (Choice::Implicit, []) => return fresh_lifetime(own),
            (Choice::Implicit, [only]) => return (*only).clone(),
            (Choice::Implicit, [first, second, ..]) => {
                let site = self.site_between(second.apostrophe, second.ident.span());
                Diagnostic::error(site, "which of the lifetimes is the input's?").help(format!(
                    "add `#[lexloom(lifetime = {first})]`, or `lifetime = none` if no token borrows"
                ))
            }
            (Choice::Named(name, site), _) => match own.iter().find(|each| each.ident == *name) {
                Some(&found) => return found.clone(),
                None => Diagnostic::error(*site, format!("the enum has no lifetime `'{name}`")),
            },
        };
        self.builder.report(error);
        own.first()
            .map_or_else(|| fresh_lifetime(own), |&first| first.clone())
    }

    /// Gives the input's lifetime its real name wherever attributes leave that implicit.
    ///
    /// As in logos, it goes by `'s`, and is every lifetime of a `type T = …`, written or elided.
    fn name_source_lifetime(&mut self, source: &Ident) {
        let types = self.choices.types.iter_mut();
        for chosen in types.filter_map(|(_, chosen)| chosen.as_mut()) {
            *chosen = rename(spell_out_elided(chosen.clone()), &|_| true, source);
        }
        if source != "s" {
            let item = &mut self.item;
            let callbacks = item.callbacks.iter_mut().chain([&mut item.error_callback]);
            let special = item
                .variants
                .iter_mut()
                .map(|variant| &mut variant.callback);
            let callbacks = callbacks
                .chain(special)
                .flatten()
                .map(|callback| &mut callback.tokens);
            for tokens in callbacks.chain(&mut item.extras).chain(&mut item.error) {
                *tokens = rename(tokens.clone(), &|old| old == "s", source);
            }
        }
    }

    /// The type for each parameter; `None`, after an error, if one is left open.
    fn type_arguments(&mut self, generics: &Generics) -> Option<Vec<TokenStream>> {
        let mut unused = std::mem::take(&mut self.choices.types);
        let (mut types, mut open) = (Vec::new(), Vec::new());
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(_) => {}
                GenericParam::Type(parameter) => {
                    let name = self.name(&parameter.ident);
                    let at = unused.iter().position(|(each, _)| each.text == name.text);
                    types.push(at.and_then(|at| unused.remove(at).1));
                    open.extend(at.is_none().then_some(name));
                }
                GenericParam::Const(parameter) => {
                    let message = "a token enum cannot have const parameters";
                    let error = self.error(parameter.ident.span(), message);
                    self.builder.report(error);
                    types.push(None);
                }
            }
        }
        self.report_unpaired(&unused, &open);
        types.into_iter().collect()
    }

    /// Reports choices for no parameter, or else parameters without a choice.
    fn report_unpaired(&mut self, unused: &[(Name, Option<TokenStream>)], open: &[Name]) {
        let open_names: Vec<&str> = open.iter().map(|name| name.text.as_str()).collect();
        for (name, _) in unused {
            let mut error = unknown("type parameter", name, &open_names);
            error.help.truncate(open.len());
            self.builder.report(error);
        }
        for Name { text, site } in open.iter().skip(unused.len()) {
            let error = Diagnostic::error(*site, format!("the lexer needs a type for `{text}`"))
                .help(format!("add `#[lexloom(type {text} = …)]`"));
            self.builder.report(error);
        }
    }
}

/// A header that leaves every parameter open, for the stub that follows an error.
fn open_header(input: &DeriveInput, extra: Option<TokenStream>, source: &Lifetime) -> Header {
    let (parameters, arguments, where_clause) = input.generics.split_for_impl();
    let mut bracketed: Vec<TokenTree> = parameters.to_token_stream().into_iter().collect();
    bracketed.pop();
    let (name, parameters) = (&input.ident, bracketed.iter().skip(1));
    Header {
        parameters: quote!(#extra #(#parameters)*),
        source: source.to_token_stream(),
        self_type: quote!(#name #arguments),
        where_clause: where_clause.to_token_stream(),
        rebinding: Rebinding::Impossible,
    }
}

fn mentions(tokens: TokenStream, is_meant: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => is_meant(&word),
        TokenTree::Group(group) => mentions(group.stream(), is_meant),
        _ => false,
    })
}

/// The lifetime `'s`, with underscores added until the enum has none of that name.
fn fresh_lifetime(own: &[&Lifetime]) -> Lifetime {
    let mut name = "s".to_owned();
    while own.iter().any(|each| each.ident == name) {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// Gives the name `new` to each lifetime that `is_meant` picks.
fn rename(tokens: TokenStream, is_meant: &dyn Fn(&Ident) -> bool, new: &Ident) -> TokenStream {
    let mut after_apostrophe = false;
    let renamed = tokens.into_iter().map(|tree| {
        match (
            std::mem::replace(&mut after_apostrophe, is_punct(&tree, '\'')),
            tree,
        ) {
            (true, TokenTree::Ident(old)) if is_meant(&old) => new.clone().into(),
            (_, TokenTree::Group(group)) => regroup(&group, rename(group.stream(), is_meant, new)),
            (_, other) => other,
        }
    });
    renamed.collect()
}

/// Turns each `&T` of a type into `&'_ T`.
fn spell_out_elided(tokens: TokenStream) -> TokenStream {
    let mut spelt = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(tree) = tokens.next() {
        let is_elided = is_punct(&tree, '&') && !tokens.peek().is_some_and(|t| is_punct(t, '\''));
        spelt.extend(match tree {
            TokenTree::Group(group) => regroup(&group, spell_out_elided(group.stream())).into(),
            _ if is_elided => quote!(&'_),
            other => TokenStream::from(other),
        });
    }
    spelt
}
