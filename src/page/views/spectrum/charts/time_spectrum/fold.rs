//! The fold that turns gᵢ into gᵢ₊₁: its numbers and its words.

use std::rc::Rc;

use super::dots::Swarm;
use crate::experiment::samples::Generation;
use crate::page::chart::DataTable;
use crate::page::drawing::format::{counted, fixed, grouped, percent};
use crate::page::drawing::{LegendEntry, Role, Stroke};
use crate::page::model::{FoldMoment, Model};
use crate::page::settings::Stage;
use crate::page::views::shared::density::{SPECTRUM, bin_name};
use crate::page::views::spectrum::lens::Lens;
use crate::page::views::spectrum::series::Series;
use crate::theory::Cumulative;

pub const TABLE_ROWS: usize = 25;

pub struct Fold<'a> {
    pub series: Series<'a>,
    pub moment: FoldMoment,
    pub lens_before: Lens,
    pub lens_after: Lens,
    /// The share of the frame's height that a density of 1 takes, where the axis must not move.
    pub fixed_unit: Option<f64>,
    swarm: Rc<Swarm>,
}

impl<'a> Fold<'a> {
    pub fn new(model: &Model, series: Series<'a>, moment: FoldMoment) -> Self {
        let lens_at = |step| Lens::new(&model.settings, series.theory.shape(step));
        Self {
            series,
            moment,
            lens_before: lens_at(moment.step),
            lens_after: lens_at(moment.step + 1),
            fixed_unit: None,
            swarm: model.derived(),
        }
    }

    /// The real paths that go into the fold, and those that come out.
    pub fn sample(&self) -> &Generation {
        self.swarm.at(self.moment.step)
    }

    pub fn gamma(&self) -> f64 {
        self.series.theory.step(self.moment.step).gamma
    }

    /// The averages of gᵢ over this many equal parts of a bit's bar.
    pub fn branch(&self, bit: bool, bins: usize) -> Vec<f64> {
        let bars = self.series.intervals;
        let shape = Cumulative::from_density(self.series.theory.shape(self.moment.step));
        shape.density(bars.start(bit), bars.end(bit), bins)
    }

    pub fn caption(&self) -> String {
        let before = self.sample().paths.len();
        let after = grouped(self.sample().children.len() as u64);
        let verb = if before == 1 { "becomes" } else { "become" };
        format!("{} {verb} {after}. {}", counted(before, "path"), self.remark())
    }

    /// A sentence on the sample's forks or, at the last stage, on how many paths go on.
    fn remark(&self) -> String {
        let Generation { paths, children, .. } = self.sample();
        let forks = children.len() - paths.len();
        let kept = children.iter().filter(|child| child.is_kept).count();
        if forks == 0 {
            "None is in the overlap.".into()
        } else if self.moment.stage() != Stage::Rescale {
            let in_sample = percent(forks as f64 / paths.len() as f64);
            format!("In this sample {in_sample} fork; in theory, {}.", percent(self.gamma() - 1.0))
        } else if kept < children.len() {
            format!("A fair sample of {kept} goes on.")
        } else {
            "All of them go on.".into()
        }
    }

    pub fn figure_caption(&self) -> String {
        let stage = self.moment.stage();
        format!("{}. {} {}", stage.title(), explain(stage), self.caption())
    }

    pub fn legend(&self) -> Vec<LegendEntry> {
        let entry = |role, name| LegendEntry::line(Stroke::new(role, SPECTRUM.width), name);
        vec![entry(Role::Zero, "paths that read 0"), entry(Role::One, "paths that read 1")]
    }

    /// What each branch gives to the next spectrum.
    pub fn table(&self) -> DataTable<'_> {
        DataTable::new(["new u", "read 0", "read 1", "together"], TABLE_ROWS, |row| {
            let part = |bit| {
                let zoomed = self.series.intervals.width(bit) * self.branch(bit, TABLE_ROWS)[row];
                zoomed / self.gamma()
            };
            let zero = part(false);
            let one = part(true);
            vec![bin_name(row, TABLE_ROWS), fixed(zero, 4), fixed(one, 4), fixed(zero + one, 4)]
        })
    }
}

/// One sentence on a stage.
pub fn explain(stage: Stage) -> &'static str {
    match stage {
        Stage::Fork => "A path in the overlap forks: it reads both 0 and 1.",
        Stage::Zoom => "Each path zooms in on the bar that it read, and so has a new u.",
        Stage::Stack => "The two layers are stacked, so their heights add up.",
        Stage::Rescale => "Scaled back to an area of 1, this is the curve before the next bit.",
    }
}
