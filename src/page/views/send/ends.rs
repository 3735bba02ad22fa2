//! What the sender holds, and what reaches the receiver.

use crate::codec::Codeword;
use crate::page::model::{Derived, Model};
use crate::page::settings::Settings;

pub struct Ends {
    /// None where a codeword was received, so that there is no sender.
    pub message: Option<Vec<bool>>,
    pub codeword: Codeword,
    /// Empty while a received codeword has no copy.
    pub copy: Vec<bool>,
}

impl Ends {
    pub fn of(settings: &Settings) -> Self {
        if settings.is_receiving() {
            let codeword = settings.received.iter().copied().collect();
            return Self { message: None, codeword, copy: settings.typed_side.clone() };
        }
        Self {
            message: Some(settings.source()),
            codeword: settings.codeword(),
            copy: settings.side(),
        }
    }
}

impl Derived for Ends {
    fn derive(model: &Model) -> Self {
        Self::of(&model.settings)
    }
}
