//! Three panels on the distance from the copy: our own eight bits, a long message's rivals, and
//! where the noise puts that message.

use super::{Crowding, dots};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{counted, from_log2, percent, power_of_two};
use crate::page::drawing::{
    Axis, Datum, LegendEntry, Margins, Marker, Plot, Point, Rect, RectLayout, Role, Sheet, Span,
    Stroke, Targets, TextStyle, Tick,
};
use crate::page::model::Model;
use crate::page::views::shared::story_code::BLOCK_BITS;
use crate::page::views::why::copy::Candidates;
use crate::page::views::why::numbers::noise;

/// In a chart this many times as wide as high, the dots stand beside the other panels.
const SIDE_BY_SIDE_FROM: f64 = 2.2;
/// The dots' share of the chart, and the noise's share of the rest.
const DOTS_SHARE: f64 = 0.3;
const NOISE_SHARE: f64 = 0.36;
/// In ems.
const COUNTS_MARGINS: Margins = Margins { left: 2.8, top: 2.0, right: 0.6, bottom: 1.6 };
const NOISE_MARGINS: Margins = Margins { top: 1.6, bottom: 3.0, ..COUNTS_MARGINS };
const TICK_PITCH: f64 = 3.0;
const NAME_ROOM: f64 = 1.3;
/// The axis reaches this many times the clear distance, and this many deviations past the noise's mean.
const PAST_CLEAR: f64 = 1.8;
const PAST_MEAN: f64 = 4.0;
const CLEAR_OPACITY: f64 = 0.1;
const ALL: Stroke = Stroke::new(Role::Muted, 1.8);
const RIVALS: Stroke = Stroke::new(Role::Simulation, 2.2);
const GUIDE: Stroke = Stroke::new(Role::Ink, 1.0).dashed(2.0, 3.0);
/// A red part of a bar that is less high than this, in pixels, is not spoken of.
const VISIBLE_HEIGHT: f64 = 1.0;

struct Rivals {
    candidates: Candidates,
    crowding: Crowding,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Rivals { candidates: Candidates::of(model), crowding: Crowding::of(model) }))
}

impl Chart for Rivals {
    fn title(&self) -> String {
        "The clear space around the copy".into()
    }

    fn caption(&self) -> String {
        "Few messages are near the copy, and each bit sent halves a codeword’s share of them."
            .into()
    }

    fn legend(&self) -> Vec<LegendEntry> {
        vec![
            LegendEntry::marker(Marker::Disc, Role::Simulation, "a path"),
            LegendEntry::marker(Marker::Disc, Role::Accent, "our message"),
            LegendEntry::marker(Marker::Disc, Role::Faint, "ruled out"),
        ]
    }

    fn summary(&self) -> String {
        let sent = self.crowding.sent_bits();
        format!("A message of {BLOCK_BITS} bits is sent in {sent}. {}", self.crowding.outcome())
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let whole = sheet.bounds;
        let (of_dots, rest) = if whole.width() > SIDE_BY_SIDE_FROM * whole.height() {
            let divide = whole.x_at(DOTS_SHARE);
            let beside = Rect { x1: divide, y1: whole.y_at(NOISE_SHARE), ..whole };
            (beside, Rect { x0: divide + 2.0 * sheet.em, ..whole })
        } else {
            let divide = whole.y_at(1.0 - DOTS_SHARE);
            (Rect { y1: divide, ..whole }, Rect { y0: divide + sheet.em / 2.0, ..whole })
        };
        dots::draw(sheet, of_dots, &self.candidates);
        let divide = rest.y_at(NOISE_SHARE);
        let targets = self.draw_counts(sheet, Rect { y1: divide, ..rest });
        self.draw_noise(sheet, Rect { y0: divide, ..rest });
        targets
    }

    fn table(&self) -> DataTable<'_> {
        let columns =
            ["wrong bits", "messages this near", "rivals left", "the true message’s chance"];
        DataTable::new(columns, self.farthest() + 1, |distance| {
            vec![
                distance.to_string(),
                from_log2(self.crowding.log2_within(distance), 2),
                from_log2(self.log2_rivals(distance), 2),
                percent(self.crowding.chance_at(distance)),
            ]
        })
    }
}

impl Rivals {
    /// The greatest distance that is shown.
    fn farthest(&self) -> usize {
        let Crowding { noise, .. } = self.crowding;
        let mean = BLOCK_BITS as f64 * noise;
        let of_noise = mean + PAST_MEAN * (mean * (1.0 - noise)).sqrt();
        let of_clear = PAST_CLEAR * self.crowding.clear_distance() as f64;
        (of_noise.max(of_clear) as usize + 1).next_multiple_of(8).min(BLOCK_BITS)
    }

    fn distances(&self) -> Span {
        Span::new(-0.5, self.farthest() as f64 + 0.5)
    }

    fn distance_axis(&self, width_in_ems: f64) -> Axis {
        Axis::whole(self.distances(), width_in_ems / TICK_PITCH)
    }

    /// An ideal code leaves this many of the messages within a distance, on average.
    fn log2_rivals(&self, distance: usize) -> f64 {
        self.crowding.log2_within(distance) - self.crowding.sent_bits() as f64
    }

    fn shade_clear_space(&self, sheet: &mut Sheet, plot: &Plot) {
        let edge = self.crowding.clear_distance() as f64 + 0.5;
        sheet.block(plot.band(plot.x.low()..edge), Role::Simulation, CLEAR_OPACITY);
    }

