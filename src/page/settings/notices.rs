//! Messages about input that could not be used, or may not be what was meant.

use super::Settings;
use crate::page::drawing::format::grouped;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notices {
    /// At most one for each key.
    refusals: Vec<(&'static str, String)>,
    /// About a link that was applied all the same.
    pub doubts: Vec<String>,
}

impl Notices {
    pub fn add(&mut self, key: &'static str, message: String) {
        self.withdraw(key);
        self.refusals.push((key, message));
    }

    pub fn withdraw(&mut self, key: &str) {
        self.refusals.retain(|(about, _)| *about != key);
    }

    pub fn concerns(&self, key: &str) -> bool {
        self.refusals.iter().any(|(about, _)| *about == key)
    }

    pub fn refusals(&self) -> impl Iterator<Item = &str> {
        self.refusals.iter().map(|(_, message)| message.as_str())
    }

    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.doubts.iter().map(String::as_str).chain(self.refusals())
    }

    /// Both blocks are kept when their lengths differ, since the reader may be about to mend either.
    pub fn check_lengths(&mut self, settings: &Settings) {
        const KEY: &str = "lengths";
        self.withdraw(KEY);
        if !settings.typed_side.is_empty() && !settings.uses_typed_side() {
            let (source, side) = (
                grouped(settings.shown_length() as u64),
                grouped(settings.typed_side.len() as u64),
            );
            let message = format!(
                "The source x has {source} bits, but the side information y has {side}. \
                 Until they match, y is made from p and the seed."
            );
            self.add(KEY, message);
        }
    }
}
