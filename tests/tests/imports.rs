//! No file of any crate imports from one that leads back to it.
//!
//! Only `use crate::` and `use super::` at the start of a line count, which leaves out unit tests.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The text of each module, by its path: `crate::lanes::walk`.
type Sources = BTreeMap<String, String>;

fn read_modules(folder: &Path, module: &str, sources: &mut Sources) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let module = match path.file_stem().unwrap().to_str().unwrap() {
            "lib" | "main" | "mod" => module.to_owned(),
            name => format!("{module}::{name}"),
        };
        if path.is_dir() {
            read_modules(&path, &module, sources);
        } else {
            sources.insert(module, fs::read_to_string(path).unwrap());
        }
    }
}

fn parent(path: &str) -> Option<&str> {
    Some(path.rsplit_once("::")?.0)
}

/// The items of a module that are not within another, each from its keyword to the file's end.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.match_indices('\n').map(|(at, _)| at + 1);
    [0].into_iter().chain(starts).map(|at| {
        let visibilities = ["pub ", "pub(crate) ", "pub(super) "].into_iter();
        let mut bare = visibilities.filter_map(|it| text[at..].strip_prefix(it));
        bare.next().unwrap_or(&text[at..])
    })
}

/// Every path in the tree of a `use`.
fn paths(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (vec![String::new()], Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let mut words = piece.trim_end_matches(['{', '}', ',']).split_whitespace();
        let path = words.next().map(|it| prefixes.last().unwrap().clone() + it);
        match piece.chars().last() {
            Some('{') => prefixes.extend(path),
            last => {
                paths.extend(path);
                prefixes.truncate(prefixes.len() - usize::from(last == Some('}')));
            }
        }
    }
    paths
}

/// Each path that a module uses, from `crate` on.
fn used_paths(module: &str, sources: &Sources) -> Vec<String> {
    let trees = items(&sources[module]).filter_map(|item| item.strip_prefix("use "));
    let paths = trees.flat_map(|tree| paths(tree.split_once(';').unwrap().0));
    let absolute = paths.filter_map(|path| {
        let (mut base, mut rest) = (module, path.as_str());
        while let Some(after) = rest.strip_prefix("super::") {
            (base, rest) = (parent(base).unwrap(), after);
        }
        let child = format!("{module}::{}", rest.split("::").next()?);
        match rest.starts_with("crate::") {
            true => Some(path),
            false => {
                (base != module || sources.contains_key(&child)).then(|| format!("{base}::{rest}"))
            }
        }
    });
    absolute.collect()
}

/// The module that defines what a path names, even if another module passes it on.
fn home<'a>(path: &str, sources: &'a Sources) -> &'a str {
    let mut outward = std::iter::successors(Some(path), |it| parent(it));
    let (module, _) = outward.find_map(|it| sources.get_key_value(it)).unwrap();
    let name = &path[module.len()..];
    let mut passed_on = used_paths(module, sources).into_iter();
    let origin = passed_on.find(|other| !name.is_empty() && other.ends_with(name) && other != path);
    origin.map_or(module, |origin| home(&origin, sources))
}

/// The modules that `module` imports from. It has its children at hand without a `use`.
fn imports<'a>(module: &str, sources: &'a Sources) -> Vec<&'a str> {
    let used = used_paths(module, sources).into_iter();
    let children = sources.keys().filter(|it| parent(it) == Some(module));
    (used.map(|path| home(&path, sources)))
        .chain(children.map(String::as_str))
        .collect()
}

/// A child that adds methods to its parent's type, and offers no item, counts as that parent.
fn owner<'a>(module: &'a str, sources: &Sources) -> &'a str {
    let lines = || sources[module].lines();
    let adds_methods = lines().any(|line| line.starts_with("impl"));
    let offers_items = lines().any(|line| line.starts_with("pub"));
    match parent(module) {
        Some(parent) if parent != "crate" && adds_methods && !offers_items => parent,
        _ => module,
    }
}

/// The modules that lead back to themselves.
fn in_circles(sources: &Sources) -> Vec<&str> {
    let mut graph: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for module in sources.keys() {
        let from = owner(module, sources);
        let targets = imports(module, sources)
            .into_iter()
            .map(|it| owner(it, sources));
        graph
            .entry(from)
            .or_default()
            .extend(targets.filter(|&to| to != from));
    }
    let leads_back = |start: &&str| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = pending.pop() {
            pending.extend(graph[module].iter().filter(|&&it| seen.insert(it)));
        }
        seen.contains(start)
    };
    graph.keys().copied().filter(leads_back).collect()
}

#[test]
fn no_crate_has_a_circle() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates");
    let mut found = Vec::new();
    for entry in fs::read_dir(crates).unwrap() {
        let (folder, mut sources) = (entry.unwrap().path(), Sources::new());
        read_modules(&folder.join("src"), "crate", &mut sources);
        assert!(sources.len() > 1, "the files of {folder:?} have moved");
        let circles = in_circles(&sources);
        found.extend((!circles.is_empty()).then(|| format!("{folder:?}: {circles:?}")));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_unless_a_child_only_adds_methods() {
    let circles = |child: &str| {
        let files = [
            ("crate", "pub use a::A;"),
            ("crate::a", "pub struct A;"),
            ("crate::a::child", child),
            ("crate::b", "use crate::{\n    a::{self, A},\n    c::C,\n};"),
            ("crate::c", "pub struct C;"),
        ];
        let sources = files.map(|(name, text)| (name.into(), text.into())).into();
        in_circles(&sources).join(" ")
    };
    assert_eq!(circles("use crate::c::C;"), "");
    assert_eq!(circles("use super::A;\nimpl A {}"), "");
    assert_eq!(
        circles("use super::A;\nimpl A {}\npub struct D;"),
        "crate::a crate::a::child"
    );
    assert_eq!(circles("use crate::b::B;\nimpl A {}"), "crate::a crate::b");
    assert_eq!(
        circles("pub(crate) use super::super::A;"),
        "crate::a crate::a::child"
    );
    assert_eq!(
        circles("use crate::Root;"),
        "crate crate::a crate::a::child crate::b"
    );
}
