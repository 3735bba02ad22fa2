//! Whether a figure can be read at the size that was asked for.

use super::{Figure, PaperSize, Style};
use crate::page::drawing::{Crowding, Size, svg};
use crate::page::settings::View;

/// No chart can be drawn in less height than this, in ems.
const LEAST_CHART: f64 = 9.0;
/// A width in ems at which every plot reads well: under 60 mm in print.
const GOOD_WIDTH: f64 = 21.0;
/// A size in ems at which every diagram of the story does: under 75 by 60 mm.
const GOOD_DIAGRAM: Size = Size::new(26.0, 21.0);
/// A larger size is sought by steps of this factor, and no more than this many.
const GROWTH: f64 = 1.06;
const MOST_TRIES: usize = 40;

impl Figure<'_> {
    /// Whether the figure loses its words or its axes at its own size.
    pub fn is_broken(&self) -> bool {
        !self.is_whole(self.usual_crowding())
    }

    /// A size at which the figure reads well, if it may not at its own.
    pub fn needed_size(&self) -> Option<PaperSize> {
        let given = self.style.size?;
        let usual = self.usual_crowding();
        if self.is_legible(usual) {
            return None;
        }
        // If its width alone will do, only the height need grow.
        let widens = !self.at_size(given.without_height()).is_legible(usual);
        let grown = |size: &PaperSize| {
            Some(if widens { size.scaled(GROWTH, GROWTH) } else { size.scaled(1.0, GROWTH) })
        };
        let mut larger = std::iter::successors(Some(given), grown).take(MOST_TRIES);
        larger.find(|&size| self.at_size(size).is_legible(usual)).or(Some(PaperSize::ONE_COLUMN))
    }

    fn at_size(&self, size: PaperSize) -> Figure<'_> {
        Figure {
            style: Style { size: Some(size), ..self.style },
            caveats: self.caveats.clone(),
            ..*self
        }
    }

    /// Some labels give way at any size. That is no fault of this one.
    fn usual_crowding(&self) -> Crowding {
        self.at_size(PaperSize::ONE_COLUMN).crowding()
    }

    fn is_legible(&self, usual: Crowding) -> bool {
        let good = match self.settings.view {
            View::Why => GOOD_DIAGRAM,
            _ => Size::new(GOOD_WIDTH, self.chart.good_height()),
        };
        // A figure with no height of its own has exactly that of a good diagram, but for rounding.
        self.style.width() / self.style.em() >= good.width
            && self.layout().chart_height().round() >= good.height
            && self.is_whole(usual)
    }

    fn is_whole(&self, usual: Crowding) -> bool {
        if self.layout().chart_height() < LEAST_CHART {
            return false;
        }
        let crowding = self.crowding();
        // The story's figures are diagrams, which make no sense without their words.
        let loses_words =
            self.settings.view == View::Why && crowding.lost_labels > usual.lost_labels;
        crowding.bare_axes <= usual.bare_axes && crowding.overlaps <= usual.overlaps && !loses_words
    }

    fn crowding(&self) -> Crowding {
        let mut crowding = Crowding::default();
        svg(self.size(), "", &|_| String::new(), |pen| crowding = self.draw_and_count(pen));
        crowding
    }
}
