//! The fold with its dots, above a still of each stage.

use super::caption::gist;
use super::layers::Layers;
use super::{Fold, dots};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::{
    LegendEntry, Margins, Marker, Point, Rect, RectLayout, Role, Sheet, Stroke, Targets, TextStyle,
    between,
};
use crate::page::model::{Action, Model};
use crate::page::settings::Stage;
use crate::page::views::shared::bars::Bars;

/// In ems: around the whole chart, around the fold, and around each still.
const MARGINS: Margins = Margins { left: 0.6, right: 0.6, ..Margins::NONE };
const FOLD_MARGINS: Margins = Margins { top: 1.4, bottom: 3.0, ..Margins::NONE };
const STILL_MARGINS: Margins = Margins { left: 0.7, top: 1.7, right: 0.7, bottom: 0.4 };
/// The share of the chart's height that the stills take.
const STILLS_HEIGHT: f64 = 0.27;

/// In ems: a bar's thickness, and how far it lies under its layer. At rest the bar of 1 lies lower,
/// to clear that of 0.
const BAR_THICKNESS: f64 = 0.45;
const BAR_DROP: f64 = 0.2;
const RESTING_ONE_DROP: f64 = 0.75;
/// From a layer's baseline up to its name, as a share of the frame's height.
const LAYER_NAME_LIFT: f64 = 0.36;

/// The layers are pale behind the dots, and stronger in the stills, which have none.
const LAYER_OPACITY: f64 = 0.14;
const STILL_LAYER_OPACITY: f64 = 0.45;
const OVERLAP_OPACITY: f64 = 0.1;
const CURRENT_STILL_OPACITY: f64 = 0.07;
/// Labels come and go when a move has less than this share done, or left.
const NEARLY: f64 = 0.1;

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Fold::of(model)))
}

impl Chart for Fold {
    fn title(&self) -> String {
        format!("The fold at bit {}", self.bit)
    }

    fn caption(&self) -> String {
        Fold::caption(self)
    }

    fn legend(&self) -> Vec<LegendEntry> {
        vec![
            LegendEntry::marker(Marker::Disc, Role::Zero, "a path that reads 0"),
            LegendEntry::marker(Marker::Disc, Role::One, "reads 1"),
            LegendEntry::marker(Marker::Disc, Role::Ambiguous, "forks"),
        ]
    }

    fn summary(&self) -> String {
        format!("{} In a fold, {}.", self.caption(), Stage::ALL.map(gist).join("; "))
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let whole = sheet.within(MARGINS);
        let divide = whole.y_at(STILLS_HEIGHT);
        let frame = Rect { y1: divide, ..whole }.within(FOLD_MARGINS.scaled(sheet.em));
        let layers = Layers::new(self, frame, self.progress);

        for bit in [false, true] {
            draw_bar(sheet, &layers, bit);
        }
        draw_overlap(sheet, &layers);
        draw_axis(sheet, &layers);
        layers.draw(sheet, LAYER_OPACITY);
        dots::draw(sheet, &layers);
        name_curve(sheet, &layers, whole);

        let stills = Rect { y0: divide, ..whole };
        Stage::ALL.into_iter().map(|stage| self.draw_still(sheet, stills, stage)).collect()
    }

    fn table(&self) -> DataTable<'_> {
        DataTable::new(["stage", "in which"], Stage::ALL.len(), |row| {
            let stage = Stage::ALL[row];
            vec![stage.title().into(), gist(stage).into()]
        })
    }

    fn pick(&self, row: usize) -> Option<Action> {
        Some(Action::Hold(Some(Stage::ALL[row])))
    }
}

