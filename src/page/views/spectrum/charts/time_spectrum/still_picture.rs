//! Draws the spectrum at rest: its three regions, its dots, its curves and the codec's histogram.

use super::dots::{Dots, Swarm, height_share};
use super::frame::{MAGNIFIED_TOP, u_axis, usual_top, wash_regions, write_y_title};
use super::overlay::{self, Curve};
use super::still::{FIRST_HILL, Still, approximation_stroke};
use crate::page::drawing::format::subscript;
use crate::page::drawing::{
    Axis, Datum, Plot, Point, Rect, Role, Sheet, Span, Stroke, Targets, TextStyle, Tick, between,
};
use crate::page::views::shared::bars::Bars;
use crate::page::views::shared::density::{
    SAMPLES, SPECTRUM, coarsened, over_window, profile, value_at,
};

/// The left margin that the longer ticks need, in ems.
const ZOOMED_TICK_ROOM: f64 = 4.2;
const MAGNIFIED_TICK_ROOM: f64 = 5.4;
/// The room for each tick, in ems: of density on a plain chart and on a closer look, and of u.
const PLAIN_TICK_PITCH: f64 = 9.0;
const CLOSE_TICK_PITCH: f64 = 4.0;
const U_TICK_PITCH: f64 = 7.0;
/// The room under and over a zoomed curve, as shares of its range, which is at least the last.
const ROOM_BELOW: f64 = 0.6;
const ROOM_ABOVE: f64 = 0.12;
const LEAST_RANGE: f64 = 1e-4;

const OVERLAP_OPACITY: f64 = 0.05;
/// The overlap's words may be this wide even over a narrow overlap, in ems.
const OVERLAP_WORDS_ROOM: f64 = 21.0;
/// A curve gets finer once it climbs and falls more than this many pixels for each one across.
const STEEPEST_AT_FULL_WIDTH: f64 = 3.0;
const FINEST_LINE: f64 = 0.7;

