//! Real decoder paths as dots under the curve.
//!
//! A dot's u is true. Its height means nothing, but follows the folds, so that a dot stays in its
//! branch and the dots fill the area under the curve evenly.

use crate::codec::{GeneralCodec, Reading};
use crate::experiment::samples::{Generation, PathSample, SampledPath};
use crate::page::drawing::{Point, Role, Sheet};
use crate::page::model::{Derived, Model};
use crate::page::views::shared::density::value_at;
use crate::page::views::shared::theory_task::TheoryCurve;
use crate::page::views::spectrum::series::Series;
use crate::page::views::spectrum::tasks::preview::within_a_frame;

pub const MOST_DOTS: usize = 300;
/// Each fold halves what a height owes to the earlier ones, so older folds move it by under a pixel.
const REMEMBERED_FOLDS: usize = TheoryCurve::MEMORY - 1;
/// Added to a branch's thickness, so that two empty branches share the height evenly.
const LEAST_THICKNESS: f64 = 1e-12;
/// The dots keep clear of the floor and the curve, between these shares of the height.
const LOWEST_SHARE: f64 = 0.015;
const SHARE_USED: f64 = 0.96;
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

const OPACITY: f64 = 0.85;
/// A dot's radius is this many times smaller than the side of a square as large as the sheet.
const SHEET_OVER_RADIUS: f64 = 280.0;
const SMALLEST_RADIUS: f64 = 1.25;
const LARGEST_RADIUS: f64 = 2.1;

/// The sample at the current step and at the one before, either of which may be in mid-fold.
pub struct Swarm {
    time: usize,
    before: Generation,
    now: Generation,
}

impl Derived for Swarm {
    fn derive(model: &Model) -> Self {
        let settings = &model.settings;
        let codec =
            GeneralCodec::new(settings.intervals(), settings.block_length, settings.precision, 0)
                .expect("the settings' ranges are the codec's");
        let messages = settings.codewords.min(within_a_frame(MOST_DOTS, settings.bias));
        let mut sample = PathSample::new(codec, settings.seed, messages, MOST_DOTS);
        let mut before = Generation::default();
        for step in 1..settings.time {
            if step + 1 == settings.time {
                before = sample.generation.clone();
            }
            sample.advance();
        }
        Self { time: settings.time, before, now: sample.generation }
    }
}

impl Swarm {
    pub fn at(&self, step: usize) -> &Generation {
        if step == self.time { &self.now } else { &self.before }
    }
}

/// How far up the curve a path's dot stands at this step, from 0 to 1.
///
/// Each fold put the path in the lower branch or the upper. Going back through the folds, each one
/// narrows the band of heights in which the dot must be.
pub fn height_share(path: &SampledPath, step: usize, series: &Series) -> f64 {
    let bars = series.intervals;
    let mut u = path.u;
    let mut band_floor = 0.0;
    let mut band_height = 1.0;
    for back in 0..(step - 1).min(REMEMBERED_FOLDS) {
        let shape_before = series.theory.shape(step - 1 - back);
        let u_before = |bit| bars.start(bit) + bars.width(bit) * u;
        let thickness =
            |bit| bars.width(bit) * value_at(shape_before, u_before(bit)) + LEAST_THICKNESS;
        let lower_thickness = thickness(false);
        let lower_share = lower_thickness / (lower_thickness + thickness(true));

        let bit = path.symbol_back(back);
        if bit {
            band_floor += band_height * lower_share;
            band_height *= 1.0 - lower_share;
        } else {
            band_height *= lower_share;
        }
        u = u_before(bit);
    }
    // Multiples of the golden ratio spread the first heights evenly.
    let first_share = (path.block as f64 * GOLDEN_RATIO + 0.3).fract();
    LOWEST_SHARE + SHARE_USED * (band_floor + band_height * first_share)
}

/// Dots gathered by colour, since each colour is drawn at once.
#[derive(Default)]
pub struct Dots {
    by_reading: [Vec<Point>; 3],
}

impl Dots {
    pub fn add(&mut self, reading: Reading, at: Point) {
        self.by_reading[reading as usize].push(at);
    }

    pub fn draw(&self, sheet: &mut Sheet, opacity: f64) {
        let side = sheet.bounds.area().sqrt() / sheet.weight();
        let radius = (side / SHEET_OVER_RADIUS).clamp(SMALLEST_RADIUS, LARGEST_RADIUS);
        for reading in [Reading::Zero, Reading::One, Reading::Ambiguous] {
            let centres = &self.by_reading[reading as usize];
            sheet.dots(centres, radius, Role::of_reading(reading), OPACITY * opacity);
        }
    }
}
