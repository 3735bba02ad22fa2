//! A ramp, its two zoomed layers and their average, with how far each rises.

use crate::page::drawing::format::trimmed;
use crate::page::drawing::{
    Datum, Margins, Plot, Point, Rect, RectLayout, Role, Sheet, Span, Stroke, TextStyle,
};
use crate::page::views::shared::density::SPECTRUM;

/// In ems. A panel has its heading above, and below it the bars and a line of words.
const PANEL_MARGINS: Margins = Margins { left: 0.7, top: 1.5, right: 0.7, bottom: 2.4 };
const WORDS_INSET: f64 = 0.6;
const BAR_THICKNESS: f64 = 0.3;
const BAR_PITCH: f64 = 0.42;
const AREA_OPACITY: f64 = 0.07;
const LAYER_WIDTH: f64 = 1.6;
/// The layers' opacity beside their average.
const FADED: f64 = 0.45;

/// Draws the three panels side by side, on one scale.
pub fn draw(sheet: &mut Sheet, place: Rect, q: f64) {
    let rise = trimmed(100.0 * q, 1);
    let ramp = panel(sheet, place.column(0, 3), ["A ramp", "A ramp"], "rises by", "100");
    draw_bars(sheet, ramp, q);
    draw_curve(sheet, ramp, 0.0, 1.0);

    let zoom =
        panel(sheet, place.column(1, 3), ["Zoom on each bar", "Zoom"], "each rises by", &rise);
    draw_layers(sheet, zoom, q, 1.0);

    let mean = panel(sheet, place.column(2, 3), ["Average the two", "Average"], "rises by", &rise);
    draw_layers(sheet, mean, q, FADED);
    draw_curve(sheet, mean, (1.0 - q) / 2.0, q);
}

/// Writes a panel's heading and how far its line rises, and returns the plot between them.
fn panel(sheet: &mut Sheet, cell: Rect, headings: [&str; 2], verb: &str, rise: &str) -> Plot {
    let above = Point::new(cell.center().x, cell.y0 + WORDS_INSET * sheet.em);
    let below = Point::new(cell.center().x, cell.y1 - WORDS_INSET * sheet.em);
    let style = TextStyle::centred(Role::Ink);
    sheet.label_that_fits(&headings, cell.width(), above, style.bold());
    let rises = [format!("{verb} {rise}"), format!("rises {rise}")];
    sheet.label_that_fits(&[&rises[0], &rises[1]], cell.width(), below, style);
    let frame = cell.within(PANEL_MARGINS.scaled(sheet.em));
    let plot = Plot { frame, x: Span::UNIT, y: Span::UNIT };
    plot.rule(sheet, 0.0, Stroke::HAIRLINE);
    plot
}

fn line(start: f64, rise: f64) -> [Datum; 2] {
    [Datum::new(0.0, start), Datum::new(1.0, start + rise)]
}

fn draw_curve(sheet: &mut Sheet, plot: Plot, start: f64, rise: f64) {
    let floor = [Datum::new(1.0, 0.0), Datum::new(0.0, 0.0)];
    plot.area(sheet, line(start, rise).into_iter().chain(floor), Role::Ink, AREA_OPACITY);
    plot.curve(sheet, line(start, rise), SPECTRUM);
}

/// On a ramp, a layer starts as high as its bar starts far along.
fn draw_layers(sheet: &mut Sheet, plot: Plot, q: f64, opacity: f64) {
    for (role, start) in [(Role::One, 1.0 - q), (Role::Zero, 0.0)] {
        plot.curve(sheet, line(start, q), Stroke::new(role, LAYER_WIDTH).faded(opacity));
    }
}

fn draw_bars(sheet: &mut Sheet, plot: Plot, q: f64) {
    for (row, role, start) in [(1.0, Role::Zero, 0.0), (2.0, Role::One, 1.0 - q)] {
        let bottom = plot.frame.y1 + row * BAR_PITCH * sheet.em;
        let top = bottom - BAR_THICKNESS * sheet.em;
        sheet.block(
            Rect::new(plot.pixel_x(start), top, plot.pixel_x(start + q), bottom),
            role,
            1.0,
        );
    }
}
