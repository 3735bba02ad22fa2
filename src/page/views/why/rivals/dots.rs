//! All 256 messages of eight bits as dots, piled by their distance from the story's copy.

use crate::page::drawing::format::counted;
use crate::page::drawing::{Margins, MarkerStyle, Point, Rect, RectLayout, Role, Sheet, TextStyle};
use crate::page::views::why::copy::Candidates;
use crate::page::views::why::example::BITS;

/// In ems. The heading is above the piles, and their distances and the axis's title are below.
const MARGINS: Margins = Margins { top: 1.6, bottom: 2.5, ..Margins::NONE };
/// The greatest pile has 70 messages, which fill nine rows of eight.
const ROW_LENGTH: usize = 8;
const ROWS: f64 = 9.0;
/// The gap between piles, and a dot's radius, as shares of the room for a dot.
const PILE_GAP: f64 = 1.2;
const RADIUS: f64 = 0.42;

pub fn draw(sheet: &mut Sheet, place: Rect, candidates: &Candidates) {
    let frame = place.within(MARGINS.scaled(sheet.em));
    let pile_width = frame.width() / (BITS + 1) as f64;
    let pitch = (pile_width / (ROW_LENGTH as f64 + PILE_GAP)).min(frame.height() / ROWS);
    let radius = RADIUS * pitch / sheet.weight();
    let example = &candidates.example;
    let mut ours = frame.center();
    for distance in 0..=BITS {
        let middle = frame.column(distance, BITS + 1).center().x;
        let messages = (0..=u8::MAX).filter(|&message| candidates.distance(message) == distance);
        let (paths, others): (Vec<_>, Vec<_>) =
            messages.partition(|message| example.paths.contains(message));
        let places = pile(paths.len() + others.len(), Point::new(middle, frame.y1), pitch);
        sheet.dots(&places[..paths.len()], radius, Role::Simulation, 1.0);
        sheet.dots(&places[paths.len()..], radius, Role::Faint, 0.6);
        if let Some(index) = paths.iter().position(|&path| path == example.message) {
            ours = places[index];
        }
        let below = Point::new(middle, frame.y1 + 0.8 * sheet.em);
        sheet.label(&distance.to_string(), below, TextStyle::centred(Role::Muted));
    }
    sheet.marker(ours, MarkerStyle::disc(radius + 1.2, Role::Accent));
    write_words(sheet, place, example.paths.len());
}

/// The places of a pile's dots, row by row up from the middle of its foot.
fn pile(count: usize, foot: Point, pitch: f64) -> Vec<Point> {
    let left = foot.x - pitch * (count.min(ROW_LENGTH) - 1) as f64 / 2.0;
    let place = |index: usize| {
        let row = (index / ROW_LENGTH) as f64;
        Point::new(left + pitch * (index % ROW_LENGTH) as f64, foot.y - pitch * (row + 0.5))
    };
    (0..count).map(place).collect()
}

fn write_words(sheet: &mut Sheet, place: Rect, paths: usize) {
    let paths = counted(paths, "path");
    let long = format!("Our 8 bits: the codeword leaves {paths} of all 256 messages");
    let short = format!("8 bits: {paths} of 256 messages");
    let top = Point::new(place.x0, place.y0 + 0.7 * sheet.em);
    sheet.label_that_fits(&[&long, &short], place.width(), top, TextStyle::left(Role::Ink).bold());
    let bottom = Point::new(place.x1, place.y1 - 0.6 * sheet.em);
    sheet.label("bits that differ from the copy", bottom, TextStyle::right(Role::Muted));
}
