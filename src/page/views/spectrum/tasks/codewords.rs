//! Each codeword's own path counts, how they are spread at each step, and the limit of their mean.

use std::cell::OnceCell;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::count::CountTask;
use crate::Overlap;
use crate::error::Error;
use crate::experiment::samples::OwnCounts;
use crate::experiment::{Estimate, PathCount};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Screen, Task, WholeTask};
use crate::theory::PathSpectrum;

/// Codewords times steps in one part.
const PART_WORK: usize = 30_000;
const FEWEST_PER_PART: usize = 2;
const MOST_PER_PART: usize = 500;
/// Slices are taken at this many steps at most, which is more than a chart can tell apart.
const MOST_SLICES: usize = 120;
/// The share of codewords that the band leaves out on each side.
const LEFT_OUT: f64 = 0.05;

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<CodewordsTask> {
    vec![CodewordsTask::new(settings)]
}

/// The counts of all the listed codewords, or else of those in the preview.
pub fn own_counts(model: &Model) -> Option<&OwnCounts> {
    let Model { settings, runs, .. } = model;
    if let Some(listed) = runs.finished(&CodewordsTask::new(settings)) {
        return Some(&listed.counts);
    }
    let preview = runs.preview(&CountTask::new(settings, settings.q), settings)?;
    Some(&preview.own_counts)
}

#[derive(Serialize, Deserialize)]
pub(crate) struct CodewordsTask {
    experiment: PathCount,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Listed {
    pub counts: OwnCounts,
    /// The slices of the finished counts, kept from the first frame that draws them.
    #[serde(skip)]
    slices: OnceCell<Vec<Slice>>,
}

impl CodewordsTask {
    pub fn new(settings: &Settings) -> Self {
        Self { experiment: settings.path_count(settings.q, settings.steps()) }
    }

    /// The units of work are the listed codewords.
    fn division(&self) -> Division {
        let affordable = PART_WORK / self.experiment.step_count();
        let per_part = affordable.clamp(FEWEST_PER_PART, MOST_PER_PART);
        Division::even(self.experiment.listed_codewords(), per_part)
    }
}

impl Task for CodewordsTask {
    type Output = Listed;
    type Kept = ();

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Listed, Error> {
        let counts = self.experiment.own_counts(self.division().units_of(part))?;
        Ok(Listed { counts, slices: OnceCell::new() })
    }

    fn merge(listed: &mut Listed, next: Listed) {
        listed.counts.merge(&next.counts);
    }
}

/// How the codewords' counts are spread, at one step.
#[derive(Clone)]
pub struct Slice {
    pub step: usize,
    /// The band that holds 90% of the codewords, from the fewest paths to the most.
    pub log2_paths: Range<f64>,
    pub mean_log2_paths: Estimate,
    pub is_exact: bool,
}

/// Slices at evenly spaced steps, from the first to the last.
pub fn slices(model: &Model) -> Vec<Slice> {
    match model.runs.finished(&CodewordsTask::new(&model.settings)) {
        Some(listed) => listed.slices.get_or_init(|| slices_of(&listed.counts)).clone(),
        None => own_counts(model).map(slices_of).unwrap_or_default(),
    }
}

fn slices_of(counts: &OwnCounts) -> Vec<Slice> {
    let last = counts.step_count();
    let left_out = (LEFT_OUT * counts.codewords() as f64) as usize;
    let slice = |step| Slice {
        step,
        log2_paths: counts.log2_range_at(step, left_out),
        mean_log2_paths: counts.mean_log2_at(step),
        is_exact: counts.at(step).all(|count| count.exact_paths.is_some()),
    };
    (1..last).step_by(last.div_ceil(MOST_SLICES)).chain([last]).map(slice).collect()
}

/// The limit of the mean is wanted only for fair bits.
pub fn wanted_limit(settings: &Settings, _: &Screen) -> Vec<MeanLimitTask> {
    if !settings.bias.is_fair() {
        return Vec::new();
    }
    vec![MeanLimitTask { q: settings.q, cells: settings.cells }]
}

/// ∫f², to which the mean of Jᵢ/(2q)ⁱ tends. There is none at a Pisot value or with a bias, or
/// until it has been computed.
pub fn mean_limit(model: &Model) -> Option<f64> {
    let task = wanted_limit(&model.settings, &model.screen).pop()?;
    *model.runs.finished(&task)?
}

#[derive(Serialize, Deserialize)]
pub struct MeanLimitTask {
    q: Overlap,
    cells: usize,
}

impl WholeTask for MeanLimitTask {
    type Output = Option<f64>;

    fn run(&self) -> Result<Option<f64>, Error> {
        Ok(PathSpectrum::new(self.q, self.cells)?.integral_of_square())
    }
}
