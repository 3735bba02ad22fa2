//! The real codec's path counts at one q.

use serde::{Deserialize, Serialize};

use super::own_counts::CodewordCounts;
use super::preview::{preview, within_a_frame};
use crate::Overlap;
use crate::error::Error;
use crate::experiment::paths::runner::CountRunner;
use crate::experiment::{PathCount, Tally};
use crate::page::settings::Settings;
use crate::page::work::{Division, Previewed, Screen, Task};

/// The seed's first blocks, which are counted within a frame and shown until the run has passed them.
pub const PREVIEWED_CODEWORDS: usize = 128;

#[derive(Serialize, Deserialize)]
pub(crate) struct CountTask(PathCount);

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<CountTask> {
    settings.overlaps().map(|q| CountTask::new(settings, q)).collect()
}

impl CountTask {
    pub fn new(settings: &Settings, q: Overlap) -> Self {
        Self(settings.path_count(q, settings.steps()))
    }

    fn division(&self) -> Division {
        Division::with_head_start(self.0.batches(), (4096 / self.0.step_count()).clamp(4, 8))
    }
}

impl Task for CountTask {
    type Output = Tally;
    type Kept = CountRunner;

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, kept: &mut Option<CountRunner>) -> Result<Tally, Error> {
        let batches = self.division().units_of(part);
        // The first points should not wait for the tables that the whole run needs.
        if part == 0 {
            return CountRunner::new(self.0, batches.len())?.run(batches);
        }
        let runner = kept.take().map_or_else(|| CountRunner::new(self.0, self.0.batches()), Ok)?;
        kept.insert(runner).run(batches)
    }

    fn merge(tally: &mut Tally, next: Tally) {
        tally.merge(&next);
    }
}

impl Previewed for CountTask {
    type Preview = (Tally, CodewordCounts);

    fn preview(&self, settings: &Settings) -> Option<Self::Preview> {
        preview(&self.0, within_a_frame(PREVIEWED_CODEWORDS, self.0.bias), &[settings.time]).ok()
    }
}
