//! Following a scan step by step, as `inspect` does.

/// Something that the scanner has done.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// The token's run is in this state, with the input read up to `at`.
    Reached {
        /// The state.
        state: u32,
        /// The offset of the next byte.
        at: usize,
    },
    /// Whether the next of that state's choices holds. A state with one certain accept has none.
    Choice(bool),
    /// A lazy rule has cut to this state.
    Cut(u32),
}

pub(super) trait Watcher {
    /// Whether to settle even the choices that cannot win.
    const IS_WATCHING: bool;

    fn see(&mut self, event: Event);
}

/// Ignores every event.
impl Watcher for () {
    const IS_WATCHING: bool = false;

    #[inline(always)]
    fn see(&mut self, _: Event) {}
}

impl Watcher for &mut dyn FnMut(Event) {
    const IS_WATCHING: bool = true;

    fn see(&mut self, event: Event) {
        self(event);
    }
}
