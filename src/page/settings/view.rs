//! The values of the key `view`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Why,
    Spectrum,
    Tree,
    Send,
    Decode,
    Map,
}

impl View {
    /// The name on the view's tab.
    pub fn title(self) -> &'static str {
        match self {
            Self::Why => "Story",
            Self::Spectrum => "Spectrum",
            Self::Tree => "Tree",
            Self::Send => "Send",
            Self::Decode => "Decode",
            Self::Map => "Map",
        }
    }

    pub const NAMES: [(&str, Self); 6] = [
        ("why", Self::Why),
        ("spectrum", Self::Spectrum),
        ("tree", Self::Tree),
        ("send", Self::Send),
        ("decode", Self::Decode),
        ("map", Self::Map),
    ];

    /// Whether the view has the controls that step through a message.
    pub fn has_time(self) -> bool {
        !matches!(self, Self::Why | Self::Send)
    }

    pub fn name(self) -> &'static str {
        let (name, _) = Self::NAMES[self as usize];
        name
    }
}