impl Fold {
    /// Draws the fold at the end of a stage, in that stage's column. Returns the still's foot.
    fn draw_still(&self, sheet: &mut Sheet, stills: Rect, stage: Stage) -> Point {
        let column = stage as usize;
        let cell = stills.column(column, Stage::ALL.len());
        let is_current = self.stage() == Some(stage);
        if is_current {
            sheet.block(cell, Role::Ink, CURRENT_STILL_OPACITY);
        }
        let frame = cell.within(STILL_MARGINS.scaled(sheet.em));
        if self.hides_later_stills && self.progress < stage.end() && !sheet.is_figure {
            sheet.outline(frame, Stroke::GRID);
        } else {
            Layers::new(self, frame, stage.end()).draw(sheet, STILL_LAYER_OPACITY);
        }

        let name = format!("{} {}", column + 1, stage.title());
        let role = if is_current { Role::Ink } else { Role::Muted };
        let middle = cell.center().x;
        let above = Point::new(middle, cell.y0 + 0.85 * sheet.em);
        sheet.label(&name, above, TextStyle::centred(role).bold());
        Point::new(middle, cell.y1 - STILL_MARGINS.bottom * sheet.em)
    }
}

/// Draws a bit's bar, which lies under its layer and grows with it.
fn draw_bar(sheet: &mut Sheet, layers: &Layers, bit: bool) {
    let Layers { pose, plot, .. } = layers;
    let role = Role::of_symbol(bit);
    let baseline = plot.pixel_y(layers.lift(bit));
    let drop = if bit { between(RESTING_ONE_DROP, BAR_DROP, pose.apart()) } else { BAR_DROP };
    let top = baseline + drop * sheet.em;
    let left = plot.pixel_x(pose.span(bit).low());
    let right = plot.pixel_x(pose.span(bit).high());
    let bar = Rect::new(left, top, right, top + BAR_THICKNESS * sheet.em);
    sheet.block(bar, role, 1.0 - pose.stacked);

    if pose.apart() > 1.0 - NEARLY {
        let y = baseline - LAYER_NAME_LIFT * plot.frame.height();
        if bit {
            sheet.label("read 1", Point::new(plot.frame.x1, y), TextStyle::right(role).bold());
        } else {
            sheet.label("read 0", Point::new(plot.frame.x0, y), TextStyle::left(role).bold());
        }
    }
}

/// Shades and names the overlap, until its paths have forked.
fn draw_overlap(sheet: &mut Sheet, layers: &Layers) {
    let bars = Bars(layers.pose.bars);
    let overlap = bars.overlap_in(layers.plot.frame);
    sheet.block(overlap, Role::Ambiguous, OVERLAP_OPACITY * (1.0 - layers.pose.forked));
    if layers.pose.forked < NEARLY && bars.overlaps() {
        let above = Point::new(overlap.center().x, overlap.y0 - 0.6 * sheet.em);
        sheet.label("overlap", above, TextStyle::centred(Role::Ambiguous).bold());
    }
}

fn draw_axis(sheet: &mut Sheet, layers: &Layers) {
    let frame = layers.plot.frame;
    sheet.level_line(frame.x0..frame.x1, frame.y1, Stroke::new(Role::Muted, 1.0));
    let moment = if layers.pose.zoomed > 0.5 { "after" } else { "before" };
    let title = format!("u {moment} bit {}", layers.fold.bit);
    let y = frame.y1 + 1.9 * sheet.em;
    sheet.label("0", Point::new(frame.x0, y), TextStyle::left(Role::Muted));
    sheet.label(&title, Point::new(frame.x_at(0.5), y), TextStyle::centred(Role::Muted));
    sheet.label("1", Point::new(frame.x1, y), TextStyle::right(Role::Muted));
}

/// Says in the top left corner what the curve is, unless the upper layer is there.
fn name_curve(sheet: &mut Sheet, layers: &Layers, whole: Rect) {
    if layers.pose.apart() >= NEARLY {
        return;
    }
    let wordings = if layers.pose.rescaled > 1.0 - NEARLY {
        ["dashed: before this bit", "dashed: before"]
    } else {
        ["the curve: how crowded each u is", "curve: crowding"]
    };
    let corner = Point::new(whole.x0, whole.y0 + 0.8 * sheet.em);
    sheet.label_that_fits(&wordings, 0.42 * whole.width(), corner, TextStyle::left(Role::Muted));
}
