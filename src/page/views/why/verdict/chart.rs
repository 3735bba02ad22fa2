//! The share of messages recovered, against the noise.

use super::findings::Findings;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{NONE, percent};
use crate::page::drawing::{
    Axis, Datum, LegendEntry, Margins, MarkerStyle, Plot, Point, Role, Sheet, Span, Stroke,
    Targets, TextStyle, Tick,
};
use crate::page::model::Model;
use crate::page::views::shared::story_code::BLOCK_BITS;
use crate::page::views::why::numbers;
use crate::page::views::why::standards::Standards;

/// In ems. The top has room for the y title and for the flags' names.
const MARGINS: Margins = Margins { left: 3.4, top: 4.6, right: 1.2, bottom: 3.0 };
/// The room for each tick of noise, in ems.
const TICK_PITCH: f64 = 4.0;
/// From the top of the sheet to the y title, in ems.
const Y_TITLE_DROP: f64 = 0.7;

const THIS_CODE: Stroke = Stroke::new(Role::Simulation, 2.0);
const MEASUREMENT: MarkerStyle = MarkerStyle::disc(3.2, Role::Simulation);
const UNCODED: Stroke = Stroke::new(Role::Muted, 1.6).dashed(2.0, 3.0);
const CURVE_SEGMENTS: u32 = 90;
/// A curve's points are spaced by this power, so that they crowd toward no noise. The uncoded curve
/// falls fastest there.
const CURVE_CROWDING: f64 = 1.5;

const IMPOSSIBLE_OPACITY: f64 = 0.1;
/// The impossible region has room for its name if the best curve ends below this share.
const IMPOSSIBLE_NAMED_BELOW: f64 = 0.7;
/// From the frame's top right corner to that name, in ems.
const IMPOSSIBLE_INDENT: f64 = 0.2;
const IMPOSSIBLE_DROP: f64 = 0.8;

/// A named pole at the greatest noise that a code bears.
struct Flag {
    name: &'static str,
    style: TextStyle,
    /// Where the name stands, in ems above the frame and to the right of the pole.
    lift: f64,
    shift: f64,
}

const BEST_FLAG: Flag =
    Flag { name: "the best", style: TextStyle::centred(Role::Ink), lift: 2.2, shift: 0.0 };
/// This code's name lies lower than the best's, and runs to the left, away from the best's pole.
const THIS_CODE_FLAG: Flag =
    Flag { name: "this code", style: TextStyle::right(Role::Simulation), lift: 1.0, shift: 0.4 };
/// From the top of a pole to its name, in ems.
const FLAG_NAME_GAP: f64 = 0.6;

struct Verdict<'a> {
    findings: Findings<'a>,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Verdict { findings: Findings::of(model) }))
}

impl Chart for Verdict<'_> {
    fn title(&self) -> String {
        format!("Sending {BLOCK_BITS} bits as {}", self.standards().sent_bits)
    }

    fn caption(&self) -> String {
        "A code bears a noise if it recovers 99 messages in 100 exactly.".into()
    }

    fn legend(&self) -> Vec<LegendEntry> {
        let sent_bits = self.standards().sent_bits;
        vec![
            LegendEntry::simulated("this code, counted", false),
            LegendEntry::line(Stroke::THEORY, "the best possible code"),
            LegendEntry::line(UNCODED, format!("uncoded: just send {sent_bits} of the bits")),
            LegendEntry::line(Stroke::GUIDE, "99 in 100 recovered, up to here"),
        ]
    }

    fn summary(&self) -> String {
        if !self.standards().saves_bits() {
            return "The codeword is no shorter than its message, so it needs no copy.".into();
        }
        let best_borne = numbers::noise(self.standards().best_borne);
        format!(
            "{} No code of its size bears more than about {best_borne}.",
            self.findings.what_the_code_bears()
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let plot = self.draw_axes(sheet);
        self.draw_standards(sheet, plot);
        self.draw_flags(sheet, plot);
        self.draw_measurements(sheet, plot)
    }

    fn table(&self) -> DataTable<'_> {
        let columns = ["wrong bits", "this code recovered", "the best possible", "uncoded"];
        DataTable::new(columns, self.standards().noises.len(), |row| self.table_row(row))
    }
}

