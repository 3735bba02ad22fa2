//! Decodes random messages at every noise. Each part adds a few at each noise, so that the curve
//! sharpens as a whole.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::experiment::{ErrorRates, ErrorRun};
use crate::page::settings::{Scene, Settings};
use crate::page::views::shared::story_code::{BLOCK_BITS, TAIL, WIDEST};
use crate::page::views::why::standards::Standards;
use crate::page::work::{Screen, Task};

const PARTS: usize = 40;
/// A part's messages at a noise that the best code bears. It takes many to tell 99 in 100.
const MANY_MESSAGES: usize = 15;
/// A part's messages at a greater noise. It takes few to tell that most are lost.
const FEW_MESSAGES: usize = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct TrialsTask {
    q: Overlap,
    precision: u32,
    seed: u32,
}

pub fn wanted(settings: &Settings, screen: &Screen) -> Vec<TrialsTask> {
    if screen.shows(Scene::Verdict) { vec![TrialsTask::new(settings)] } else { Vec::new() }
}

impl Task for TrialsTask {
    /// A run for each of the standards' noises.
    type Output = Vec<ErrorRun>;
    type Kept = ();

    fn parts(&self) -> usize {
        PARTS
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Vec<ErrorRun>, Error> {
        let standards = Standards::new(self.q, self.precision);
        let mut runs = Vec::new();
        for &noise in &standards.noises {
            let per_part = if noise <= standards.best_borne { MANY_MESSAGES } else { FEW_MESSAGES };
            let messages = part * per_part..(part + 1) * per_part;
            runs.push(self.decode(messages, noise)?);
        }
        Ok(runs)
    }

    fn merge(runs: &mut Vec<ErrorRun>, later_runs: Vec<ErrorRun>) {
        for (run, later) in runs.iter_mut().zip(&later_runs) {
            run.merge(later);
        }
    }

    fn slowness(&self) -> f64 {
        4.0
    }
}

impl TrialsTask {
    pub fn new(settings: &Settings) -> Self {
        Self { q: settings.q, precision: settings.precision, seed: settings.seed }
    }

    /// Decodes the seed's messages with these numbers, from copies with this noise.
    fn decode(&self, messages: Range<usize>, noise: f64) -> Result<ErrorRun, Error> {
        let experiment = ErrorRates::new(self.q, noise)
            .block_length(BLOCK_BITS)
            .precision(self.precision)
            .tail(TAIL)
            .widening_up_to(WIDEST)
            .seed(self.seed);
        experiment.start()?.run_part(messages)
    }
}
