//! The `.jff` files of JFLAP, and the `.jflap` files of its version 8.

use std::collections::HashMap;

use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::Limits;
use roxmltree::{Document, Node};

use super::draft::{Draft, check_size};
use crate::symbol::{Meaning, Symbol};

const NOT_JFLAP: &str = "this XML is not a file of JFLAP";

pub(super) fn is_xml(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    // Markdown has XML's comments too.
    text.starts_with("<?xml") || text.starts_with('<') && text.contains("<structure")
}

pub(super) fn read(text: &str, limits: &Limits) -> Result<Draft, Diagnostic> {
    // XML wants its declaration first, where a paste may have put an empty line.
    let start = text.find('<').unwrap_or_default();
    let document =
        Document::parse(&text[start..]).map_err(|error| xml_fault(text, start, &error))?;
    let mut reader = Reader {
        draft: Draft::new(limits),
        ids: HashMap::new(),
        start,
    };
    let root = document.root_element();
    let automaton = match child(root, "type") {
        _ if !root.has_tag_name("structure") => return Err(reader.fault(root, NOT_JFLAP)),
        Some(kind) => reader.jff(root, kind, limits)?,
        None => reader.version_8(root, limits)?,
    };
    if !reader.draft.states.iter().any(|state| state.start) {
        let help = "in JFLAP, right-click a state and choose Initial";
        return Err(reader
            .fault(automaton, "no state is the initial one")
            .help(help));
    }
    Ok(reader.draft)
}

struct Reader {
    draft: Draft,
    /// By JFLAP's ids.
    ids: HashMap<String, usize>,
    /// The offset at which the XML starts.
    start: usize,
}

impl Reader {
    /// The start of an element's tag, with its name.
    fn span(&self, element: Node<'_, '_>) -> std::ops::Range<usize> {
        let start = self.start + element.range().start;
        let tag = &element.document().input_text()[element.range()];
        start
            ..start
                + tag
                    .find(|c: char| c.is_whitespace() || "/>".contains(c))
                    .unwrap_or(1)
    }

    fn fault(&self, element: Node<'_, '_>, message: &str) -> Diagnostic {
        Diagnostic::new(message).at(self.span(element))
    }

    fn check_kind(&self, element: Node<'_, '_>, kind: &str) -> Result<(), Diagnostic> {
        let message = format!("this file holds a `{kind}`, not a finite automaton");
        match kind {
            "fa" | "fsa" => Ok(()),
            _ => Err(self.fault(element, &message)),
        }
    }

    /// Refuses a child of `parent` that has none of these names.
    fn check_children(&self, parent: Node<'_, '_>, known: &[&str]) -> Result<(), Diagnostic> {
        let is_other =
            |node: &Node<'_, '_>| node.is_element() && !known.contains(&node.tag_name().name());
        parent.children().find(is_other).map_or(Ok(()), |other| {
            let name = other.tag_name().name();
            Err(self.fault(
                other,
                &format!("`<{name}>` is no part of a finite automaton"),
            ))
        })
    }

    /// Reads a `.jff` file, and gives the element of its automaton.
    fn jff<'a, 'i>(
        &mut self,
        root: Node<'a, 'i>,
        kind: Node<'_, '_>,
        limits: &Limits,
    ) -> Result<Node<'a, 'i>, Diagnostic> {
        self.check_kind(kind, content(kind).trim())?;
        // Before version 6, the states stood right in the root.
        let automaton = child(root, "automaton").unwrap_or(root);
        self.check_children(automaton, &["type", "state", "transition", "note"])?;
        for state in children(automaton, "state") {
            self.state(state)?;
        }
        for transition in children(automaton, "transition") {
            self.transition(transition, "read", limits)?;
        }
        Ok(automaton)
    }

