//! Rows for nodes whose columns are known.
//!
//! The branches that leave a node are stacked around its row, and the node where they meet again
//! returns to that row. The dominator tree of the edges that point right says which nodes those
//! are. For Thompson's construction, this recovers the nesting of the regex.

use super::graph::{Cell, Graph};

pub fn place(graph: &Graph, columns: &[i32]) -> Vec<Cell> {
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_key(|&node| columns[node]);
    let mut sources = vec![Vec::new(); columns.len()];
    for edge in &graph.edges {
        if columns[edge.from] < columns[edge.to] {
            sources[edge.to].push(edge.from);
        }
    }
    let dominators = dominators(&order, &sources, columns);
    let mut blocks = vec![Block::default(); columns.len()];
    let gather = |parent: Option<usize>, blocks: &mut [Block]| {
        let children = order.iter().filter(|&&node| dominators[node] == parent);
        let (branches, joins): (Vec<usize>, _) =
            children.partition(|&&child| sources[child].len() < 2);
        let mut take = |child: usize| std::mem::take(&mut blocks[child]);
        let mut block = Block::stack(branches.into_iter().map(&mut take).collect());
        for join in joins {
            block.add_near_middle(take(join));
        }
        block
    };
    for &node in order.iter().rev() {
        let mut block = gather(Some(node), &mut blocks);
        block.add_head(graph, node, columns[node]);
        blocks[node] = block;
    }
    let mut cells = vec![Cell::default(); columns.len()];
    for member in gather(None, &mut blocks).0 {
        cells[member.node] = member.cell;
    }
    cells
}

/// For each node, the last one that every path to it goes through.
fn dominators(order: &[usize], sources: &[Vec<usize>], columns: &[i32]) -> Vec<Option<usize>> {
    let mut dominators: Vec<Option<usize>> = vec![None; order.len()];
    for &node in order {
        let common = |mut first: usize, &(mut second): &usize| {
            while first != second {
                if columns[first] < columns[second] {
                    (first, second) = (second, first);
                }
                first = dominators[first]?;
            }
            Some(first)
        };
        dominators[node] = sources[node]
            .split_first()
            .and_then(|(&first, others)| others.iter().try_fold(first, common));
    }
    dominators
}

/// A node in row 0, with all that it dominates.
#[derive(Clone, Default)]
struct Block(Vec<Member>);

#[derive(Clone, Copy)]
struct Member {
    node: usize,
    cell: Cell,
    /// The rows that are kept free for its arcs.
    above: i32,
    below: i32,
}

impl Member {
    fn top(&self) -> i32 {
        self.cell.row + self.above
    }

    fn bottom(&self) -> i32 {
        self.cell.row - self.below
    }
}

impl Block {
    /// From the top down, with row 0 midway between the first head and the last.
    fn stack(blocks: Vec<Self>) -> Self {
        let mut stack = Self::default();
        let mut head = 0;
        for block in blocks {
            let top = block.0.iter().map(Member::top).max().unwrap_or(0);
            if let Some(bottom) = stack.0.iter().map(Member::bottom).min() {
                head = bottom - 2 - top;
                // An even distance has a middle.
                head -= head.rem_euclid(2);
            }
            stack.0.extend(block.raised(head).0);
        }
        stack.raised(-head / 2)
    }

    fn raised(mut self, rows: i32) -> Self {
        for member in &mut self.0 {
            member.cell.row += rows;
        }
        self
    }

    fn add_near_middle(&mut self, mut other: Self) {
        // Rows 0, -1, 1, -2, 2 and so on.
        let mut step: i32 = -1;
        while self.overlaps(&other) {
            other = other.raised(step);
            step = -(step + step.signum());
        }
        self.0.extend(other.0);
    }

    fn overlaps(&self, other: &Self) -> bool {
        let is_taken = |cell| self.0.iter().any(|member| member.cell.overlaps(cell));
        other.0.iter().any(|member| is_taken(member.cell))
    }

    /// Keeps room above for the edges that come back to `node`, and below for those that skip ahead.
    fn add_head(&mut self, graph: &Graph, node: usize, column: i32) {
        let mut head = Member {
            node,
            cell: Cell { column, row: 0 },
            above: 0,
            below: 0,
        };
        for far in self.0.iter().filter(|member| member.cell.row == 0) {
            let spanned = || {
                let members = self.0.iter();
                members.filter(|member| member.cell.column < far.cell.column)
            };
            if graph.has_edge(far.node, node) {
                let top = spanned().map(Member::top).max();
                head.above = head.above.max(top.unwrap_or(0) + 1);
            }
            if graph.has_edge(node, far.node) {
                let bottom = spanned().map(Member::bottom).min();
                head.below = head.below.max(bottom.map_or(0, |bottom| 1 - bottom));
            }
        }
        self.0.push(head);
    }
}
