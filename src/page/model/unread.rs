//! The bits that stand in a field and cannot be read. They stay there until the reader mends them.

use crate::page::settings::Key;

#[derive(Default)]
pub struct Unread {
    texts: Vec<(&'static Key, String)>,
}

impl Unread {
    /// Notes the text that a key has refused, or with `None` that it has taken one.
    pub fn note(&mut self, key: &'static Key, refused: Option<&str>) {
        self.texts.retain(|(other, _)| *other != key);
        self.texts.extend(refused.map(|text| (key, text.into())));
    }

    pub fn text_of(&self, key: &Key) -> Option<&str> {
        self.texts.iter().find(|(own, _)| *own == key).map(|(_, text)| text.as_str())
    }
}
