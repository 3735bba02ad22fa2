//! The words and the bits on the Send view's cards.

use super::ends::Ends;
use super::receive_task::answer;
use super::verdict;
use crate::page::drawing::format::{counted, saving};
use crate::page::model::Model;
use crate::page::settings::keys;
use crate::page::views::shared::typed_bits::{about_message, unread_field, unused_copy};
use crate::page::words::{BitButtons, BitRows, Words};

pub fn describe(model: &Model, words: &mut Words) {
    let ends = model.derived::<Ends>();
    words.choose(ends.message.is_some(), "sending", "receiving");
    describe_sender(model, &ends, words);
    describe_copy(model, &ends, words);
    describe_receiver(model, &ends, words);
}

fn describe_sender(model: &Model, ends: &Ends, words: &mut Words) {
    let message = ends.message.as_deref().unwrap_or_default();
    let codeword: Vec<_> = ends.codeword.bits().collect();
    let is_seeded = model.settings.typed_source.is_empty();
    let (length, sent) = (counted(message.len(), "bit"), counted(codeword.len(), "bit"));
    let saved = saving(message.len(), codeword.len());
    words.say("sent-bits", format!("The codeword for these {length} has {sent}: {saved}."));
    words.say("whose-message", about_message(model));
    words.flag("seeded", is_seeded);
    words.show_bits("seeded-message", &[("", message)], None);
    // A longer codeword has each line's place for its label.
    let label = if codeword.len() <= BitRows::LINE { "sent" } else { "" };
    words.show_bits("sent", &[(label, &codeword)], None);
}

fn describe_copy(model: &Model, ends: &Ends, words: &mut Words) {
    let settings = &model.settings;
    let truth = ends.message.as_ref().unwrap_or(&ends.copy);
    let marked: Vec<_> = ends.copy.iter().zip(truth).map(|(copy, truth)| copy != truth).collect();
    let wrong = counted(marked.iter().filter(|&&is_wrong| is_wrong).count(), "wrong bit");
    words.choose(marked.contains(&true), "noisy-copy", "exact-copy");
    let about = if ends.copy.is_empty() {
        String::new()
    } else if ends.message.is_none() {
        "The message, perhaps with wrong bits. Tap a bit to flip it.".into()
    } else if let Some(unused) = unused_copy(settings) {
        unused
    } else if settings.uses_typed_side() {
        format!("Your copy has {wrong}. Tap a bit to flip it.")
    } else {
        format!("This is the message with random noise: {wrong}. Tap a bit to flip it.")
    };
    words.say("about-copy", about);
    words.buttons.push(BitButtons { key: keys::SIDE.name, shown: ends.copy.clone(), marked });
}

fn describe_receiver(model: &Model, ends: &Ends, words: &mut Words) {
    let settings = &model.settings;
    let obstacle = match unread_field(model) {
        Some(field) => {
            Some(format!("Your {field} cannot be read as it stands, so there is no answer."))
        }
        None => settings.fault_in_received(),
    };
    let is_open = obstacle.is_none() && !model.awaits_decode();
    let answer = answer(model).filter(|_| is_open);
    let said = answer.as_ref().map(|answer| verdict::of_receiver(answer, settings));
    let checked = answer.as_ref().zip(ends.message.as_ref());
    words.flag("awaits-decode", obstacle.is_none() && model.awaits_decode());
    words.flag("decoded", is_open);
    words.say_when_known(
        "received-verdict",
        if is_open { said } else { obstacle.or(Some(String::new())) },
    );
    words.say(
        "onlooker",
        checked.map(|(answer, message)| verdict::of_onlooker(answer, message)).unwrap_or_default(),
    );
    words.say("received-left-out", model.pasted.left_out(keys::RECEIVED, settings));
    let decoded = answer.as_ref().map_or(&[][..], |answer| &answer.bits);
    words.show_bits("decoded", &[("copy", &ends.copy), ("answer", decoded)], None);
}