impl Still<'_> {
    /// The left margin in ems, if a closer look has made the ticks longer than usual.
    pub fn room_for_long_ticks(&self) -> Option<f64> {
        if self.lens.magnifies() {
            Some(MAGNIFIED_TICK_ROOM)
        } else {
            self.is_zoomed().then_some(ZOOMED_TICK_ROOM)
        }
    }

    pub fn draw(&self, sheet: &mut Sheet, frame: Rect) -> Targets {
        let plot = self.draw_axes(sheet, frame);
        let heights = coarsened(&self.heights, self.bins_for(frame.width() * sheet.ratio));
        self.mark_overlap(sheet, &plot);
        wash_regions(sheet, &plot, Bars(self.series.intervals), &heights, 1.0);
        self.draw_references(sheet, &plot);
        // With several curves, dots under one of them would only be in the way.
        if !self.has_overlays() {
            self.draw_dots(sheet, &plot, &heights);
        }
        // The histogram goes over the dots, which in a narrow hill are dense enough to hide it.
        if let Some(histogram) = &self.histogram {
            histogram.draw(sheet, &plot);
        }
        plot.curve(sheet, profile(&heights, plot.x), stroke_for(&heights, &plot));
        self.draw_other_curves(sheet, &plot);
        if !self.has_overlays() {
            name_flat(sheet, &plot, &heights);
        }
        self.targets(&plot)
    }

    /// Every curve of gᵢ that is drawn, the current one first.
    fn curves(&self) -> Vec<Curve<'_>> {
        let mut curves = vec![Curve { step: self.time(), heights: &self.heights }];
        curves.extend(self.overlays.iter().map(|overlay| overlay.curve()));
        curves
    }

    fn draw_axes(&self, sheet: &mut Sheet, frame: Rect) -> Plot {
        let heights = self.wanted_heights().eased(sheet.easing);
        let y_axis = self.y_axis(heights, frame.height() / sheet.em);
        let mut x_axis = u_axis(sheet, self.series.intervals);
        if self.is_zoomed() {
            let ticks = frame.width() / (U_TICK_PITCH * sheet.em);
            x_axis = Axis::linear(self.window, ticks).titled(x_axis.title);
        }

        let step = if self.has_overlays() { "ᵢ".into() } else { subscript(self.time()) };
        let quantity = if self.lens.magnifies() {
            sheet.wording("density − 1", format!("g{step}(u) − 1"))
        } else {
            sheet.wording("density of paths", format!("time spectrum g{step}(u)"))
        };
        let mut y_title = vec![quantity];
        if !sheet.is_figure && !self.lens.magnifies() {
            y_title.push("gᵢ(u)".into());
        }
        if sheet.is_figure && !sheet.is_bare && !self.has_overlays() {
            y_title.push(format!("before bit {}", self.time()));
        }
        write_y_title(sheet, frame, &y_title);
        let plot = Plot { frame, x: x_axis.span, y: y_axis.span };
        plot.label_axes(sheet, &x_axis, &y_axis);
        plot
    }

    /// The range of heights that the y axis glides to.
    fn wanted_heights(&self) -> Span {
        let curves = self.curves();
        if self.lens.magnifies() {
            Span::new(0.0, MAGNIFIED_TOP)
        } else if self.is_zoomed() {
            // Detail only shows on an axis that fits it.
            let range = Span::around(curves.iter().flat_map(|curve| curve.heights).copied());
            let length = range.length().max(LEAST_RANGE);
            let low = (range.low() - ROOM_BELOW * length).max(0.0);
            Span::new(low, range.high() + ROOM_ABOVE * length)
        } else {
            let tops = curves.iter().map(|curve| usual_top(&self.series, curve.heights));
            Span::new(0.0, tops.fold(0.0, f64::max))
        }
    }

    fn y_axis(&self, heights: Span, height_in_ems: f64) -> Axis {
        if self.lens.magnifies() {
            return self.lens.axis(heights, height_in_ems / CLOSE_TICK_PITCH);
        }
        if self.is_zoomed() {
            return Axis::linear(heights, height_in_ems / CLOSE_TICK_PITCH);
        }
        let mut axis = Axis::linear(heights, height_in_ems / PLAIN_TICK_PITCH);
        axis.ticks.retain(|tick| tick.at != 1.0);
        axis.put_first(Tick::new(1.0, "1"));
        axis
    }

    /// Shades the overlap. Under the bars the shading reaches up to them, and holds its words.
    fn mark_overlap(&self, sheet: &mut Sheet, plot: &Plot) {
        let column = plot.band(self.series.intervals.overlap());
        if self.is_zoomed() {
            sheet.block(column, Role::Ambiguous, OVERLAP_OPACITY);
            return;
        }
        let up_to_bars = Rect { y0: column.y0 - 1.5 * sheet.em, ..column };
        sheet.block(up_to_bars, Role::Ambiguous, OVERLAP_OPACITY);

        let at = Point::new(column.center().x, column.y0 - 0.65 * sheet.em);
        let style = TextStyle::centred(Role::Ambiguous).bold();
        let short = format!("{} of paths fork", self.forking());
        if self.series.has_overlap() {
            let long = format!("overlap: {short} in two");
            let room = column.width().max(OVERLAP_WORDS_ROOM * sheet.em);
            sheet.label_that_fits(&[&long, &short], room, at, style);
        } else {
            let long = "no overlap, so no path forks";
            sheet.label_that_fits(&[long, &short], plot.frame.width(), at, style);
        }
    }

    /// Draws what the curve is compared with: flat, and the first hill.
    fn draw_references(&self, sheet: &mut Sheet, plot: &Plot) {
        // Among dashed curves, a dashed rule would pass for one of them.
        plot.rule(sheet, 1.0, if self.has_overlays() { Stroke::GRID } else { Stroke::GUIDE });
        if self.shows_first_hill() {
            let first_hill = coarsened(self.series.theory.shape(1), SAMPLES);
            plot.curve(sheet, profile(&first_hill, Span::UNIT), FIRST_HILL);
        }
    }

    fn draw_dots(&self, sheet: &mut Sheet, plot: &Plot, heights: &[f64]) {
        let swarm = self.model.derived::<Swarm>();
        let mut dots = Dots::default();
        for path in swarm.at(self.time()).paths.iter().filter(|path| plot.x.holds(path.u)) {
            let curve = value_at(heights, plot.x.share(path.u));
            let share = height_share(path, self.time(), &self.series);
            let height = between(plot.y.low(), curve, share);
            dots.add(path.reading, plot.pinned(Datum::new(path.u, height)));
        }
        dots.draw(sheet, 1.0);
    }

    fn draw_other_curves(&self, sheet: &mut Sheet, plot: &Plot) {
        for overlay in &self.overlays {
            overlay.draw(sheet, plot);
        }
        if self.has_overlays() {
            overlay::name_curves(sheet, plot, &self.curves());
        }
        for approximation in self.approximations() {
            let in_view = over_window(&approximation.density, plot.x, SAMPLES);
            plot.curve(sheet, profile(&in_view, plot.x), approximation_stroke(approximation.kind));
        }
    }

    /// At least one bin for each device pixel. Whole bins are merged, since parts would beat.
    fn bins_for(&self, pixels: f64) -> usize {
        let all = self.heights.len();
        let fewest_first = [all / 5, all / 4, all / 2];
        fewest_first.into_iter().find(|&bins| bins as f64 >= pixels).unwrap_or(all)
    }

    fn targets(&self, plot: &Plot) -> Targets {
        let heights = self.lens.heights(self.by_row.clone());
        let middle = |row: usize| plot.x.at((row as f64 + 0.5) / heights.len() as f64);
        (0..heights.len()).map(|row| plot.pinned(Datum::new(middle(row), heights[row]))).collect()
    }
}

/// A curve that zigzags from pixel to pixel would be a smear at the usual width.
fn stroke_for(heights: &[f64], plot: &Plot) -> Stroke {
    let climb: f64 = heights.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    let steepness = climb / plot.y.length() * plot.frame.height() / plot.frame.width();
    let width = SPECTRUM.width * (STEEPEST_AT_FULL_WIDTH / steepness).sqrt();
    Stroke { width: width.clamp(FINEST_LINE, SPECTRUM.width), ..SPECTRUM }
}

/// Names the rule at a density of 1, more fully if the frame is wide and the curve out of the way.
fn name_flat(sheet: &mut Sheet, plot: &Plot, heights: &[f64]) {
    let has_room = plot.frame.width() > 36.0 * sheet.em && value_at(heights, 0.85) < 0.8;
    let name = if has_room { "flat: every u alike" } else { "flat" };
    plot.name_rule(sheet, 1.0, name, Role::Muted);
}
