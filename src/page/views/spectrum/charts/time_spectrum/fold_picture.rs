//! Draws a fold part of the way through. Each branch has a lane, and the dots ride their branches.
//!
//! Heights here are shares of the frame.

use std::ops::RangeInclusive;

use super::dots::{Dots, height_share};
use super::fold::{Fold, TABLE_ROWS};
use super::frame::{MAGNIFIED_TOP, TITLE_LINE, u_axis, usual_top, wash_regions, write_y_title};
use crate::experiment::samples::Child;
use crate::page::drawing::format::{counted, fixed};
use crate::page::drawing::{
    Axis, Datum, Palette, Plot, Point, Rect, Role, Sheet, Span, Stroke, Targets, TextStyle, Tick,
    between,
};
use crate::page::views::shared::bars::Bars;
use crate::page::views::shared::density::{SAMPLES, SPECTRUM, coarsened, peak, profile, value_at};
use crate::page::views::shared::fold_pose::FoldPose;

/// Each stage moves for this share of its time and then holds, so that it can be seen.
pub const MOVING_SHARE: f64 = 0.85;
/// Where the upper lane's baseline stands, and how tall a lane's curve may be.
const UPPER_LANE: f64 = 0.54;
const LANE_HEIGHT: f64 = 0.44;
/// The y axis is this many times as high as the stack.
const STACK_HEADROOM: f64 = 1.02;
/// Where the stack is thinner than this, it is rescaled as if it were not, and not divided by zero.
const THINNEST_STACK: f64 = 1e-12;
/// A move's labels appear once it has gone this far.
const LABELLED_FROM: f64 = 0.6;
/// The branches' own lines lose this much of their opacity as the whole curve takes over.
const BRANCH_FADE: f64 = 0.6;

/// One branch as it is drawn.
struct Branch {
    bit: bool,
    span: Span,
    floor: Vec<f64>,
    top: Vec<f64>,
}

struct Picture<'a> {
    fold: &'a Fold<'a>,
    pose: FoldPose,
    plot: Plot,
    /// The height of a density of 1.
    unit: f64,
    zero: Branch,
    one: Branch,
}

pub fn draw(fold: &Fold, sheet: &mut Sheet, frame: Rect) -> Targets {
    let picture = Picture::new(fold, sheet, frame);
    picture.draw_lanes(sheet);
    picture.wash_branches(sheet);
    picture.draw_dots(sheet);
    picture.draw_curves(sheet);
    picture.write_labels(sheet);
    picture.targets()
}

/// The greatest height of a density of 1 at which every stage of the fold fits.
pub fn steady_unit(fold: &Fold) -> f64 {
    let branch_peak = |bit| peak(&fold.branch(bit, SAMPLES));
    // The lanes are under half the frame's height, so their stack fits too.
    LANE_HEIGHT / branch_peak(false).max(branch_peak(true))
}

/// The height of a density of 1. The axis makes room for the stack, and holds still while the stack
/// is rescaled.
fn unit_height(fold: &Fold, pose: FoldPose, sheet: &mut Sheet, peaks: Peaks) -> f64 {
    let mut needed = if fold.lens_before.magnifies() {
        MAGNIFIED_TOP
    } else {
        usual_top(&fold.series, fold.series.theory.shape(fold.moment.step))
    };
    if pose.forked >= 1.0 {
        needed = needed.max(STACK_HEADROOM * peaks.stack);
    }
    let top = Span::new(0.0, needed).eased(sheet.easing).high();
    between(1.0 / top, LANE_HEIGHT / peaks.branch, pose.apart())
}

/// The greatest density in either branch, and in the two once they are zoomed and stacked.
struct Peaks {
    branch: f64,
    stack: f64,
}

