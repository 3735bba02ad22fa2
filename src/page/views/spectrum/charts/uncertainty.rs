//! What a codeword leaves unsaid, for each bit: by the mean count of paths, by the typical count,
//! and by the entropy.

use crate::Intervals;
use crate::experiment::{Estimate, binary_entropy};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{NONE, counted, fixed, with_error};
use crate::page::drawing::{
    Axis, Datum, LegendEntry, MarkerStyle, Plot, Role, Sheet, Span, Stroke, Targets,
};
use crate::page::model::{Action, Model};
use crate::page::settings::{Settings, keys};
use crate::page::views::shared::theory_task::{TheoryCurve, theory};
use crate::page::views::spectrum::accuracy::block_end_start;
use crate::page::views::spectrum::tasks::codewords::{Slice, own_counts, slices};

const ENTROPY: Stroke = Stroke::new(Role::Accent, 1.4).dashed(4.0, 3.0);
const POINT: MarkerStyle = MarkerStyle::disc(2.6, Role::Simulation);
const ERROR_BAR: Stroke = Stroke::new(Role::Simulation, 1.1);
/// The least room for a tick, in ems.
const X_TICK_PITCH: f64 = 4.0;
const Y_TICK_PITCH: f64 = 2.5;
/// The room around the data, as a share of its range. That range counts as at least `LEAST_RANGE`.
const PADDING: f64 = 0.1;
const LEAST_RANGE: f64 = 0.01;

/// (1 − α)·H(b): the bits that each bit of the message has, less those that it adds to the codeword.
fn bits_left_out(intervals: Intervals) -> f64 {
    binary_entropy(intervals.bias().get()) - intervals.rate()
}

/// The entropy of the first i bits, given the codeword. It is not known at a Pisot value, or near
/// the block's end.
pub fn entropy(settings: &Settings, i: usize) -> Option<f64> {
    let intervals = settings.intervals();
    let is_known = intervals.pisot().is_none() && i < block_end_start(settings);
    is_known.then(|| i as f64 * bits_left_out(intervals))
}

struct Uncertainty<'a> {
    settings: &'a Settings,
    theory: &'a TheoryCurve,
    slices: Vec<Slice>,
    codewords: usize,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Uncertainty {
        settings: &model.settings,
        theory: theory(model)?,
        slices: slices(model),
        codewords: own_counts(model)?.codewords(),
    }))
}

impl Chart for Uncertainty<'_> {
    fn title(&self) -> String {
        "What the codeword leaves unsaid, for each bit".into()
    }

    fn caption(&self) -> String {
        let intervals = self.settings.intervals();
        let caption = if intervals.pisot().is_some() {
            "At this q the log of the mean count stays above the mean of its log, and neither \
             tends to 1 − α, which is not the entropy here."
        } else if intervals.overlap().is_empty() {
            "With no overlap a codeword has one path, and leaves nothing unsaid."
        } else if intervals.is_fair() {
            "The mean count exceeds the typical one, and the paths are not equally likely. Yet at \
             almost every q both measures tend to the entropy, 1 − α."
        } else {
            "With a bias the paths are far from equally likely, so counting them overstates the \
             entropy, (1 − α)·H(b)."
        };
        caption.into()
    }

    fn legend(&self) -> Vec<LegendEntry> {
        let typical = format!("mean of log₂ paths, {}", counted(self.codewords, "codeword"));
        vec![
            LegendEntry::line(Stroke::THEORY, "log₂ of mean paths, theory"),
            LegendEntry::simulated(typical, false),
            LegendEntry::line(ENTROPY, self.entropy_name()),
        ]
    }

    fn summary(&self) -> String {
        let [step, of_mean, typical, _] = self.cells(self.slices.len() - 1);
        format!(
            "After bit {step}, for each bit, log₂ of the mean paths is {of_mean} and the mean of \
             their log₂ is {typical}, while {} is {}.",
            self.entropy_name(),
            fixed(bits_left_out(self.settings.intervals()), 4)
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let plot = self.draw_axes(sheet);
        plot.rule(sheet, bits_left_out(self.settings.intervals()), ENTROPY);
        plot.curve(sheet, self.theory_curve(), Stroke::THEORY);
        let mut points = Vec::new();
        for slice in &self.slices {
            let Estimate { value, standard_error } = per_bit(slice);
            let error = standard_error.unwrap_or(0.0);
            plot.upright(sheet, slice.step as f64, value - error..value + error, ERROR_BAR);
            points.push(plot.pinned(Datum::new(slice.step as f64, value)));
        }
        let exact = self.slices.iter().take_while(|slice| slice.is_exact).count();
        sheet.markers(&points[..exact], POINT);
        sheet.markers(&points[exact..], POINT.hollow());
        points.into_iter().collect()
    }

    fn table(&self) -> DataTable<'_> {
        let columns = ["after bit", "log₂ of the mean", "mean of the log₂", "entropy"];
        DataTable::new(columns, self.slices.len(), |row| self.cells(row).into())
    }

    fn pick(&self, row: usize) -> Option<Action> {
        Some(Action::set(keys::TIME, self.slices[row].step))
    }
}

impl Uncertainty<'_> {
    fn entropy_name(&self) -> &'static str {
        if self.settings.bias.is_fair() { "1 − α" } else { "(1 − α)·H(b)" }
    }

    fn theory_curve(&self) -> impl Iterator<Item = Datum> {
        let numbered = (1..).map(f64::from).zip(&self.theory.steps);
        numbered.map(|(i, step)| Datum::new(i, step.log2_paths / i))
    }

    fn draw_axes(&self, sheet: &mut Sheet) -> Plot {
        let frame = sheet.within(Plot::MARGINS);
        let of_theory = self.theory_curve().map(|datum| datum.y);
        let of_counts = self.slices.iter().map(|slice| per_bit(slice).value);
        let entropy = bits_left_out(self.settings.intervals());
        let data = Span::around(of_theory.chain(of_counts).chain([entropy, entropy + LEAST_RANGE]));
        let heights = data.padded(PADDING * data.length(), PADDING * data.length());
        let steps = Span::new(0.0, self.theory.steps.len() as f64 + 0.5);
        let x = Axis::whole(steps, frame.width() / (X_TICK_PITCH * sheet.em));
        let y = Axis::linear(heights, frame.height() / (Y_TICK_PITCH * sheet.em));
        Plot::with_axes(sheet, frame, &x.titled("after bit i"), &y.titled("bits, divided by i"))
    }

    fn cells(&self, row: usize) -> [String; 4] {
        let slice = &self.slices[row];
        let spell = |bits: f64| fixed(bits / slice.step as f64, 4);
        [
            slice.step.to_string(),
            spell(self.theory.step(slice.step).log2_paths),
            with_error(per_bit(slice)),
            entropy(self.settings, slice.step).map_or(NONE.into(), spell),
        ]
    }
}

fn per_bit(slice: &Slice) -> Estimate {
    let Estimate { value, standard_error } = slice.mean_log2_paths;
    let bits = slice.step as f64;
    Estimate { value: value / bits, standard_error: standard_error.map(|error| error / bits) }
}
