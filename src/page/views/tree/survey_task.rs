//! The paths of the shown block, counted past the levels that can be listed.

use serde::{Deserialize, Serialize};

use super::block::TreeBlock;
use super::survey::BlockSurvey;
use crate::Intervals;
use crate::codec::GeneralCodec;
use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Screen, WholeTask};

#[derive(Serialize, Deserialize)]
pub(super) struct SurveyTask {
    intervals: Intervals,
    precision: u32,
    source: Vec<bool>,
    steps: usize,
    seed: u32,
}

impl SurveyTask {
    fn new(settings: &Settings) -> Self {
        let Settings { precision, seed, time, .. } = *settings;
        let steps = settings.steps().max(time).min(settings.shown_length());
        Self { intervals: settings.intervals(), precision, source: settings.source(), steps, seed }
    }
}

impl WholeTask for SurveyTask {
    type Output = BlockSurvey;

    fn run(&self) -> Result<BlockSurvey, Error> {
        let codec = GeneralCodec::new(self.intervals, self.source.len(), self.precision, 0)?;
        BlockSurvey::new(codec, &self.source, self.steps, self.seed)
    }
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<SurveyTask> {
    vec![SurveyTask::new(settings)]
}

pub fn survey(model: &Model) -> Option<&BlockSurvey> {
    model.runs.finished(&SurveyTask::new(&model.settings))
}

/// The number of paths at one level.
#[derive(Clone, Copy, Debug)]
pub struct LevelCount {
    pub exact: Option<u64>,
    pub log2: f64,
    /// Whether it is an estimate that may be far off.
    pub degenerate: bool,
}

/// The paths after each number of symbols, as far as they are known.
pub fn level_counts(model: &Model) -> Vec<LevelCount> {
    if let Some(survey) = survey(model) {
        let levels = survey.levels.iter();
        return levels
            .map(|level| LevelCount {
                exact: level.exact_paths,
                log2: level.log2_paths,
                degenerate: level.degenerate,
            })
            .collect();
    }
    let listed = |paths: usize| LevelCount {
        exact: Some(paths as u64),
        log2: libm::log2(paths as f64),
        degenerate: false,
    };
    TreeBlock::of(model).levels.iter().map(Vec::len).map(listed).collect()
}
