//! "Did you mean" for misspelt names.

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing takes time with the square of the length.
    const LONGEST: usize = 64;
    let is_short = |name: &&str| name.chars().nth(LONGEST).is_none();
    let name = Some(name).filter(is_short)?;
    let wanted = name.to_lowercase();
    let length = wanted.chars().count();
    let allowed = length.div_ceil(3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(is_short)
        .filter_map(|candidate| {
            let lowercase = candidate.to_lowercase();
            let comparable = lowercase.chars().count().abs_diff(length) <= allowed;
            // This distance counts a swap of neighbours as one edit.
            comparable.then(|| (strsim::osa_distance(&wanted, &lowercase), candidate))
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_what_is_close() {
        let names = ["digit", "letter", "Text"];
        assert_eq!(nearest("digti", names), Some("digit"));
        assert_eq!(nearest("text", names), Some("Text"));
        assert_eq!(nearest("space", names), None);
    }
}
