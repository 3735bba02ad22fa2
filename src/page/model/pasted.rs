//! The text in the fields for bits, where it says more than the settings do.

use crate::page::settings::{Key, Settings};

#[derive(Default)]
pub struct Pasted {
    fields: Vec<(&'static Key, Content)>,
}

enum Content {
    /// Text that cannot be read. It stays in its field until the reader mends it.
    Unread(String),
    /// Bits that were read from a part of the text, and the note that says so.
    Trimmed { bits: String, note: String },
}

impl Pasted {
    /// Notes a field's text, once its key has taken or refused it.
    pub fn note(&mut self, key: &'static Key, text: &str, is_refused: bool, settings: &Settings) {
        let content = if is_refused {
            Some(Content::Unread(text.into()))
        } else {
            key.note_on_bits(text).map(|note| Content::Trimmed { bits: key.spell(settings), note })
        };
        self.fields.retain(|(other, _)| *other != key);
        self.fields.extend(content.map(|content| (key, content)));
    }

    pub fn unread_text(&self, key: &Key) -> Option<&str> {
        match self.content(key)? {
            Content::Unread(text) => Some(text),
            Content::Trimmed { .. } => None,
        }
    }

    /// What was left out of the key's bits. Empty if nothing was, or other bits have come since.
    pub fn left_out(&self, key: &Key, settings: &Settings) -> &str {
        match self.content(key) {
            Some(Content::Trimmed { bits, note }) if *bits == key.spell(settings) => note,
            _ => "",
        }
    }

    fn content(&self, key: &Key) -> Option<&Content> {
        self.fields.iter().find(|(own, _)| *own == key).map(|(_, content)| content)
    }
}
