//! From the text of a group to a named field.

use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

use crate::input::Source;
use crate::lexer::{Lexer, Lexloom};

/// The text of the current token's groups that have these indices, all found in one pass.
#[inline]
pub fn groups<'s, T: Lexloom<'s>, const COUNT: usize>(
    lexer: &Lexer<'s, T>,
    indices: [usize; COUNT],
) -> [Option<&'s T::Source>; COUNT] {
    let source = lexer.source;
    let mut texts = [None; COUNT];
    if let Some(groups) = lexer.state.groups(T::__tables(), source.__bytes()) {
        groups.find(|spans| {
            for (text, index) in texts.iter_mut().zip(indices) {
                *text = spans.get(index).map(|span| source.__part(span));
            }
        });
    }
    texts
}

/// Stands for a field of type `F`.
///
/// No trait can cover both slices and every `FromStr` type. So generated code calls `fill` on this type,
/// which dereferences to `Parsed::fill` unless the field is a reference.
pub struct Field<F>(Parsed<F>);

/// Stands for a field of type `F` that is not a slice.
pub struct Parsed<F>(PhantomData<F>);

impl<F> Field<F> {
    /// The field that a function picks out of a token.
    #[inline]
    pub fn of<T>(_: fn(&T) -> Option<&F>) -> Self {
        Self(Parsed(PhantomData))
    }
}

impl<F> Field<Option<F>> {
    /// The field inside the `Option`.
    #[inline]
    pub fn inner(self) -> Field<F> {
        Field(Parsed(PhantomData))
    }
}

impl<'s, F: ?Sized> Field<&'s F> {
    /// The text itself.
    #[inline]
    pub fn fill(&self, text: impl GroupSlice<&'s F>) -> Option<&'s F> {
        Some(text.into_field())
    }
}

impl<F> Deref for Field<F> {
    type Target = Parsed<F>;

    #[inline]
    fn deref(&self) -> &Parsed<F> {
        &self.0
    }
}

impl<F> Parsed<F> {
    /// Parses the text with `FromStr`.
    #[inline]
    pub fn fill<S: Source + ?Sized>(&self, text: &S) -> Option<F>
    where
        F: GroupValue,
    {
        F::of(text.__text()?)
    }
}

/// The text of a group, as a field that is a reference of type `F`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{F}` cannot hold a group, which is a `{Self}`",
    label = "this field takes the group of its name"
)]
pub trait GroupSlice<F> {
    fn into_field(self) -> F;
}

#[diagnostic::do_not_recommend]
impl<F> GroupSlice<F> for F {
    #[inline]
    fn into_field(self) -> F {
        self
    }
}

/// Any other type that can take a group.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from a group",
    label = "this field takes the group of its name",
    note = "it must be a slice of the input or implement `FromStr`, and may be written as an `Option` of either"
)]
pub trait GroupValue: Sized {
    fn of(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> GroupValue for F {
    #[inline]
    fn of(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}
