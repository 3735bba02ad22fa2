//! Says when the message or the copy that is shown is not the one in the reader's field.

use crate::page::drawing::format::counted;
use crate::page::model::Model;
use crate::page::settings::{Settings, View, keys};

/// Empty unless the message's field cannot be read.
pub fn about_message(model: &Model) -> String {
    if model.pasted.unread_text(keys::SOURCE).is_none() {
        return String::new();
    }
    let shown = match model.settings.typed_source.len() {
        0 => "a random one".into(),
        length => format!("the {} last read", counted(length, "bit")),
    };
    format!("Your message cannot be read as it stands, so this is for {shown}.")
}

/// Which field cannot be read, of those that the view uses.
pub fn unread_field(model: &Model) -> Option<&'static str> {
    let settings = &model.settings;
    let fields = [
        (keys::SOURCE, "message", !settings.is_receiving()),
        (keys::SIDE, "copy", true),
        (keys::RECEIVED, "codeword", settings.view == View::Send),
    ];
    let is_unread = |key| model.pasted.unread_text(key).is_some();
    fields.into_iter().find(|&(key, _, is_used)| is_used && is_unread(key)).map(|(_, name, _)| name)
}

/// Says so if the reader's copy has another length than the message.
pub fn unused_copy(settings: &Settings) -> Option<String> {
    settings.has_unused_side().then(|| {
        format!(
            "Your copy has {} and the message {}, so a random copy is used.",
            counted(settings.typed_side.len(), "bit"),
            counted(settings.shown_length(), "bit")
        )
    })
}

/// Empty if both are the reader's, or if neither is meant to be.
pub fn about_message_and_copy(model: &Model) -> String {
    let settings = &model.settings;
    let has_message = !settings.typed_source.is_empty();
    let has_copy = !settings.typed_side.is_empty();
    if let Some(field) = unread_field(model) {
        format!("Your {field} cannot be read as it stands, so there is no verdict.")
    } else if let Some(unused) = unused_copy(settings) {
        unused
    } else if has_message && !has_copy {
        "The copy is not yours: it is your message with random noise.".into()
    } else if has_copy && !has_message {
        "The message is not yours: your copy is compared with a random one.".into()
    } else {
        String::new()
    }
}
