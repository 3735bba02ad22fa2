//! How often decoding fails against the noise, beside the best that any code could do.
//!
//! This file has the chart's words and table. `picture` draws the axes and this code's rates, and
//! `best` draws what no code can beat.

mod best;
mod picture;

use std::rc::Rc;

use crate::experiment::{ErrorCounts, Proportion};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{
    NONE, counted, fixed, grouped, interval, percent, significant, trimmed,
};
use crate::page::drawing::{LegendEntry, Marker, Role, Sheet, Swatch, Targets};
use crate::page::model::{Action, Model};
use crate::page::settings::{Settings, keys};
use crate::page::views::decode::advice::has_stopped;
use crate::page::views::decode::limits::Limits;
use crate::page::views::decode::noises::{charted_noises, judged_noise, measured_noises};
use crate::page::views::decode::tasks::errors::Measurement;
use crate::page::views::decode::verdict::best_possible;

const COLUMNS: [&str; 7] =
    ["p", "best possible", "messages", "failed", "dropped", "outscored", "wrong bits"];

/// What a chart counts. Only messages are compared with the best code.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Messages,
    Bits,
}

struct ErrorChart<'a> {
    unit: Unit,
    settings: &'a Settings,
    limits: Rc<Limits>,
    /// In rising order of noise.
    rows: Vec<Measurement<'a>>,
    is_paused: bool,
}

pub fn chart_of_messages(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(ErrorChart::new(model, Unit::Messages)))
}

pub fn chart_of_bits(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(ErrorChart::new(model, Unit::Bits)))
}

impl Chart for ErrorChart<'_> {
    fn title(&self) -> String {
        match self.unit {
            Unit::Messages if self.shows_band() => "This code, against the best possible".into(),
            Unit::Messages => "This code, against the limit".into(),
            Unit::Bits => "Wrong bits in the decoded messages".into(),
        }
    }

    fn caption(&self) -> String {
        match self.unit {
            Unit::Messages => {
                // While the run goes on, its progress is shown elsewhere and this holds still.
                let trials = if self.is_paused { self.trials_so_far() } else { self.trials() };
                format!("{trials}, {}{}.", self.sent(), self.tail_note())
            }
            Unit::Bits => "They all lie in the messages that fail, so the ranges are wide where \
                           few did."
                .into(),
        }
    }

    fn figure_caption(&self) -> String {
        let settings = self.settings;
        let paths_kept =
            if settings.widens { "auto".into() } else { grouped(settings.paths_kept as u64) };
        let tail = settings.tail_for(settings.block_length);
        format!(
            "At each p, {}, {}. M = {paths_kept}, tail {tail}. Whiskers are 95% intervals.",
            self.trials_so_far(),
            self.sent()
        )
    }

    fn legend(&self) -> Vec<LegendEntry> {
        let mut entries = vec![LegendEntry::simulated("this code, counted", false)];
        if self.shows_band() {
            entries.push(LegendEntry::area(Role::Ink, best::OPACITY, "the best possible code"));
        }
        let swatch = Swatch::Marker { marker: Marker::Down, role: Role::Simulation, hollow: true };
        entries.push(LegendEntry { swatch, label: "none failed, so off the scale".into() });
        entries
    }

    fn summary(&self) -> String {
        let p = judged_noise(self.settings);
        let counts = self.rows.iter().find(|row| row.p == p).and_then(|row| row.counts);
        match self.unit {
            Unit::Messages => summary_of_messages(&self.limits, p, counts),
            Unit::Bits => summary_of_bits(p, counts),
        }
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.draw_picture(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        DataTable::new(COLUMNS, self.rows.len(), |row| self.cells(self.rows[row]))
    }

    fn pick(&self, row: usize) -> Option<Action> {
        Some(Action::set(keys::NOISE, self.rows[row].p))
    }
}

impl<'a> ErrorChart<'a> {
    fn new(model: &'a Model, unit: Unit) -> Self {
        let noises = charted_noises(&model.settings);
        let rows = noises.into_iter().map(|p| Measurement::at(model, p)).collect();
        let limits = model.derived::<Limits>();
        Self { unit, settings: &model.settings, limits, rows, is_paused: model.runs.paused }
    }