    /// The same for a `.jflap` file, in which each part is a `<structure>` with a `type`.
    fn version_8<'a, 'i>(
        &mut self,
        root: Node<'a, 'i>,
        limits: &Limits,
    ) -> Result<Node<'a, 'i>, Diagnostic> {
        let of_type = |kind: &'static str| {
            root.descendants()
                .filter(move |node| node.attribute("type") == Some(kind))
        };
        let members = |kind| of_type(kind).flat_map(|set| set.children().filter(Node::is_element));
        let automaton = of_type("state_set")
            .next()
            .and_then(|set| set.parent_element());
        let automaton =
            automaton.ok_or_else(|| self.fault(root, "this XML holds no automaton of JFLAP"))?;
        self.check_kind(automaton, automaton.attribute("type").unwrap_or_default())?;
        let is_unclear = |symbol: &Node<'_, '_>| {
            content(*symbol).chars().nth(1).is_some() || content(*symbol) == "["
        };
        if let Some(symbol) = members("input_alph").find(is_unclear) {
            return Err(self.fault(
                symbol,
                "a symbol of JFLAP 8 must be one character other than `[`",
            ));
        }
        for state in members("state_set") {
            self.state(state)?;
        }
        for state in members("start_state") {
            let index = self.find(state)?;
            self.draft.states[index].start = true;
        }
        for state in members("final_states") {
            let index = self.find(state)?;
            self.draft.states[index].accepting = true;
        }
        for transition in members("transition_set") {
            self.transition(transition, "input", limits)?;
        }
        Ok(automaton)
    }

    /// The state whose id is the element's text, or that of its `<id>`.
    fn find(&self, element: Node<'_, '_>) -> Result<usize, Diagnostic> {
        let id = content(child(element, "id").unwrap_or(element));
        let fault = || self.fault(element, &format!("no state has the id `{}`", id.trim()));
        self.ids.get(id.trim()).copied().ok_or_else(fault)
    }

    fn state(&mut self, element: Node<'_, '_>) -> Result<(), Diagnostic> {
        let field = |name: &str| {
            let text = element
                .attribute(name)
                .map(str::to_owned)
                .or_else(|| child(element, name).map(content))?;
            Some(text.trim().to_owned()).filter(|text| !text.is_empty())
        };
        let id = field("id").ok_or_else(|| self.fault(element, "this state has no `id`"))?;
        let name = self
            .draft
            .unused_name(&field("name").unwrap_or(format!("q{id}")));
        let index = self.draft.add_state(&name, self.span(element));
        if self.ids.insert(id.clone(), index).is_some() {
            return Err(self.fault(element, &format!("another state has the id `{id}`")));
        }
        let state = &mut self.draft.states[index];
        state.start = child(element, "initial").is_some();
        state.accepting = child(element, "final").is_some();
        Ok(())
    }

    fn transition(
        &mut self,
        element: Node<'_, '_>,
        tag: &str,
        limits: &Limits,
    ) -> Result<(), Diagnostic> {
        let part = |name: &str| match children(element, name).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            _ => Err(self.fault(element, &format!("a transition needs one `<{name}>`"))),
        };
        let (from, to) = (self.find(part("from")?)?, self.find(part("to")?)?);
        // A move without a label reads nothing.
        let read = child(element, tag).map(|_| part(tag)).transpose()?;
        let (label, span) = (
            read.map(content).unwrap_or_default(),
            self.span(read.unwrap_or(element)),
        );
        check_size(
            self.draft.states.len() + label.len().saturating_sub(4),
            limits,
        )?;
        let symbols = symbols(&label).map_err(|fault| fault.at(span.clone()))?;
        let path: Vec<usize> = (symbols.into_iter())
            .map(|symbol| self.draft.add_symbol(symbol, span.clone()))
            .collect();
        self.draft.add_path(from, &path, to);
        Ok(())
    }
}

/// What a label reads, in a row. It is an error if its author may have meant what JFLAP does not.
fn symbols(label: &str) -> Result<Vec<Symbol>, Diagnostic> {
    let characters: Vec<char> = label.chars().collect();
    let whole = Symbol::read(label).ok();
    let has_sign =
        label.contains(char::is_alphanumeric) && !label.chars().all(char::is_alphanumeric);
    let (message, help) = match (&characters[..], whole) {
        ([], _) => return Ok(vec![Symbol::epsilon()]),
        (['[', first, '-', _, ']'], Some(class)) if !"^\\".contains(*first) => {
            return Ok(vec![class]);
        }
        _ if label.contains('[') => (
            "is not one range, and JFLAP takes any label with `[` for one",
            "write only a range such as `[0-9]`, and draw a transition for anything else",
        ),
        (_, Some(whole)) if whole.meaning == Meaning::Epsilon => (
            "could be ε, but JFLAP takes it for text",
            "for ε, leave the label empty; for text, choose another symbol",
        ),
        _ if has_sign => (
            "could be a choice, but JFLAP takes it for symbols in a row",
            "draw a transition for each symbol: side by side for a choice, or through new states for a row",
        ),
        _ => return Ok(characters.into_iter().map(Symbol::character).collect()),
    };
    Err(Diagnostic::new(format!("`{label}` {message}")).help(help))
}

fn children<'a, 'i>(parent: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    parent
        .children()
        .filter(move |node| node.has_tag_name(name))
}

fn child<'a, 'i>(parent: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    children(parent, name).next()
}

/// All the text within an element, which comments may cut into pieces.
fn content(element: Node<'_, '_>) -> String {
    let texts = element.descendants().filter(Node::is_text);
    texts.filter_map(|node| node.text()).collect()
}

fn xml_fault(text: &str, start: usize, error: &roxmltree::Error) -> Diagnostic {
    let place = error.pos();
    let lines = text[start..]
        .split_inclusive('\n')
        .take(place.row as usize - 1);
    let line = start + lines.map(str::len).sum::<usize>();
    let before = text[line..].chars().take(place.col as usize - 1);
    let at = line + before.map(char::len_utf8).sum::<usize>();
    let at = match error {
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            text.trim_end().len()
        }
        _ => at,
    };
    let cause = error.to_string().replace(&format!(" at {place}"), "");
    Diagnostic::new(format!("this XML cannot be read: {cause}")).at(at..at)
}
