//! Gives each node a column. The library could, but it would not keep the starts on the left.

use std::collections::VecDeque;

use super::graph::Graph;

pub fn assign(graph: &Graph) -> Vec<usize> {
    // Longest paths show how an ε-NFA was built, but they would stretch a DFA into one long row.
    if graph.has_silent_edges() {
        by_longest_path(graph)
    } else {
        by_shortest_path(graph)
    }
}

/// Every edge points to the right, except those that close a cycle or lead to a start.
fn by_longest_path(graph: &Graph) -> Vec<usize> {
    let mut seen = vec![false; graph.nodes.len()];
    let mut postorder = Vec::new();
    for root in starts_first(graph) {
        visit(graph, root, &mut seen, &mut postorder);
    }
    let mut columns = vec![0; graph.nodes.len()];
    while let Some(node) = postorder.pop() {
        for target in graph.targets(node) {
            if postorder.contains(&target) && !graph.is_start(target) {
                columns[target] = columns[target].max(columns[node] + 1);
            }
        }
    }
    columns
}

fn visit(graph: &Graph, node: usize, seen: &mut [bool], postorder: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[node], true) {
        for target in graph.targets(node) {
            visit(graph, target, seen, postorder);
        }
        postorder.push(node);
    }
}

/// No edge leads more than one column to the right.
fn by_shortest_path(graph: &Graph) -> Vec<usize> {
    let starts = (0..graph.nodes.len()).map(|node| graph.is_start(node).then_some(0));
    let mut columns: Vec<Option<usize>> = starts.collect();
    for root in starts_first(graph) {
        let mut queue = VecDeque::from([(root, *columns[root].get_or_insert(0))]);
        while let Some((node, column)) = queue.pop_front() {
            for target in graph.targets(node) {
                if columns[target].is_none() {
                    columns[target] = Some(column + 1);
                    queue.push_back((target, column + 1));
                }
            }
        }
    }
    columns.into_iter().flatten().collect()
}

fn starts_first(graph: &Graph) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..graph.nodes.len()).collect();
    nodes.sort_by_key(|&node| !graph.is_start(node));
    nodes
}