impl<'a> Picture<'a> {
    fn new(fold: &'a Fold, sheet: &mut Sheet, frame: Rect) -> Self {
        let bars = fold.series.intervals;
        let pose = FoldPose::with_pauses(bars, fold.moment.progress, MOVING_SHARE);
        let zero = fold.lens_before.heights(fold.branch(false, SAMPLES));
        let one = fold.lens_before.heights(fold.branch(true, SAMPLES));
        let stack = by_bin(|bin| bars.width(false) * zero[bin] + bars.width(true) * one[bin]);
        let next_shape = fold.series.theory.shape(fold.moment.step + 1);
        let next = fold.lens_after.heights(coarsened(next_shape, SAMPLES));

        let peaks = Peaks { branch: peak(&zero).max(peak(&one)), stack: peak(&stack) };
        let unit = fold.fixed_unit.unwrap_or_else(|| unit_height(fold, pose, sheet, peaks));
        // Rescaling takes each bin from the stack to the next curve. Without a lens, that is ÷ γ.
        let scale = by_bin(|bin| {
            unit * between(1.0, next[bin] / stack[bin].max(THINNEST_STACK), pose.rescaled)
        });
        let zero_top = by_bin(|bin| zero[bin] * pose.lowering(false) * scale[bin]);
        let one_floor =
            by_bin(|bin| between(pose.forked * UPPER_LANE, zero_top[bin], pose.stacked));
        let one_top = by_bin(|bin| one_floor[bin] + one[bin] * pose.lowering(true) * scale[bin]);

        let branch = |bit, floor, top| Branch { bit, span: pose.span(bit), floor, top };
        Self {
            fold,
            pose,
            plot: Plot { frame, x: Span::UNIT, y: Span::UNIT },
            unit,
            zero: branch(false, vec![0.0; SAMPLES], zero_top),
            one: branch(true, one_floor, one_top),
        }
    }

    /// The top of the stack, which ends as the next curve.
    fn stack_top(&self) -> &[f64] {
        &self.one.top
    }

    /// Gives each lane its own baseline, and its own line where the density is 1.
    fn draw_lanes(&self, sheet: &mut Sheet) {
        let apart = self.pose.apart();
        let mut ticks = self.draw_lane(sheet, 0.0, 1.0);
        if apart > 0.0 {
            ticks.extend(self.draw_lane(sheet, self.pose.forked * UPPER_LANE, apart));
        }

        let mut title = vec![String::from("density of paths")];
        let mut title_frame = self.plot.frame;
        let has_lane_in_titles_place = apart > 0.3;
        if has_lane_in_titles_place || self.fold.fixed_unit.is_some() {
            title_frame.y0 -= TITLE_LINE * sheet.em;
        } else if sheet.is_figure {
            title.push(format!("at bit {}", self.fold.moment.step));
        } else {
            title.push("gᵢ(u)".into());
        }
        write_y_title(sheet, title_frame, &title);
        let x_axis = u_axis(sheet, self.pose.bars);
        self.plot.label_axes(sheet, &x_axis, &Axis::with_ticks(Span::UNIT, ticks));
    }

    /// Draws a lane's two rules, and returns their ticks.
    fn draw_lane(&self, sheet: &mut Sheet, baseline: f64, opacity: f64) -> Vec<Tick> {
        let flat = baseline + self.unit;
        self.plot.rule(sheet, baseline, Stroke::HAIRLINE.faded(opacity));
        self.plot.rule(sheet, flat, Stroke::GUIDE.faded(0.6 * opacity));
        if opacity > LABELLED_FROM && !self.fold.lens_before.magnifies() {
            vec![Tick::new(baseline, "0"), Tick::new(flat, "1")]
        } else {
            Vec::new()
        }
    }

    /// Colours each branch. The picture at rest is coloured by region instead, so the fold leaves
    /// those colours and returns to them gently.
    fn wash_branches(&self, sheet: &mut Sheet) {
        let overlap = self.pose.bars.overlap();
        for branch in [&self.zero, &self.one] {
            let whole = branch.outline(&self.plot, 0.0..=1.0);
            sheet.wash(&whole, Role::of_symbol(branch.bit), Palette::WASH, 1.0);
            if self.pose.forked < 1.0 {
                let forking = branch.outline(&self.plot, overlap.start..=overlap.end);
                sheet.wash(&forking, Role::Ambiguous, Palette::WASH, 1.0 - self.pose.forked);
            }
        }
        if self.pose.rescaled > 0.0 {
            let bars = Bars(self.pose.bars);
            wash_regions(sheet, &self.plot, bars, self.stack_top(), self.pose.rescaled);
        }
    }

    fn draw_dots(&self, sheet: &mut Sheet) {
        let Fold { series, moment, .. } = self.fold;
        let sample = self.fold.sample();
        let shares: Vec<_> =
            sample.paths.iter().map(|path| height_share(path, moment.step, series)).collect();
        let shows_next_reading = self.pose.rescaled > 0.5;
        let mut kept = Dots::default();
        let mut left_out = Dots::default();
        for child in &sample.children {
            let reader = if shows_next_reading { &child.path } else { &sample.paths[child.parent] };
            let dots = if child.is_kept { &mut kept } else { &mut left_out };
            dots.add(reader.reading, self.place_of(child, shares[child.parent]));
        }
        left_out.draw(sheet, 1.0 - self.pose.rescaled);
        kept.draw(sheet, 1.0);
    }

