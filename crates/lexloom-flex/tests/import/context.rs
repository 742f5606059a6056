//! Trailing context, which flex counts in the length of a match.

use lexloom_flex::{Options, import};

use crate::support::Imported;

fn scanner(first: &str, second: &str) -> String {
    format!("%x S\n%%\n{first} return A;\n{second} return B;\n")
}

#[test]
fn nothing_changes_where_the_length_decides_nothing() {
    let items = Imported::exact(&scanner("[a-z]+/\"(\"", "[a-z]+")).items();
    assert_eq!(items, r"A = /[a-z]+(?=\()/; B = /[a-z]+/");
}

#[test]
fn a_rule_moves_up_to_win_a_tie() {
    let imported = Imported::exact(&scanner("[a-z]+", "if/[^(]"));
    assert_eq!(imported.items(), "B = b/if(?=[^(])/; A = /[a-z]+/");
    assert_eq!(imported.lex("if iffy if("), "B:if A:iffy A:if");
}

#[test]
fn a_longer_rival_gives_way() {
    let imported = Imported::exact(&scanner(r"[0-9]+\.", r"[0-9]+/\.\."));
    assert_eq!(imported.lex("1. 2.."), "A:1. B:2");
}

#[test]
fn a_rival_gives_way_only_where_the_rule_is_active() {
    let imported = Imported::exact(&(scanner("<*>ab", "^a/bc") + "! BEGIN S;"));
    assert_eq!(imported.lex("abc abc!\nabc"), "B:a A:ab A:ab");
}

#[test]
fn two_rules_with_context_are_ranked_by_their_whole_lengths() {
    let imported = Imported::exact(&scanner("ab/c", "a/bcd"));
    assert_eq!(imported.lex("abc abcd"), "A:ab B:a");
}

#[test]
fn a_rival_that_always_gives_way_is_left_out() {
    let imported = Imported::new(&scanner("a/b+", "ab"));
    assert_eq!(imported.items(), "A = /a(?=b+)/");
    assert_eq!(
        imported.warnings,
        ["ab: this rule can never win, and is left out"]
    );
}

#[test]
fn a_tail_of_fixed_length_is_safe_unless_flex_searches_for_it() {
    let todos = |above: &str| Imported::new(&format!("{above}\na+/a ;")).todos.len();
    assert_eq!(
        ["%%", "%%\nb |", "%option lex-compat\n%%"].map(todos),
        [0, 1, 1]
    );
}

#[test]
fn what_cannot_be_made_up_for_is_left_to_do_with_an_example() {
    let text = scanner("a/bb", "ab+");
    let todos = import(&text, &Options::default()).unwrap().todos;
    let labels = todos.iter().flat_map(|todo| &todo.labels);
    let labels: Vec<_> = labels
        .map(|label| (&text[label.place.clone()], &*label.message))
        .collect();
    assert_eq!(
        labels,
        [
            ("a/bb", ""),
            ("ab+", "in the spec, this beats it on \"abb\"")
        ]
    );
    assert_eq!(
        Imported::new(&scanner("a+/(a|b)", "c")).todos,
        ["a+/(a|b): flex may let this token run into its trailing context, as on \"aa\""]
    );
}
