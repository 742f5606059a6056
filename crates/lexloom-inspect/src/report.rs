//! The result of `inspect` and of a comparison.

/// A command's result, ready to print.
#[derive(Clone, Debug)]
pub struct Report {
    /// The whole output.
    pub text: String,
    /// False if two sides are not known to be the same, or a traced input has errors.
    pub clean: bool,
}