    /// Where a path's dot is, given how far up the curve its parent's stood.
    fn place_of(&self, child: &Child, parents_share: f64) -> Point {
        let branch = if child.path.symbol_back(0) { &self.one } else { &self.zero };
        let along = child.path.u;
        let floor = value_at(&branch.floor, along);
        let mut height = between(floor, value_at(&branch.top, along), parents_share);
        if self.pose.rescaled > 0.0 {
            let own_share = height_share(&child.path, self.fold.moment.step + 1, &self.fold.series);
            let at_rest = own_share * value_at(self.stack_top(), along);
            height = between(height, at_rest, self.pose.rescaled);
        }
        self.plot.pinned(Datum::new(branch.span.at(along), height))
    }

    fn draw_curves(&self, sheet: &mut Sheet) {
        let rescaled = self.pose.rescaled;
        // A saved animation has no picture at rest, so it opens and rests on the curve alone.
        let is_saved = self.fold.fixed_unit.is_some();
        if is_saved && self.pose.forked == 0.0 {
            let shape = coarsened(self.fold.series.theory.shape(self.fold.moment.step), SAMPLES);
            let heights = by_bin(|bin| self.unit * shape[bin]);
            return self.plot.curve(sheet, profile(&heights, Span::UNIT), SPECTRUM);
        }
        let fade = if is_saved { 1.0 } else { BRANCH_FADE };
        for branch in [&self.zero, &self.one] {
            let stroke = Stroke::new(Role::of_symbol(branch.bit), 1.5);
            let curve = profile(&branch.top, branch.span);
            self.plot.curve(sheet, curve, stroke.faded(1.0 - fade * rescaled));
        }
        if rescaled > 0.0 {
            self.plot.curve(sheet, profile(self.stack_top(), Span::UNIT), SPECTRUM.faded(rescaled));
        }
    }

    fn write_labels(&self, sheet: &mut Sheet) {
        let are_lanes_apart = self.pose.forked > LABELLED_FROM && self.pose.stacked < 0.2;
        if are_lanes_apart {
            self.write_path_counts(sheet);
        } else if self.pose.stacked > LABELLED_FROM {
            self.write_area(sheet);
        }
    }

    fn write_path_counts(&self, sheet: &mut Sheet) {
        let frame = self.plot.frame;
        let children = &self.fold.sample().children;
        let ones = children.iter().filter(|child| child.path.symbol_back(0)).count();
        let zeros = children.len() - ones;

        let under_upper_lane = Point::new(frame.x0, self.plot.pixel_y(UPPER_LANE) + sheet.em);
        let style = TextStyle::left(Role::Zero).bold().backed();
        sheet.label(&format!("read 0: {}", counted(zeros, "path")), under_upper_lane, style);
        let over_upper_lane = Point::new(frame.x1, frame.y0 - 0.5 * sheet.em);
        let style = TextStyle::right(Role::One).bold().backed();
        sheet.label(&format!("read 1: {}", counted(ones, "path")), over_upper_lane, style);
    }

    /// Writes the stack's area. Zooming keeps each branch's area, so theirs is γ until rescaled.
    fn write_area(&self, sheet: &mut Sheet) {
        let area = fixed(between(self.fold.gamma(), 1.0, self.pose.rescaled), 3);
        let text = if self.pose.rescaled == 0.0 {
            format!("area γ = {area}, in theory")
        } else {
            format!("area {area}")
        };
        // In a saved animation the y title stays above the frame, so this goes just inside it.
        let depth = if self.fold.fixed_unit.is_some() { 0.5 } else { -0.65 };
        let above = Point::new(self.plot.pixel_x(0.5), self.plot.frame.y0 + depth * sheet.em);
        sheet.label(&text, above, TextStyle::centred(Role::Ink).bold());
    }

    /// The table's rows lie along the top of the branch of 0.
    fn targets(&self) -> Targets {
        let place = |row: usize| {
            let along = (row as f64 + 0.5) / TABLE_ROWS as f64;
            self.plot.pinned(Datum::new(self.zero.span.at(along), value_at(&self.zero.top, along)))
        };
        (0..TABLE_ROWS).map(place).collect()
    }
}

impl Branch {
    /// The outline of the part of the branch that lies over a range of u.
    fn outline(&self, plot: &Plot, u: RangeInclusive<f64>) -> Vec<Point> {
        let edge = |heights| profile(heights, self.span).filter(|datum| u.contains(&datum.x));
        let around = edge(&self.top).chain(edge(&self.floor).rev());
        around.map(|datum| plot.pinned(datum)).collect()
    }
}

/// A curve, from its height in each bin.
fn by_bin(height: impl Fn(usize) -> f64) -> Vec<f64> {
    (0..SAMPLES).map(height).collect()
}
