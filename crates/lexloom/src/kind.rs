//! The kinds of token, apart from what a token holds.
//!
//! These traits are not at the crate's root, so that `use lexloom::*` adds no `name` or `index` to your enum.

/// An enum without fields that lists a grammar's kinds of token.
///
/// A token enum without fields is its own kind. For any other, `#[lexloom(kind = Name)]` defines an
/// enum with the same variants and no fields.
///
/// ```
/// use lexloom::Lexloom;
/// use lexloom::kind::TokenKind;
///
/// #[derive(Lexloom)]
/// #[lexloom(kind = Kind)]
/// enum Token<'s> {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     #[lexloom(label = "a number")]
///     Int(&'s str),
/// }
///
/// assert_eq!(Token::Int("7").kind(), Kind::Int);
/// assert_eq!(Kind::ALL, [Kind::Plus, Kind::Int]);
/// assert_eq!((Kind::Int.index(), Kind::from_index(0)), (1, Some(Kind::Plus)));
/// assert_eq!((Kind::Int.name(), Kind::Int.label()), ("Int", "a number"));
/// ```
pub trait TokenKind: Sized + 'static {
    /// Every kind, in the order of the variants.
    const ALL: &'static [Self];

    /// The kind's place in [`Self::ALL`].
    fn index(&self) -> usize;

    /// The kind at this place in [`Self::ALL`].
    fn from_index(index: usize) -> Option<Self>;

    /// The name of the variant.
    fn name(&self) -> &'static str;

    /// How an error message should name the kind; see [`Lexloom::kind_label`](crate::Lexloom::kind_label).
    fn label(&self) -> &'static str;
}

/// A token type that has an enum of kinds. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no enum of kinds",
    note = "a token enum with fields needs `#[lexloom(kind = Kind)]`"
)]
pub trait HasKind {
    /// The enum of kinds.
    type Kind: TokenKind;

    /// This token's kind.
    fn kind(&self) -> Self::Kind;
}

impl<K: TokenKind> HasKind for K {
    type Kind = K;

    #[inline]
    fn kind(&self) -> K {
        K::from_index(self.index()).expect("every kind has an index")
    }
}

/// The kind with an index that the tables have given.
pub(crate) fn kind_at<T: HasKind>(index: u32) -> Option<T::Kind> {
    T::Kind::from_index(index as usize)
}