    fn draw_counts(&self, sheet: &mut Sheet, place: Rect) -> Targets {
        let sent = self.crowding.sent_bits();
        let top = 1.25 * self.crowding.log2_within(self.farthest());
        let ticks = [0, sent / 2, sent].map(|bits| {
            Tick::new(bits as f64, if bits == 0 { "1".into() } else { power_of_two(bits as i64) })
        });
        let frame = place.within(COUNTS_MARGINS.scaled(sheet.em));
        let x = self.distance_axis(frame.width() / sheet.em);
        let y = Axis::with_ticks(Span::new(0.0, top), ticks);
        let plot = Plot::with_axes(sheet, frame, &x, &y);
        self.shade_clear_space(sheet, &plot);

        let curve = |height: &dyn Fn(usize) -> f64| -> Vec<_> {
            (0..=self.farthest()).map(|wrong| Datum::new(wrong as f64, height(wrong))).collect()
        };
        let all = curve(&|distance| self.crowding.log2_within(distance));
        plot.curve(sheet, all.iter().copied(), ALL);
        plot.curve(sheet, curve(&|distance| self.log2_rivals(distance)), RIVALS);

        let long = format!("A message of {BLOCK_BITS} bits, sent in {sent} by an ideal code");
        let short = format!("{BLOCK_BITS} bits sent in {sent}, ideally");
        write_heading(sheet, place, [&long, &short]);
        self.name_counts(sheet, &plot);
        all.into_iter().map(|datum| plot.pinned(datum)).collect()
    }

    /// Names the two curves and the clear space, and marks the drop from one curve to the other.
    fn name_counts(&self, sheet: &mut Sheet, plot: &Plot) {
        let Plot { frame, .. } = *plot;
        let em = sheet.em;
        let corner = Point::new(frame.x1, frame.y0 + 0.6 * em);
        let names = ["all messages this near or nearer", "messages this near", "all"];
        sheet.label_that_fits(
            &names,
            0.55 * frame.width(),
            corner,
            TextStyle::right(Role::Muted).bold(),
        );
        let clear = self.crowding.clear_distance();
        let long = format!("clear space: under one rival, up to {}", counted(clear, "bit"));
        let corner = Point::new(frame.x0 + 0.3 * em, frame.y0 + 0.6 * em);
        let style = TextStyle::left(Role::Simulation).bold();
        sheet.label_that_fits(&[&long, "clear space"], 0.44 * frame.width(), corner, style);
        if clear == BLOCK_BITS {
            return;
        }

        // The clear space ends where the messages outnumber the codewords.
        let codewords = plot.pixel_y(self.crowding.sent_bits() as f64);
        sheet.level_line(frame.x0..plot.pixel_x(clear as f64 + 0.5), codewords, GUIDE);

        let last = self.farthest();
        let (all, rivals) = (self.crowding.log2_within(last), self.log2_rivals(last));
        plot.upright(sheet, last as f64, rivals..all, Stroke::new(Role::Ink, 1.2));
        let beside = plot.pixel_x(last as f64) - 0.4 * em;
        let halved = format!("halved {} times ↓", self.crowding.sent_bits());
        let middle = Point::new(beside, plot.pixel_y((all + 2.0 * rivals) / 3.0));
        sheet.label_if_clear(&halved, &[middle], TextStyle::right(Role::Ink).backed());
        // The name goes under its curve, unless that ends too low to leave room.
        let curve_end = plot.pixel_y(rivals);
        let has_room_under = frame.y1 - curve_end > NAME_ROOM * em;
        let y = if has_room_under { frame.y1 - 0.6 * em } else { curve_end - 0.8 * em };
        let at = Point::new(beside, y);
        sheet.label_if_clear("rivals left", &[at], TextStyle::right(Role::Simulation).bold());
    }

    /// Each bar is red as far as no code can name the messages at its distance.
    fn draw_noise(&self, sheet: &mut Sheet, place: Rect) {
        let chances: Vec<_> =
            (0..=self.farthest()).map(|wrong| self.crowding.chance_at(wrong)).collect();
        let frame = place.within(NOISE_MARGINS.scaled(sheet.em));
        let x = self.distance_axis(frame.width() / sheet.em);
        let y = Axis::with_ticks(Span::around(chances.iter().copied().chain([0.0])), []);
        let plot = Plot::with_axes(sheet, frame, &x.titled("bits that differ from the copy"), &y);
        self.shade_clear_space(sheet, &plot);
        let mut shows_red = false;
        for (distance, &chance) in chances.iter().enumerate() {
            let named = chance * self.crowding.share_named_at(distance);
            shows_red |= plot.pixel_y(named) - plot.pixel_y(chance) > VISIBLE_HEIGHT;
            let (left, right) = (distance as f64 - 0.42, distance as f64 + 0.42);
            for (low, high, role) in [(0.0, named, Role::Ink), (named, chance, Role::Accent)] {
                if plot.pixel_y(low) - plot.pixel_y(high) > 0.05 {
                    plot.bar(sheet, Datum::new(left, low), Datum::new(right, high), role, 1.0);
                }
            }
        }
        let noise = noise(self.crowding.noise);
        let of_red = if shows_red { ". Red is lost." } else { "" };
        let long = format!("Where {noise} noise puts the true message{of_red}");
        write_heading(sheet, place, [&long, &format!("The true message{of_red}")]);
    }
}

fn write_heading(sheet: &mut Sheet, place: Rect, wordings: [&str; 2]) {
    let at = Point::new(place.x0, place.y0 + 0.8 * sheet.em);
    sheet.label_that_fits(&wordings, place.width(), at, TextStyle::left(Role::Ink).bold());
}
