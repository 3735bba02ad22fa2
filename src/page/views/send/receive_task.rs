//! The receiver's search. It is given the codeword, the copy and the code, and never the message.

use serde::{Deserialize, Serialize};

use super::ends::Ends;
use crate::codec::{Answer, Codeword, Decoder, WideningDecoder};
use crate::error::Error;
use crate::experiment::{ErrorRates, Metric};
use crate::page::model::{Derived, Model};
use crate::page::settings::Settings;
use crate::page::work::{Screen, Task};

/// A search of up to this many paths times bits takes a few milliseconds, and needs no worker.
const WITHIN_A_FRAME: usize = 1 << 18;
/// The widest search takes as long as this many usual parts.
const SLOWNESS: f64 = 8.0;

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<ReceiveTask> {
    if is_quick(settings) {
        return Vec::new();
    }
    ReceiveTask::new(settings, &Ends::of(settings)).into_iter().collect()
}

fn is_quick(settings: &Settings) -> bool {
    let is_plain = !settings.widens && settings.metric == Metric::Plain;
    is_plain && settings.shown_length() * settings.paths_kept <= WITHIN_A_FRAME
}

/// The answer, once there is one.
pub fn answer(model: &Model) -> Option<Answer> {
    let settings = &model.settings;
    if is_quick(settings) {
        return model.derived::<QuickAnswer>().0.clone();
    }
    model.runs.finished(&ReceiveTask::new(settings, &model.derived())?).cloned()
}

struct QuickAnswer(Option<Answer>);

impl Derived for QuickAnswer {
    fn derive(model: &Model) -> Self {
        let task = ReceiveTask::new(&model.settings, &model.derived());
        Self(task.and_then(|task| task.run(0, &mut None).ok()))
    }
}

/// Each part is one pass over the message, so that a widening search shows its progress.
#[derive(Serialize, Deserialize)]
pub struct ReceiveTask {
    search: ErrorRates,
    widths: Vec<usize>,
    codeword: Codeword,
    copy: Vec<bool>,
}

impl ReceiveTask {
    fn new(settings: &Settings, Ends { codeword, copy, .. }: &Ends) -> Option<Self> {
        if settings.fault_in_received().is_some() {
            return None;
        }
        // The seed would give a seeded message away.
        let search = settings.decoding(copy.len(), settings.flip_probability).seed(0);
        let widths = if settings.widens {
            WideningDecoder::widths(WideningDecoder::NARROWEST..=Decoder::widest(copy.len()))
                .collect()
        } else {
            vec![settings.paths_kept]
        };
        Some(Self { search, widths, codeword: codeword.clone(), copy: copy.clone() })
    }
}

impl Task for ReceiveTask {
    const SEQUENTIAL: bool = true;
    type Output = Answer;
    type Kept = ();

    fn parts(&self) -> usize {
        self.widths.len()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Answer, Error> {
        let receiver = self.search.paths_kept(self.widths[part]).receiver()?;
        receiver.decode(&self.codeword, &self.copy)
    }

    fn merge(answer: &mut Answer, wider: Answer) {
        *answer = wider;
    }

    fn is_enough(answer: &Answer) -> bool {
        !answer.unsure
    }

    fn slowness(&self) -> f64 {
        SLOWNESS
    }
}
