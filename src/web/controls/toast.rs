//! Brief messages.

use std::cell::Cell;

use crate::web::dom;

/// Milliseconds for which a message stays: long enough to notice it, and to read each letter.
const SHORTEST_STAY: f64 = 3500.0;
const STAY_PER_LETTER: f64 = 60.0;

pub fn show(message: &str) {
    // The messages are counted, so that an earlier one's timer does not clear a later one.
    thread_local!(static SHOWN: Cell<u32> = const { Cell::new(0) });
    dom::set_text(&dom::find("#toast"), message);
    let this_one = SHOWN.get() + 1;
    SHOWN.set(this_one);
    dom::after(SHORTEST_STAY.max(STAY_PER_LETTER * message.len() as f64), move || {
        if SHOWN.get() == this_one {
            dom::clear(&dom::find("#toast"));
        }
    });
}
