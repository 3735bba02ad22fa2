//! What came of the receiver's search, in words.

use super::ends::Ends;
use super::receive_task::answer;
use crate::codec::Answer;
use crate::experiment::differing_bits;
use crate::page::drawing::format::{counted, grouped, percent};
use crate::page::model::Model;
use crate::page::settings::Settings;

/// A distance is suspect this many standard deviations above the noise's mean, and two bits more.
const SUSPECT_DEVIATIONS: f64 = 4.0;
const SUSPECT_BITS: f64 = 2.0;

/// What the receiver itself can say.
pub fn of_receiver(answer: &Answer, settings: &Settings) -> String {
    let distance = counted(answer.distance, "bit");
    doubt(answer, settings).unwrap_or_else(|| {
        format!("One message fits best. It differs from the copy in {distance}.")
    })
}

/// What only someone who knows the message can say.
pub fn of_onlooker(answer: &Answer, message: &[bool]) -> String {
    match differing_bits(message, &answer.bits) {
        0 => "The answer is the sender’s message.".into(),
        wrong => format!(
            "The answer is not the sender’s message: it has {}.",
            counted(wrong, "wrong bit")
        ),
    }
}

/// A script that takes the decoded bits must hear of any doubt about them.
pub fn caveats(model: &Model) -> Vec<String> {
    if model.derived::<Ends>().message.is_some() {
        return Vec::new();
    }
    answer(model).and_then(|answer| doubt(&answer, &model.settings)).into_iter().collect()
}

fn doubt(answer: &Answer, settings: &Settings) -> Option<String> {
    let distance = counted(answer.distance, "bit");
    let has_dropped_paths =
        answer.attempts.last().is_some_and(|last| last.paths_kept <= answer.paths_left);
    if answer.equally_likely == 0 && !has_dropped_paths {
        Some("Unsure: no path that was kept would be sent as this codeword. It may be damaged, or of another code.".into())
    } else if answer.unsure {
        let remedy = if settings.widens { "" } else { "Keep more paths. " };
        Some(format!(
            "Unsure: the search may have dropped the message. {remedy}The copy may be too noisy, or \
             the codeword damaged."
        ))
    } else if answer.equally_likely > 1 {
        let tied = grouped(answer.equally_likely as u64);
        Some(format!(
            "A tie: {tied} messages with this codeword are equally likely. This is one of them."
        ))
    } else if is_suspect(answer, settings.flip_probability) {
        let noise = percent(settings.flip_probability);
        Some(format!(
            "One message fits best, but it differs from the copy in {distance}, which is a lot for {noise} \
             noise. The copy may be noisier, or the codeword damaged."
        ))
    } else {
        None
    }
}

fn is_suspect(answer: &Answer, noise: f64) -> bool {
    let mean = answer.bits.len() as f64 * noise;
    let deviation = (mean * (1.0 - noise)).sqrt();
    answer.distance as f64 > mean + SUSPECT_DEVIATIONS * deviation + SUSPECT_BITS
}
