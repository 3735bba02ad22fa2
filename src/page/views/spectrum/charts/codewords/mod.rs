//! Each codeword's own number of paths, against the u at which it started. This file has the
//! chart's numbers and words, and `picture` draws it.

mod picture;

use crate::Intervals;
use crate::experiment::samples::OwnCount;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{counted, fixed, from_log2, grouped, significant};
use crate::page::drawing::{LegendEntry, Marker, Role, Sheet, Span, Targets};
use crate::page::model::{Action, Model};
use crate::page::settings::keys;
use crate::page::views::shared::bars::Bars;
use crate::page::views::shared::density::{SAMPLES, SPECTRUM, coarsened};
use crate::page::views::shared::theory_task::theory;
use crate::page::views::spectrum::tasks::codewords::{mean_limit, own_counts};
use crate::page::words::Words;

/// Before this bit most codewords have one of only a few counts, which are drawn as a staircase.
const EARLY_STEPS: usize = 7;
const HILL_BINS: usize = 2 * SAMPLES;

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(CodewordsChart::new(model)?))
}

/// The sentence under the chart, and its button.
pub fn describe(model: &Model, words: &mut Words) {
    let settings = &model.settings;
    words.flag("early", model.shown_step() < EARLY_STEPS.min(settings.horizon()));
    let verdict = CodewordsChart::new(model).map(|chart| chart.verdict());
    words.say_when_known("codewords-verdict", verdict);
}

struct CodewordsChart {
    intervals: Intervals,
    time: usize,
    /// The hill f. With a bias the counts close in on another shape, so there is none.
    hill: Option<Vec<f64>>,
    /// One for each block, in order, and never empty.
    counts: Vec<OwnCount>,
    /// ∫f², to which the mean of the scaled counts tends.
    limit: Option<f64>,
}

impl Chart for CodewordsChart {
    fn title(&self) -> String {
        format!("Each codeword’s own paths after bit {}", self.time)
    }

    fn caption(&self) -> String {
        let caption = if self.hill.is_none() || self.is_early() {
            "A codeword has one path for each bar that covers it."
        } else {
            "At almost every q, the counts divided by (2q)ⁱ close in on the hill, f."
        };
        caption.into()
    }

    fn summary(&self) -> String {
        let time = self.time;
        let log2_paths = Span::around(self.counts.iter().map(|count| count.log2_paths));
        let fewest = from_log2(log2_paths.low(), 3);
        let most = from_log2(log2_paths.high(), 3);
        let growth = self.growth_name();
        let mean = significant(self.scaled_mean(), 4);
        format!(
            "After bit {time} the counts of these codewords run from {fewest} to {most}. \
             Over {growth}, their mean is {mean}."
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.draw_picture(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        let scaled = format!("over {}", self.growth_name());
        let columns = ["message", "u before bit 1", "paths", &scaled];
        DataTable::new(columns, self.counts.len(), |block| self.row(block))
    }

    fn legend(&self) -> Vec<LegendEntry> {
        let mut entries = Vec::new();
        if self.hill.is_some() {
            entries.push(LegendEntry::line(SPECTRUM, "the hill f, scaled to the paths"));
        }
        let is_exact = self.counts.iter().all(|count| count.exact_paths.is_some());
        let kind = if is_exact { "counted" } else { "estimated" };
        let dots = format!("{kind}, the first {}", counted(self.counts.len(), "codeword"));
        entries.push(LegendEntry::marker(Marker::Disc, Role::Simulation, dots));
        entries
    }

    fn hint(&self) -> &str {
        "Pick a dot to see its tree."
    }

    /// Opens the block's tree. Any typed bits are cleared, since they would be shown instead.
    fn pick(&self, block: usize) -> Option<Action> {
        Some(Action::SetAll(vec![
            (keys::VIEW, "tree".into()),
            (keys::SOURCE, String::new()),
            (keys::SIDE, String::new()),
            (keys::BLOCK, block.to_string()),
        ]))
    }
}

impl CodewordsChart {
    fn new(model: &Model) -> Option<Self> {
        let intervals = model.settings.intervals();
        let time = model.shown_step();
        let counts: Vec<_> = own_counts(model)?.at(time).collect();
        let theory = theory(model)?;
        if counts.is_empty() {
            return None;
        }
        let hill = intervals.is_fair().then(|| coarsened(theory.shape(1), HILL_BINS));
        Some(Self { intervals, time, hill, counts, limit: mean_limit(model) })
    }

    fn verdict(&self) -> String {
        if self.is_early() {
            return "So far the bars are few. Each bit doubles them.".into();
        }
        let mean = significant(self.scaled_mean(), 4);
        match self.hill {
            Some(_) => format!("Their mean is {mean}. {}", self.limit_note()),
            None => format!("Their mean is {mean}."),
        }
    }

    /// Says what the mean tends to, for fair bits.
    fn limit_note(&self) -> String {
        if self.intervals.pisot().is_some() {
            return "At this q the cloud never settles, since f has no density.".into();
        }
        // The grid gives only a lower bound, which near q = ½ or a Pisot value still rises with its cells.
        let bound =
            |limit: f64| format!(", here at least {}", fixed((100.0 * limit).floor() / 100.0, 2));
        format!("At almost every q it tends to ∫f²{}.", self.limit.map(bound).unwrap_or_default())
    }

    fn row(&self, block: usize) -> Vec<String> {
        let count = &self.counts[block];
        let paths = match count.exact_paths {
            Some(paths) => grouped(paths),
            None => format!("≈ {}", from_log2(count.log2_paths, 3)),
        };
        vec![block.to_string(), fixed(count.u, 4), paths, significant(self.scaled(count), 4)]
    }

    fn is_early(&self) -> bool {
        self.time < EARLY_STEPS
    }

    fn scaled_mean(&self) -> f64 {
        let sum: f64 = self.counts.iter().map(|count| self.scaled(count)).sum();
        sum / self.counts.len() as f64
    }

    /// Jᵢ/(2q)ⁱ. At low precision the ratio can outgrow any axis, but never a float.
    fn scaled(&self, count: &OwnCount) -> f64 {
        let log2_growth = self.time as f64 * libm::log2(self.intervals.summed_width());
        libm::exp2(count.log2_paths - log2_growth)
    }

    /// The name of the growth that the counts are divided by.
    fn growth_name(&self) -> String {
        format!("({})ⁱ", Bars(self.intervals).sum_name())
    }
}
