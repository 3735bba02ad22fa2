//! One bit's effect on a ramp, above the reader's own curve bit after bit.

use std::rc::Rc;

use super::polyline::Polyline;
use super::{BITS, averages, grid, ramp};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{counted, trimmed};
use crate::page::drawing::{
    Datum, Handle, Margins, MarkerStyle, Plot, Point, Rect, RectLayout, Role, Sheet, Span, Stroke,
    Target, Targets, TextStyle, Track,
};
use crate::page::model::{Action, Derived, Model};
use crate::page::settings::{Settings, Shape, keys};
use crate::page::views::shared::density::SPECTRUM;

/// The share of the chart's height that the ramp takes.
const RAMP_HEIGHT: f64 = 0.33;
/// Between that and the stills, in ems.
const GAP: f64 = 0.9;
/// In ems. A still has its heading above it, and two lines of words below.
const STILL_MARGINS: Margins = Margins { left: 0.7, top: 1.8, right: 0.7, bottom: 3.0 };
/// A curve is drawn in at most this many pieces.
const PIECES: usize = 100;
/// A slope below this is rounding, on a curve that is level.
const LEVEL: f64 = 1e-6;
const AREA_OPACITY: f64 = 0.07;
const CURVE: Stroke = Stroke { width: 1.4, ..SPECTRUM };
const KNOB: MarkerStyle = MarkerStyle::disc(3.8, Role::Accent);

struct Averages(Vec<Polyline>);

impl Derived for Averages {
    fn derive(model: &Model) -> Self {
        Self(averages(&model.settings))
    }
}

struct Flat<'a> {
    settings: &'a Settings,
    curves: Rc<Averages>,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Flat { settings: &model.settings, curves: model.derived() }))
}

impl Chart for Flat<'_> {
    fn title(&self) -> String {
        "What folds do to a slope".into()
    }

    fn caption(&self) -> String {
        "Above, one bit’s effect on a ramp. Below, a curve bit after bit, with its steepest slope as \
         a share of the first. Rescaling is left out."
            .into()
    }

    fn summary(&self) -> String {
        format!(
            "After {BITS} bits, {} of your curve’s steepest slope is left. No curve keeps over {}.",
            self.slope_left(BITS),
            self.most_left(BITS)
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let whole = sheet.bounds;
        let divide = whole.y0 + RAMP_HEIGHT * whole.height();
        ramp::draw(sheet, Rect { y1: divide, ..whole }, self.settings.q.get());
        sheet.level_line(whole.x0..whole.x1, divide + GAP / 2.0 * sheet.em, Stroke::GRID);
        let cells = grid::cells(Rect { y0: divide + GAP * sheet.em, ..whole }, sheet.em);
        let targets = cells.into_iter().map(|(read, cell)| self.draw_still(sheet, cell, read));
        Targets::Scatter(targets.collect())
    }

    fn table(&self) -> DataTable<'_> {
        DataTable::new(["bits read", "steepest slope", "at most"], BITS + 1, |read| {
            vec![read.to_string(), self.slope_left(read), self.most_left(read)]
        })
    }

    fn drag(&self, handle: usize, share: f64) -> Option<Action> {
        let height = (share * f64::from(Shape::HIGHEST)).round() as u8;
        Some(Action::set(keys::SHAPE, self.settings.shape.with_height(handle, height)?))
    }
}

impl Flat<'_> {
    /// The steepest slope after some bits, as a percentage of the first curve's.
    fn slope_left(&self, read: usize) -> String {
        let first = self.curves.0[0].steepest_slope();
        slope_percent(if first < LEVEL {
            0.0
        } else {
            self.curves.0[read].steepest_slope() / first
        })
    }

    fn most_left(&self, read: usize) -> String {
        slope_percent(libm::pow(self.settings.q.get(), read as f64))
    }

    fn draw_still(&self, sheet: &mut Sheet, cell: Rect, read: usize) -> Target {
        let frame = cell.within(STILL_MARGINS.scaled(sheet.em));
        let plot = Plot { frame, x: Span::UNIT, y: Span::new(0.0, Shape::HIGHEST.into()) };
        let outline = self.curves.0[read].outline(PIECES);
        let floor = [Datum::new(1.0, 0.0), Datum::new(0.0, 0.0)];
        plot.area(sheet, outline.iter().copied().chain(floor), Role::Ink, AREA_OPACITY);
        plot.rule(sheet, 0.0, Stroke::HAIRLINE);
        plot.curve(sheet, outline.iter().copied(), CURVE);
        self.write_around_still(sheet, cell, read);
        if read == 0 && !sheet.is_figure {
            self.draw_knobs(sheet, plot);
        }
        Target { row: read, at: plot.pinned(outline[outline.len() / 2]) }
    }

    fn write_around_still(&self, sheet: &mut Sheet, cell: Rect, read: usize) {
        let slope = self.slope_left(read);
        let [heading, upper, lower] = if read == 0 {
            ["your curve".into(), "steepest slope".into(), slope]
        } else {
            let heading = format!("after {}", counted(read, "bit"));
            [heading, format!("slope {slope}"), format!("at most {}", self.most_left(read))]
        };
        let em = sheet.em;
        let at = |y| Point::new(cell.center().x, y);
        sheet.label(&heading, at(cell.y0 + 0.7 * em), TextStyle::centred(Role::Ink).bold());
        sheet.label(&upper, at(cell.y1 - 2.0 * em), TextStyle::centred(Role::Ink));
        sheet.label(&lower, at(cell.y1 - 0.8 * em), TextStyle::centred(Role::Muted));
    }

    /// Draws a knob at each of the reader's heights, and gives each a strip to be dragged in.
    fn draw_knobs(&self, sheet: &mut Sheet, plot: Plot) {
        let heights = self.settings.shape.heights();
        let spacing = 1.0 / (heights.len() - 1) as f64;
        for (index, &digit) in heights.iter().enumerate() {
            let u = index as f64 * spacing;
            let at = plot.pixel(Datum::new(u, digit.into()));
            let reach = spacing * plot.frame.width() / 2.0;
            let x0 = (at.x - reach).max(plot.frame.x0 - sheet.em);
            let x1 = (at.x + reach).min(plot.frame.x1 + sheet.em);
            sheet.marker(at, KNOB);
            sheet.handles.push(Handle {
                name: format!("Your curve at u = {}", trimmed(u, 3)),
                value: format!("height {digit} of {}", Shape::HIGHEST),
                at,
                track: Track::Up { strip: Rect { x0, x1, ..plot.frame }, steps: Shape::HIGHEST },
            });
        }
    }
}

/// A share of a slope: to the nearest percent, but with a decimal while it is small.
fn slope_percent(share: f64) -> String {
    // A slope that just meets its bound must not round to the other side of it.
    let percent = 100.0 * share + LEVEL;
    if share < LEVEL {
        "0%".into()
    } else if percent < 0.05 {
        "<0.1%".into()
    } else {
        format!("{}%", trimmed(percent, if percent < 10.0 { 1 } else { 0 }))
    }
}
