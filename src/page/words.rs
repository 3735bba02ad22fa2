//! The page's live words and numbers, by the names that the markup gives their places.

#[derive(Default)]
pub struct Words {
    /// For `data-text` elements.
    pub texts: Vec<(&'static str, String)>,
    /// A `data-when` element is shown only while its flag is here, and raised.
    pub flags: Vec<(&'static str, bool)>,
    /// For `data-bits` elements.
    pub bits: Vec<(&'static str, BitRows)>,
    /// For `data-buttons` elements.
    pub buttons: Vec<BitButtons>,
}

/// A button for each bit, which flips that bit of a key's value.
#[derive(Clone, Debug, PartialEq)]
pub struct BitButtons {
    pub key: &'static str,
    pub shown: Vec<bool>,
    /// Which bits to mark as wrong.
    pub marked: Vec<bool>,
}

impl Words {
    pub fn say(&mut self, name: &'static str, text: impl Into<String>) {
        self.texts.push((name, text.into()));
    }

    /// A value that may still be on its way.
    pub fn say_when_known(&mut self, name: &'static str, text: Option<String>) {
        self.say(name, text.unwrap_or_else(|| "…".into()));
    }

    pub fn flag(&mut self, name: &'static str, raised: bool) {
        self.flags.push((name, raised));
    }

    /// Raises the first flag if the condition holds, and otherwise the second.
    pub fn choose(&mut self, condition: bool, if_so: &'static str, if_not: &'static str) {
        self.flag(if_so, condition);
        self.flag(if_not, !condition);
    }

    pub fn is_raised(&self, name: &str) -> bool {
        self.flags.iter().any(|&(flag, raised)| raised && flag == name)
    }

    /// Strings of bits, each with a label or none, to be shown one above another.
    pub fn show_bits(
        &mut self,
        name: &'static str,
        rows: &[(&'static str, &[bool])],
        cursor: Option<usize>,
    ) {
        let rows = rows.iter().map(|&(label, bits)| BitRow { label, bits: bits.to_vec() });
        self.bits.push((name, BitRows { rows: rows.collect(), cursor }));
    }
}

/// A label in full, and as it is where room is short.
pub struct Wordings {
    pub long: String,
    pub short: String,
}

impl Wordings {
    pub fn new(long: impl Into<String>, short: impl Into<String>) -> Self {
        Self { long: long.into(), short: short.into() }
    }

    /// For a label that cannot be shortened.
    pub fn only(text: String) -> Self {
        Self::new(text.clone(), text)
    }

    pub fn longest_first(&self) -> [&str; 2] {
        [&self.long, &self.short]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BitRow {
    pub label: &'static str,
    pub bits: Vec<bool>,
}

/// Rows after the first are marked where they differ from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BitRows {
    pub rows: Vec<BitRow>,
    /// The place of the current symbol, from 0.
    pub cursor: Option<usize>,
}

impl BitRows {
    /// How many bits stay together on a line.
    pub const LINE: usize = 32;
}
