//! Joins JavaScript modules into one: an inline script has no files to import.

/// Each module keeps a scope of its own, and what it exports is in scope for those after it.
///
/// This reads modules as Prettier writes them, with `export` only before a declaration.
pub(super) fn bundle<'m>(modules: impl IntoIterator<Item = &'m str>) -> String {
    modules.into_iter().map(scoped).collect()
}

fn scoped(module: &str) -> String {
    let (mut body, mut exports) = (String::new(), Vec::new());
    let mut in_import = false;
    for line in module.split_inclusive('\n') {
        if in_import || line.starts_with("import ") {
            in_import = !line.contains(';');
        } else if let Some(declaration) = line.strip_prefix("export ") {
            exports.extend(declared_name(declaration));
            body += declaration;
        } else {
            body += line;
        }
    }
    let exports = exports.join(", ");
    format!("const {{ {exports} }} = (() => {{\n{body}return {{ {exports} }};\n}})();\n")
}

fn declared_name(declaration: &str) -> Option<&str> {
    declaration
        .split(|character: char| !character.is_alphanumeric() && character != '_')
        .find(|word| !["", "async", "class", "const", "function"].contains(word))
}
