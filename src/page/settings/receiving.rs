//! The settings of a receiver, which has a codeword and a copy, and no message.

use super::{Settings, View};
use crate::page::drawing::format::counted;

const NO_COPY: &str = "A received codeword needs the copy y, which is as long as the message.";

impl Settings {
    /// What a receiver needs to decode this view's codeword. That leaves out the message, and the
    /// seed that would give it away.
    pub fn for_receiver(&self) -> Self {
        Self {
            view: View::Send,
            q: self.q,
            bias: self.bias,
            // The paths that may be kept depend on n too.
            block_length: self.block_length,
            precision: self.precision,
            tail: Some(self.tail_for(self.shown_length())),
            flip_probability: self.flip_probability,
            paths_kept: self.paths_kept,
            widens: self.widens,
            metric: self.metric,
            typed_side: self.side(),
            received: self.codeword().bits().collect(),
            ..Self::default()
        }
    }

    /// Why a received codeword cannot be decoded, if it cannot.
    pub fn fault_in_received(&self) -> Option<String> {
        if !self.is_receiving() {
            return None;
        }
        if self.typed_side.is_empty() {
            return Some(NO_COPY.into());
        }
        // With a bias, codewords of one code differ in length.
        let found = self.received.len();
        let sent = self.bias.is_fair().then(|| self.codeword_length() as usize)?;
        (found != sent).then(|| {
            format!(
                "The codeword has {}, but for a copy of {} this code sends {sent}. Check the \
                 codeword for a lost or extra bit, and then q and the tail. If it is whole, set sent={found}.",
                counted(found, "bit"),
                counted(self.typed_side.len(), "bit")
            )
        })
    }
}