impl Verdict<'_> {
    fn standards(&self) -> &Standards {
        &self.findings.standards
    }

    fn draw_axes(&self, sheet: &mut Sheet) -> Plot {
        let frame = sheet.within(MARGINS);
        let x_axis = noise_axis(self.standards().last_noise(), frame.width() / sheet.em);
        let plot = Plot::with_axes(sheet, frame, &x_axis, &share_axis());
        // The flags stand where a y title would, so this one goes above them.
        let title_at = Point::new(sheet.bounds.x0, sheet.bounds.y0 + Y_TITLE_DROP * sheet.em);
        sheet.label("messages recovered exactly", title_at, TextStyle::left(Role::Muted));
        plot
    }

    /// Draws the curves of no code and of the best code, and shades what lies above the best.
    fn draw_standards(&self, sheet: &mut Sheet, plot: Plot) {
        let standards = self.standards();
        let last_noise = standards.last_noise();
        let best = curve(last_noise, |noise| standards.best_share(noise));
        let uncoded = curve(last_noise, |noise| standards.uncoded_share(noise));
        let top_right = Datum::new(last_noise, 1.0);
        let impossible = best.iter().copied().chain([top_right]);

        plot.area(sheet, impossible, Role::Ink, IMPOSSIBLE_OPACITY);
        plot.curve(sheet, uncoded, UNCODED);
        plot.curve(sheet, best, Stroke::THEORY);
        if standards.best_share(last_noise) < IMPOSSIBLE_NAMED_BELOW {
            let x = plot.frame.x1 - IMPOSSIBLE_INDENT * sheet.em;
            let y = plot.frame.y0 + IMPOSSIBLE_DROP * sheet.em;
            sheet.label("impossible", Point::new(x, y), TextStyle::right(Role::Muted));
        }
    }

    fn draw_flags(&self, sheet: &mut Sheet, plot: Plot) {
        if !self.standards().saves_bits() {
            return;
        }
        BEST_FLAG.draw(sheet, plot, self.standards().best_borne);
        if let Some(borne) = self.findings.borne()
            && borne > 0.0
        {
            THIS_CODE_FLAG.draw(sheet, plot, borne);
        }
    }

    fn draw_measurements(&self, sheet: &mut Sheet, plot: Plot) -> Targets {
        let mut points = Vec::new();
        for measurement in self.findings.measurements() {
            points.push(plot.pixel(Datum::new(measurement.noise, measurement.recovered_share())));
        }
        sheet.line(&points, THIS_CODE);
        sheet.markers(&points, MEASUREMENT);
        points.into_iter().collect()
    }

    fn table_row(&self, row: usize) -> Vec<String> {
        let standards = self.standards();
        let noise = standards.noises[row];
        let recovered = match self.findings.measurements().nth(row) {
            Some(measured) => format!("{} of {}", measured.recovered(), measured.counts.trials),
            None => NONE.into(),
        };
        let best = percent(standards.best_share(noise));
        let uncoded = percent(standards.uncoded_share(noise));
        vec![numbers::noise(noise), recovered, best, uncoded]
    }
}

impl Flag {
    fn draw(&self, sheet: &mut Sheet, plot: Plot, borne: f64) {
        let pole_x = plot.pixel_x(borne);
        let name_y = plot.frame.y0 - self.lift * sheet.em;
        let pole_top = name_y + FLAG_NAME_GAP * sheet.em;
        let pole = Stroke::new(self.style.role, 1.0).dashed(4.0, 3.0);
        sheet.upright_line(pole_x, plot.frame.y1..pole_top, pole);

        let text = format!("{}: {} noise", self.name, numbers::noise(borne));
        let at = Point::new(pole_x + self.shift * sheet.em, name_y);
        sheet.label(&text, at, self.style.bold().backed());
    }
}

fn noise_axis(last_noise: f64, width_in_ems: f64) -> Axis {
    let mut axis = Axis::linear(Span::new(0.0, last_noise), width_in_ems / TICK_PITCH);
    for tick in &mut axis.ticks {
        tick.label = numbers::noise(tick.at);
    }
    axis.titled("noise: wrong bits in the copy")
}

fn share_axis() -> Axis {
    let ticks = [Tick::new(0.0, "0%"), Tick::new(0.5, "50%"), Tick::new(1.0, "100%")];
    Axis::with_ticks(Span::UNIT, ticks)
}

/// The points of a curve of the share recovered, from no noise to the last.
fn curve(last_noise: f64, share_at: impl Fn(f64) -> f64) -> Vec<Datum> {
    let mut points = Vec::new();
    for point in 0..=CURVE_SEGMENTS {
        let progress = f64::from(point) / f64::from(CURVE_SEGMENTS);
        let noise = last_noise * libm::pow(progress, CURVE_CROWDING);
        points.push(Datum::new(noise, share_at(noise)));
    }
    points
}
