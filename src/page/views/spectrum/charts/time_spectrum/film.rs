//! One frame of the saved animation: a moment of a fold, under its bit, its factor and its move.
//!
//! A figure's own words are the same in every frame, so that its margins stand still. Those that
//! change have lines of their own here.

use super::dots::MOST_DOTS;
use super::fold::{Fold, explain};
use super::fold_picture::steady_unit;
use super::{Picture, SpectrumChart};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::fixed;
use crate::page::drawing::{Point, Role, Sheet, Targets, TextStyle};
use crate::page::model::{FoldMoment, Model};
use crate::page::views::spectrum::series::Series;

/// From the top to the middle of the factor's line, to that of the move's, and to the chart, in ems.
const FACTOR_DEPTH: f64 = 0.7;
const MOVE_DEPTH: f64 = 2.2;
const CHART_DEPTH: f64 = 3.2;
const FACTOR_SIZE: f64 = 1.2;
/// The room for the longest name of a move, in ems.
const MOVE_WIDTH: f64 = 4.7;

pub struct FilmFrame<'a> {
    chart: SpectrumChart<'a>,
    moment: FoldMoment,
    gamma: f64,
}

impl<'a> FilmFrame<'a> {
    /// The model must be at the moment's step. `unit` is the height of a density of 1.
    pub fn new(model: &'a Model, series: Series<'a>, moment: FoldMoment, unit: f64) -> Self {
        let mut fold = Fold::new(model, series, moment);
        fold.fixed_unit = Some(unit);
        let gamma = fold.gamma();
        let chart = SpectrumChart { settings: &model.settings, picture: Picture::Fold(fold) };
        Self { chart, moment, gamma }
    }

    /// The greatest `unit` at which the fold of this step fits.
    pub fn greatest_unit(model: &Model, series: Series, step: usize) -> f64 {
        steady_unit(&Fold::new(model, series, FoldMoment { step, progress: 0.0 }))
    }

    fn write_factor(&self, sheet: &mut Sheet) {
        let (bit, factor) = (self.moment.step, fixed(self.gamma, 3));
        let short = format!("Bit {bit}: paths × {factor}");
        let long = format!("Bit {bit} multiplies the paths by {factor}, on average");
        let at = Point::new(sheet.bounds.x0, sheet.bounds.y0 + FACTOR_DEPTH * sheet.em);
        let style = TextStyle::left(Role::Ink).bold().sized(FACTOR_SIZE);
        sheet.label_that_fits(&[&long, &short], sheet.bounds.width(), at, style);
    }

    fn write_move(&self, sheet: &mut Sheet) {
        let stage = self.moment.stage();
        let at = Point::new(sheet.bounds.x0, sheet.bounds.y0 + MOVE_DEPTH * sheet.em);
        sheet.label(stage.title(), at, TextStyle::left(Role::Ink).bold());
        let beside = Point::new(at.x + MOVE_WIDTH * sheet.em, at.y);
        if sheet.text_width(explain(stage)) <= sheet.bounds.x1 - beside.x && !sheet.is_bare {
            sheet.label(explain(stage), beside, TextStyle::left(Role::Ink));
        }
    }
}

impl Chart for FilmFrame<'_> {
    fn title(&self) -> String {
        "Each bit folds the curve".into()
    }

    fn caption(&self) -> String {
        format!(
            "Curve: theory. Dots: real paths at arbitrary heights, thinned after a bit that leaves \
             over {MOST_DOTS}. Violet ones fork."
        )
    }

    fn summary(&self) -> String {
        self.chart.summary()
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.write_factor(sheet);
        self.write_move(sheet);
        sheet.bounds.y0 += CHART_DEPTH * sheet.em;
        self.chart.draw(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        self.chart.table()
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn good_height(&self) -> f64 {
        CHART_DEPTH + 16.0
    }
}
