//! Each codeword's own path counts, and the limit of their mean.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::count::CountTask;
use super::own_counts::{CodewordCounts, listed, measure};
use crate::Overlap;
use crate::error::Error;
use crate::experiment::PathCount;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Screen, Task, WholeTask};
use crate::theory::PathSpectrum;

/// Codewords times steps in one part.
const PART_WORK: usize = 30_000;
/// The band is found at this many steps at most, which is more than a chart can tell apart.
const BAND_STEPS: usize = 120;
/// The share of codewords that the band leaves out on each side.
const LEFT_OUT: f64 = 0.05;

#[derive(Serialize, Deserialize)]
pub(crate) struct CodewordsTask(PathCount);

/// A step, with the log₂ of the fewest and of the most paths of 90% of the codewords.
pub type BandEdge = (usize, f64, f64);

#[derive(Serialize, Deserialize)]
pub(crate) struct Listed {
    pub counts: CodewordCounts,
    #[serde(skip)]
    band: OnceCell<Vec<BandEdge>>,
}

impl CodewordsTask {
    pub fn new(settings: &Settings) -> Self {
        Self(settings.path_count(settings.q, settings.steps()))
    }

    fn division(&self) -> Division {
        Division::even(listed(&self.0), (PART_WORK / self.0.step_count()).clamp(2, 500))
    }
}

impl Task for CodewordsTask {
    type Output = Listed;
    type Kept = ();

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Listed, Error> {
        Ok(Listed {
            counts: measure(&self.0, self.division().units_of(part))?,
            band: OnceCell::new(),
        })
    }

    fn merge(listed: &mut Listed, next: Listed) {
        listed.counts.merge(&next.counts);
    }
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<CodewordsTask> {
    vec![CodewordsTask::new(settings)]
}

/// All the listed codewords, or else those of the preview.
pub fn own_counts(Model { settings, runs, .. }: &Model) -> Option<&CodewordCounts> {
    let previewed = || Some(&runs.preview(&CountTask::new(settings, settings.q), settings)?.1);
    runs.finished(&CodewordsTask::new(settings)).map(|listed| &listed.counts).or_else(previewed)
}

pub fn band(model: &Model) -> Vec<BandEdge> {
    match model.runs.finished(&CodewordsTask::new(&model.settings)) {
        Some(listed) => listed.band.get_or_init(|| band_of(&listed.counts)).clone(),
        None => own_counts(model).map_or_else(Vec::new, band_of),
    }
}

fn band_of(counts: &CodewordCounts) -> Vec<BandEdge> {
    let (steps, left_out) = (counts.step_count(), (LEFT_OUT * counts.codewords() as f64) as usize);
    let edge = |i: usize| {
        let (fewest, most) = counts.range_at(i, left_out);
        (i, fewest, most)
    };
    (1..steps).step_by(steps.div_ceil(BAND_STEPS)).chain([steps]).map(edge).collect()
}

/// ∫f², to which the mean of Jᵢ/(2q)ⁱ tends.
#[derive(Serialize, Deserialize)]
pub struct MeanLimit {
    q: Overlap,
    cells: usize,
}

impl WholeTask for MeanLimit {
    type Output = Option<f64>;

    fn run(&self) -> Result<Option<f64>, Error> {
        Ok(PathSpectrum::new(self.q, self.cells)?.integral_of_square())
    }
}

pub fn wanted_limit(&Settings { q, cells, bias, .. }: &Settings, _: &Screen) -> Vec<MeanLimit> {
    Vec::from_iter(bias.is_fair().then_some(MeanLimit { q, cells }))
}

/// There is none at a Pisot value or with a bias, or until it has been computed.
pub fn mean_limit(Model { settings, screen, runs, .. }: &Model) -> Option<f64> {
    *runs.finished(wanted_limit(settings, screen).first()?)?
}
