//! The folds as an animation to be saved: its moments, their times, and a figure of each.
//!
//! It has a model and a theory of its own, so the page can go on to other settings meanwhile.

use super::charts::time_spectrum::MOVING_SHARE;
use super::charts::time_spectrum::film::FilmFrame;
use super::pace::{REST, fold_time};
use super::series::Series;
use crate::page::export::{Figure, Style};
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

/// A frame, and the milliseconds for which it stays.
#[derive(Clone, Copy, Debug)]
pub struct Shot {
    pub moment: FoldMoment,
    pub milliseconds: f64,
}

pub struct Animation {
    pub shots: Vec<Shot>,
    pub style: Style,
    model: Model,
    theory: TheoryCurve,
    /// The share of the frame's height that a density of 1 takes, in every shot.
    unit: f64,
    link: String,
    caveats: Vec<String>,
}

impl Animation {
    /// The chart that can be animated.
    pub const CHART: &str = super::tasks::detail::CHART;

    /// The folds that lead to the settings' bit. Fails with the reason if the style is too large.
    pub fn new(
        settings: &Settings,
        style: Style,
        link: String,
        caveats: Vec<String>,
    ) -> Result<Self, String> {
        let style = style.for_animation()?;
        let folds = fold_count(settings);
        let task = TheoryTask { steps: folds, ..TheoryTask::new(settings, settings.q) };
        let theory = task.run_whole().map_err(|error| error.to_string())?;
        let mut model = Model::default();
        model.settings =
            Settings { time: 1, magnify: false, overlay: Vec::new(), ..settings.clone() };

        let series = series_of(&model, &theory);
        let units = (1..=folds).map(|step| FilmFrame::greatest_unit(&model, series, step));
        let unit = units.fold(f64::INFINITY, f64::min);
        Ok(Self { shots: shots(folds), style, model, theory, unit, link, caveats })
    }

    /// Lends the figure of a moment to `use_figure`.
    pub fn with_figure<T>(
        &mut self,
        moment: FoldMoment,
        use_figure: impl FnOnce(&Figure) -> T,
    ) -> T {
        if self.model.settings.time != moment.step {
            self.model.settings.time = moment.step;
            self.model.forget_derived();
        }
        let series = series_of(&self.model, &self.theory);
        let chart = FilmFrame::new(&self.model, series, moment, self.unit);
        let mut figure = Figure::new(&chart, &self.model.settings, &self.link);
        figure.caveats.clone_from(&self.caveats);
        figure.style = self.style;
        use_figure(&figure)
    }

    /// The width and the height of every frame.
    pub fn pixels(&mut self) -> [u16; 2] {
        let size = self.with_figure(self.shots[0].moment, |figure| figure.size());
        let pixels = (size * self.style.animation_ratio()).round();
        [pixels.width as u16, pixels.height as u16]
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
    let count = (MOVING_SHARE * stage_time / FRAME_TIME).round();
    let pause = (1.0 - MOVING_SHARE) * stage_time;
    let shot =
        move |progress, milliseconds| Shot { moment: FoldMoment { step, progress }, milliseconds };
    let moving = (1..count as usize).map(move |frame| {
        let share_left = 1.0 - MOVING_SHARE * frame as f64 / count;
        shot(stage.end() - share_left * Stage::LENGTH, FRAME_TIME)
    });
    moving.chain([shot(stage.end(), FRAME_TIME + pause + rest)])
}
