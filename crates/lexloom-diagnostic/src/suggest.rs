//! "Did you mean" for misspelt names.

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing takes time with the square of the length.
    const LONGEST: usize = 64;
    let is_short = |name: &&str| name.chars().nth(LONGEST).is_none();
    let name = Some(name).filter(is_short)?;
    let wanted: Vec<char> = name.to_lowercase().chars().collect();
    let allowed = wanted.len().div_ceil(3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(is_short)
        .filter_map(|candidate| {
            let letters: Vec<char> = candidate.to_lowercase().chars().collect();
            let comparable = letters.len().abs_diff(wanted.len()) <= allowed;
            comparable.then(|| (edit_distance(&wanted, &letters), candidate))
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours, one each.
fn edit_distance(left: &[char], right: &[char]) -> usize {
    let mut rows = vec![(0..=right.len()).collect::<Vec<usize>>()];
    for i in 0..left.len() {
        let mut row = vec![i + 1];
        for j in 0..right.len() {
            let replace = rows[i][j] + usize::from(left[i] != right[j]);
            let mut best = replace.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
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
