//! A stack whose copies share their memory.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

/// Comparing two lists gives up after this many items, so that its time is bounded.
const MOST_COMPARED: usize = 256;

#[derive(Clone)]
pub(crate) struct SharedList<T>(Option<Shared<Node<T>>>);

struct Node<T> {
    item: T,
    rest: SharedList<T>,
}

impl<T> Drop for SharedList<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(first) = self.0.take() {
            release(first);
        }
    }
}

/// The default drop would recurse once for each node, and add its code to that of every lexer.
#[cold]
#[inline(never)]
fn release<T>(mut node: Shared<Node<T>>) {
    while let Some(next) = Shared::into_inner(node).and_then(|mut it| it.rest.0.take()) {
        node = next;
    }
}

impl<T: Copy + PartialEq> SharedList<T> {
    pub const EMPTY: Self = Self(None);

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The item that was pushed last.
    #[inline(always)]
    pub fn first(&self) -> Option<&T> {
        Some(&self.0.as_ref()?.item)
    }

    pub fn push(&mut self, item: T) {
        let rest = Self(self.0.take());
        self.0 = Some(Shared::new(Node { item, rest }));
    }

    pub fn pop(&mut self) -> Option<T> {
        let node = self.0.take()?;
        *self = node.rest.clone();
        Some(node.item)
    }

    /// Whether the items are the same. Very long lists that were built apart count as different.
    pub fn is_same(&self, other: &Self) -> bool {
        let (mut own, mut other) = (self, other);
        for _ in 0..MOST_COMPARED {
            match (&own.0, &other.0) {
                (None, None) => return true,
                (Some(left), Some(right)) if Shared::ptr_eq(left, right) => return true,
                (Some(left), Some(right)) if left.item == right.item => {
                    (own, other) = (&left.rest, &right.rest);
                }
                _ => return false,
            }
        }
        false
    }
}
