//! The folds as an animation to be saved: their moments, their times, and a chart of each.
//!
//! It has a model and a theory of its own, so the page can go on to other settings meanwhile.

use super::charts::time_spectrum::MOVING_SHARE;
use super::charts::time_spectrum::film::FilmFrame;
use super::pace::{REST, fold_time};
use super::series::Series;
use crate::page::chart::Chart;
use crate::page::drawing::format::counted;
use crate::page::export::{Film, Shot};
use crate::page::model::{FoldMoment, Model};
use crate::page::settings::{Settings, Stage};
use crate::page::views::shared::theory_task::{TheoryCurve, TheoryTask};

const FOLDS_AT_FIRST_BIT: usize = 3;
const MOST_FOLDS: usize = 12;
/// Times are in milliseconds. Quicker frames would make the file larger in proportion.
const FRAME_TIME: f64 = 70.0;
/// The rests before the first fold, at each of its stages, and after the last fold.
const OPENING_REST: f64 = 1200.0;
const STAGE_REST: f64 = 1200.0;
const LAST_REST: f64 = 2500.0;

pub struct FoldFilm {
    model: Model,
    theory: TheoryCurve,
    /// The share of the frame's height that a density of 1 takes, in every shot.
    unit: f64,
}

impl FoldFilm {
    /// The folds that lead to the settings' bit.
    pub fn new(settings: &Settings) -> Self {
        let folds = fold_count(settings);
        let task = TheoryTask { steps: folds, ..TheoryTask::new(settings, settings.q) };
        let theory = task.run_whole().expect("the settings' ranges are the theory's");
        let mut model = Model::default();
        model.settings =
            Settings { time: 1, magnify: false, overlay: Vec::new(), ..settings.clone() };

        let series = series_of(&model, &theory);
        let units = (1..=folds).map(|step| FilmFrame::greatest_unit(&model, series, step));
        let unit = units.fold(f64::INFINITY, f64::min);
        Self { model, theory, unit }
    }
}

impl Film for FoldFilm {
    fn shots(&self) -> Vec<Shot> {
        shots(self.theory.steps.len())
    }

    fn chart_at(&mut self, moment: FoldMoment) -> (Box<dyn Chart + '_>, &Settings) {
        if self.model.settings.time != moment.step {
            self.model.settings.time = moment.step;
            self.model.forget_derived();
        }
        let series = series_of(&self.model, &self.theory);
        (Box::new(FilmFrame::new(&self.model, series, moment, self.unit)), &self.model.settings)
    }
}

/// Tells the reader how long the animation would be, and what sets that.
pub fn length_in_words(settings: &Settings) -> String {
    let folds = counted(fold_count(settings), "fold");
    match settings.time {
        1 => format!("A GIF of {folds}. A later bit sets its end."),
        _ => format!("A GIF of {folds}, from bit 1."),
    }
}

fn series_of<'a>(model: &Model, theory: &'a TheoryCurve) -> Series<'a> {
    Series { intervals: model.settings.intervals(), theory, tally: None, is_first_look: false }
}

/// A fold that is held is played to its end.
fn fold_count(settings: &Settings) -> usize {
    match (settings.time, settings.stage) {
        (1, _) => FOLDS_AT_FIRST_BIT,
        (time, None) => (time - 1).min(MOST_FOLDS),
        (time, Some(_)) => time.min(MOST_FOLDS),
    }
}

fn shots(folds: usize) -> Vec<Shot> {
    let opening = FoldMoment { step: 1, progress: 0.0 };
    let mut shots = vec![Shot { moment: opening, milliseconds: OPENING_REST }];
    for step in 1..=folds {
        for stage in Stage::ALL {
            let rest = match stage {
                Stage::Rescale if step == folds => LAST_REST,
                _ if step == 1 => STAGE_REST,
                Stage::Rescale => REST,
                _ => 0.0,
            };
            shots.extend(shots_of_stage(step, stage, rest));
        }
    }
    shots
}

/// A stage's move at the page's pace. Its last shot stays for the page's pause, and `rest` more.
fn shots_of_stage(step: usize, stage: Stage, rest: f64) -> impl Iterator<Item = Shot> {
    let stage_time = fold_time(step + 1) * Stage::LENGTH;
    let count = (MOVING_SHARE * stage_time / FRAME_TIME).floor();
    let pause = stage_time - count * FRAME_TIME;
    let shot =
        move |progress, milliseconds| Shot { moment: FoldMoment { step, progress }, milliseconds };
    let moving = (1..count as usize).map(move |frame| {
        let share_left = 1.0 - MOVING_SHARE * frame as f64 / count;
        shot(stage.end() - share_left * Stage::LENGTH, FRAME_TIME)
    });
    moving.chain([shot(stage.end(), FRAME_TIME + pause + rest)])
}
