//! Messages about input that could not be used, or may not be what was meant.

use super::{Key, Settings, View, keys};
use crate::page::drawing::format::{counted, grouped};

/// What a refusal is about. A newer one on the same subject takes its place.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Subject {
    Key(&'static Key),
    WholeLink,
    /// The source, the side information and a received codeword, whose lengths must agree.
    Lengths,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notices {
    refusals: Vec<(Subject, String)>,
    /// About a link that was applied all the same.
    pub doubts: Vec<String>,
}

impl Notices {
    /// Takes in how reading a key went: a refusal is shown, and a success withdraws the last one.
    pub fn note(&mut self, key: &'static Key, outcome: Result<(), String>) {
        self.set(Subject::Key(key), outcome.err());
    }

    pub fn withdraw(&mut self, key: &'static Key) {
        self.set(Subject::Key(key), None);
    }

    pub(super) fn refuse_link(&mut self, message: String) {
        self.set(Subject::WholeLink, Some(message));
    }

    pub fn concerns(&self, key: &'static Key) -> bool {
        self.refusals.iter().any(|(subject, _)| *subject == Subject::Key(key))
    }

    pub fn refusals(&self) -> impl Iterator<Item = &str> {
        self.refusals.iter().map(|(_, message)| message.as_str())
    }

    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.doubts.iter().map(String::as_str).chain(self.refusals())
    }

    /// Says so if the typed blocks differ in length. Both are kept, since the reader may be about
    /// to mend either.
    pub fn check_lengths(&mut self, settings: &Settings) {
        let refusal = settings.has_unused_side().then(|| lengths_message(settings));
        self.set(Subject::Lengths, refusal.or_else(|| settings.fault_in_received()));
    }

    /// Says so once, when a received codeword takes the place of a typed message.
    pub fn check_ignored_message(&mut self, settings: &Settings) {
        const IGNORED: &str =
            "The message x is ignored, since a received codeword is decoded without it.";
        self.doubts.retain(|doubt| doubt != IGNORED);
        if settings.is_receiving() && !settings.typed_source.is_empty() {
            self.doubts.push(IGNORED.into());
        }
    }

    pub fn withdraw_lengths(&mut self) {
        self.set(Subject::Lengths, None);
    }

    /// Says so if the story kept more paths than the view that follows it has memory for.
    pub fn check_paths_kept(&mut self, settings: &Settings) {
        let most = settings.most_paths_kept();
        if settings.view != View::Why && settings.paths_kept > most {
            let message = format!(
                "The paths kept are lowered from {} to {}, the most that fit in memory at {} bits.",
                grouped(settings.paths_kept as u64),
                grouped(most as u64),
                grouped(settings.longest_block() as u64)
            );
            self.note(keys::PATHS_KEPT, Err(message));
        }
    }

    fn set(&mut self, subject: Subject, refusal: Option<String>) {
        self.refusals.retain(|(other, _)| *other != subject);
        if let Some(message) = refusal {
            self.refusals.push((subject, message));
        }
    }
}

fn lengths_message(settings: &Settings) -> String {
    let source = counted(settings.shown_length(), "bit");
    let side = grouped(settings.typed_side.len() as u64);
    format!(
        "The message x has {source}, but the copy y has {side}. \
         Until they match, a random copy is used."
    )
}
