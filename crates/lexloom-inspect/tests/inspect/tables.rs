//! NFA tables as people write and save them.

use lexloom_grammar::Limits;
use lexloom_inspect::{ExplainOptions, explain};
use lexloom_notation::Language;
use serde_json::{Value, json};

use crate::{difference, explained, regex, table};

const PLAIN: &str = "state a b ε\n->p {p,q} p -\nq - r -\n*r - - p\n";

const SPELLINGS: [&str; 19] = [
    "\u{FEFF}state a b ε\r\n->p {p,q} p -\r\nq - r -\r\n*r - - p",
    "state a b ε\r->p {p,q} p -\rq - r -\r*r - - p\r",
    "\n\nstate  a  b  eps  \n\n → p  {p, q}  {p}  ∅ \t\n   q  φ  [r]  {}\n * r  { }  -  p\n\n",
    "a b λ\np [p,q] p -\nq - r -\nr* - - p",
    "a b ϵ\np p, q p -\nq - r -\n*r - - p",
    "q δ(q,a) δ(q, b) δ(q,ε)\n->p p,q p -\nq - r -\n*r - - p",
    "\ta\tb\tε\n->p\tp, q\tp\t\nq\t\tr\t\n*r\t\t\tp\n",
    "state\ta\t\tb\tε\n->p\t\t{p,q}\tp\t-\nq\t\t-\t\tr\t-\n*r\t\t-\t\t-\tp\n",
    "# Ends in ab\n\n| δ | a | b | ε |\n|:--|:-:|---|---|\n| → **p** | p, q | p | |\n| q | | `r` | |\n| \\*r | | | p |\n",
    "| | a | b | ε |\n|-|-|-|-|\n|-&gt;p|{p,q}|p|-|\n|q|-|r|-|\n|*r|-|-|p|",
    "Q | a | b | ε\n--+---+---+--\np | {p,q} | p | -\nq | - | r | -\n*r | - | - | p",
    "     | a b ε\n-----+------\n->p  | {p,q} p -\n  q  | - r -\n *r  | - - p",
    "┌───┬───┐\n│ │ a │ b │ ε │\n│ p │ p,q │ p │ - │\n│ q │ - │ r │ - │\n│ *r │ - │ - │ p │\n└───┴───┘",
    "state,a,b,ε\n->p,\"{p,q}\",p,\nq,,r,\n*r,,,p\n,,,\n",
    "sep=;\nExercise 3;;;;\n;;;;\n;a;b;ε;\n'->p;p,q;p;-;\nq;-;r;-;\n*r;-;-;p;\n",
    ",state,a,b,ε\n→,p,{p,q},p,-\n,q,-,r,-\n*,r,-,-,p\n",
    "\"State\",\"a\",\"b\",\"ε\"\n\"->p\",\"p, q\",\"p\",\"\"\n\"q\",\"\",\"r\",\"\"\n\"*r\",\"\",\"\",\"p\"",
    "An NFA for ab\nstate a b ε\np {p,q} p -\nq - r -\n*r - - p",
    "State table, part 2: ends in ab\n```\na b ε\np {p,q} p -\nq - r -\n*r - - p\n```",
];

fn worked(text: &str) -> Value {
    explained(&table(text), ExplainOptions::default())
}

#[test]
fn every_spelling_is_the_same_automaton() {
    assert_eq!(difference(&table(PLAIN), &regex("[ab]*ab")), None);
    for spelling in SPELLINGS {
        assert_eq!(worked(spelling), worked(PLAIN), "{spelling}");
    }
}

#[test]
fn symbols_may_be_named_like_states_or_be_punctuation() {
    for (text, meant) in [
        ("0 1\n0 0 1\n*1 1 0", "0*1(0|10*1)*"),
        ("Odd ones here\nstate 0 1\n0 0 1\n*1 1 0", "0*1(0|10*1)*"),
        ("state + - . * [0-9]\n->*s s s s s s", r"[-+.*0-9]*"),
        ("* >\n*s s -", r"\**"),
        ("Q : = a\n->*s s s -", "[:=]*"),
        ("A title\nQ | 0\n->*0 | -\n1 | 0", ""),
        ("A title\nq / *\n->*s s -", "/*"),
        ("Final exam, part 2\nstate start stop\n->*1 - -\n2 - -", ""),
        ("δ,{,}\n->*s,s,-", r"\{*"),
        ("state a\n->p {p,none}\n*none -", "a+"),
        ("state a\n->*p q\nq p\nfinal q", "(aa)*"),
        ("state a b\n*q q -\n->p q p", "b*a+"),
        ("state a b\n->{p} {p,q} {p}\n*{p,q} {p,q} {p}", "[ab]*a"),
    ] {
        assert_eq!(difference(&table(text), &regex(meant)), None, "{text}");
    }
}

#[test]
fn columns_keep_the_headers_order_and_states_are_found_in_it() {
    let found = worked("state b a\n->p q r\n*q - -\n*r - -");
    assert_eq!(found["symbols"], json!(["b", "a"]));
    assert_eq!(found["dfa"][1]["set"], json!(["q"]));
}

#[test]
fn a_bad_table_gets_its_line_and_cell() {
    for (text, message, culprit) in [
        (
            "state a b\n\n->p p {p,z}\n",
            "line 3, cell 3: the state `z` has no row",
            "{p,z}",
        ),
        (
            "state,a,b\r\n->p,p,p\r\n*q,p,zz\r\n",
            "line 3, cell 3: the state `zz` has no row",
            "zz",
        ),
        (
            "| s | a |\n|---|---|\n| p | {p |",
            "line 3, cell 2: this set lacks its `}`",
            "{p",
        ),
        (
            "a b\np zz q\n*q q q\nr q q",
            "line 2, cell 2: the state `zz` has no row",
            "zz",
        ),
        (
            "state a b\n->p p\n*q q q",
            "line 2, cell 3: `p` has no cell for `b`",
            "",
        ),
        (
            "state a\n->p p q\n*q q",
            "line 2, cell 3: `p` has more cells than the header's 1 column of symbols",
            "q",
        ),
        (
            "state a\n->p p\n*p p",
            "line 3, cell 1: `p` already has a row, on line 2",
            "*p",
        ),
        (
            "state eps ε\n->p p p",
            "line 1, cell 3: `ε` already has a column",
            "ε",
        ),
        (
            "state [z-a]\n->p p",
            "line 1, cell 2: `[z-a]` is not a character class",
            "[z-a]",
        ),
        (
            "->p p q\n*q q q",
            "line 1, cell 1: this is not a header of symbols",
            "->p",
        ),
    ] {
        let fault = Language::from_table("table", text, &Limits::default())
            .err()
            .expect(text);
        assert_eq!(
            (fault.message.as_str(), &text[fault.span().unwrap()]),
            (message, culprit)
        );
    }
}

#[test]
fn a_damaged_table_is_worked_or_gets_a_fault_within_its_text() {
    for spelling in SPELLINGS {
        for (at, removed) in spelling.char_indices() {
            let (before, after) = (&spelling[..at], &spelling[at + removed.len_utf8()..]);
            let inserted = ["", "\n", "|", "\"", "{", "\\", "*", ","][at % 8];
            for text in [before.to_owned(), format!("{before}{inserted}{after}")] {
                match Language::from_table("table", &text, &Limits::default()) {
                    Ok(language) => assert!(
                        explain(&language, &ExplainOptions::default()).is_ok(),
                        "{text}"
                    ),
                    Err(fault) => assert!(
                        fault.span().is_none_or(|span| text.get(span).is_some()),
                        "{text}"
                    ),
                }
            }
        }
    }
}
