//! Three ways to order the nodes from left to right. Each gives every node's column.

use std::collections::VecDeque;

use super::graph::Graph;

/// Every edge points to the right, except those that close a cycle.
pub fn by_longest_path(graph: &Graph) -> Vec<i32> {
    let mut columns = vec![0; graph.nodes.len()];
    let mut is_final = vec![false; graph.nodes.len()];
    for node in reverse_postorder(graph) {
        is_final[node] = true;
        for target in graph.targets(node) {
            if !is_final[target] && !graph.is_start(target) {
                columns[target] = columns[target].max(columns[node] + 1);
            }
        }
    }
    columns
}

/// No edge leads more than one column to the right.
pub fn by_shortest_path(graph: &Graph) -> Vec<i32> {
    let starts = (0..graph.nodes.len()).map(|node| graph.is_start(node).then_some(0));
    let mut columns: Vec<Option<i32>> = starts.collect();
    for root in roots(graph) {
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

/// A column for each node: the starts, then the others in their own order.
pub fn one_each(graph: &Graph) -> Vec<i32> {
    let mut columns = vec![0; graph.nodes.len()];
    for (node, column) in roots(graph).into_iter().zip(0..) {
        columns[node] = column;
    }
    columns
}

/// Every node, with the starts first.
fn roots(graph: &Graph) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..graph.nodes.len()).collect();
    nodes.sort_by_key(|&node| !graph.is_start(node));
    nodes
}

fn reverse_postorder(graph: &Graph) -> Vec<usize> {
    let mut seen = vec![false; graph.nodes.len()];
    let mut order = Vec::new();
    for root in roots(graph) {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut path = vec![root];
        while let Some(&node) = path.last() {
            match graph.targets(node).find(|&target| !seen[target]) {
                Some(target) => {
                    seen[target] = true;
                    path.push(target);
                }
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}