    fn shows_band(&self) -> bool {
        self.unit == Unit::Messages && self.limits.has_band()
    }

    /// Such as "200 messages of 1,024 bits".
    fn trials(&self) -> String {
        let messages = counted(self.settings.trials, "message");
        let bits = counted(self.settings.block_length, "bit");
        match self.settings.until {
            Some(failures) => {
                format!("{messages} of {bits}, or up to {}", counted(failures, "failure"))
            }
            None => format!("{messages} of {bits}"),
        }
    }

    /// As [`Self::trials`], but an unfinished run says how far its noises have come.
    fn trials_so_far(&self) -> String {
        let measured = measured_noises(self.settings);
        let rows = self.rows.iter().filter(|row| measured.contains(&row.p));
        let has_ended = |counts: &ErrorCounts| {
            counts.trials == self.settings.trials || has_stopped(self.settings, counts)
        };
        if rows.clone().all(|row| row.counts.is_some_and(has_ended)) {
            return self.trials();
        }
        let done = rows.map(|row| row.counts.map_or(0, |counts| counts.trials as u64));
        let fewest = grouped(done.clone().min().unwrap_or(0));
        let most = grouped(done.max().unwrap_or(0));
        let range = if fewest == most { most } else { format!("{fewest} to {most}") };
        format!("{range} so far of {}", self.trials())
    }

    /// Such as "each sent in 535".
    fn sent(&self) -> String {
        let on_average = if self.settings.bias.is_fair() { "" } else { " on average" };
        format!("each sent in {}{on_average}", spell_length(self.limits.codeword_length))
    }

    /// How many of the bits sent are for the tail, in brackets. Empty if none are.
    fn tail_note(&self) -> String {
        let Limits { codeword_length, tail_cost, .. } = *self.limits;
        if tail_cost == 0.0 {
            return String::new();
        }
        let without_tail = spell_length(codeword_length - tail_cost);
        let tail = spell_length(tail_cost);
        format!(" ({without_tail}, and {tail} for a tail that guards the last bits)")
    }

    fn cells(&self, Measurement { p, counts }: Measurement) -> Vec<String> {
        let mut cells = vec![trimmed(p, 6), best_possible(&self.limits, p)];
        match counts {
            Some(counts) => cells.extend([
                grouped(counts.trials as u64),
                with_interval(counts.frame_error_rate()),
                grouped(counts.pruned as u64),
                grouped(counts.outscored as u64),
                with_interval(counts.bit_error_rate()),
            ]),
            None => cells.resize(COLUMNS.len(), NONE.into()),
        }
        cells
    }
}

fn summary_of_messages(limits: &Limits, p: f64, counts: Option<&ErrorCounts>) -> String {
    let noise = trimmed(p, 6);
    let best = best_possible(limits, p);
    let mut summary = format!("At p = {noise} the best code’s frame error rate is {best}.");
    if let Some(counts) = counts {
        summary += &format!(
            " Here {} of {} failed: {} dropped and {} outscored.",
            counts.frame_errors,
            counted(counts.trials, "message"),
            counts.pruned,
            counts.outscored
        );
    }
    let limit = significant(limits.slepian_wolf, 3);
    format!("{summary} No code of this rate can be reliable beyond p = {limit}.")
}

fn summary_of_bits(p: f64, counts: Option<&ErrorCounts>) -> String {
    let rate = counts.map_or(NONE.into(), |counts| with_interval(counts.bit_error_rate()));
    format!("At p = {} the share of wrong bits is {rate}.", trimmed(p, 6))
}

fn with_interval(rate: Proportion) -> String {
    format!("{} ({})", percent(rate.value), interval(rate))
}

/// A whole number of bits, or a mean to one decimal.
fn spell_length(bits: f64) -> String {
    if bits.fract() == 0.0 { grouped(bits as u64) } else { fixed(bits, 1) }
}
