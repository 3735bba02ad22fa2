//! Whether a figure is bare, how large it is, and the type that follows from that.

use super::paper_size::{PIXELS_PER_INCH, PaperSize};
use crate::page::work::ChartSize;

/// The chart's own part of a figure without a size, and its pixels in the page's PNG.
pub(super) const USUAL_CHART: ChartSize = ChartSize { width: 900.0, height: 480.0, ratio: 3.0 };
/// The type of a figure without a size, in CSS pixels.
const USUAL_EM: f64 = 15.0;
const POINT: f64 = PIXELS_PER_INCH / 72.0;
/// In a figure of a given size, most type has the first size, and none is under the second.
const PRINTED_EM: f64 = 8.0 * POINT;
const LEAST_TYPE: f64 = 7.0 * POINT;
/// The ems across and down beyond which a larger figure gets larger type.
const MOST_EMS_ACROSS: f64 = 64.0;
const MOST_EMS_DOWN: f64 = 30.0;
/// In ems. A narrow chart is given this height, and not the usual shape.
const AMPLE_CHART: f64 = 21.0;

/// The most pixels in a frame of an animation.
const MOST_ANIMATED: f64 = 2560.0 * 1600.0;
/// A size that is offered in place of a larger one keeps this far inside the limit, for rounding.
const SAFE_SHARE: f64 = 0.98;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    /// Leaves out the title, the caption and the link.
    pub bare: bool,
    pub size: Option<PaperSize>,
}

impl Style {
    /// A PNG for print has 300 dpi: this many pixels to a CSS pixel, and to the metre that it records.
    pub const RATIO: f64 = 300.0 / PIXELS_PER_INCH;
    pub const PIXELS_PER_METRE: u32 = 11_811;

    /// The most room that a chart can have, which says how much detail to compute for it.
    pub fn chart_size(self) -> ChartSize {
        let Some(PaperSize { width, height, .. }) = self.size else { return USUAL_CHART };
        ChartSize { width, height: height.unwrap_or(self.chart_height()), ratio: Self::RATIO }
    }

    /// This style with a size, which is a slide's unless one is given. Fails if that is too large.
    pub fn for_animation(self) -> Result<Self, String> {
        let size = self.size.unwrap_or(PaperSize::SLIDE);
        let style = Self { size: Some(size), ..self };
        // The words around a chart take less height than a quarter of its width.
        let height = size.height.unwrap_or(style.chart_height() + size.width / 4.0);
        let room = (MOST_ANIMATED / (size.width * height)).sqrt() / style.animation_ratio();
        if room >= 1.0 {
            return Ok(style);
        }
        let enough = size.scaled(SAFE_SHARE * room, SAFE_SHARE * room);
        Err(format!("{size} is too large to animate. {enough} would do."))
    }

    /// An animation's pixels to a CSS pixel. A size on paper gets two, since its type is small.
    pub fn animation_ratio(self) -> f64 {
        if self.size.is_none_or(PaperSize::is_in_pixels) { 1.0 } else { 2.0 }
    }

    pub(super) fn width(self) -> f64 {
        self.size.map_or(USUAL_CHART.width, |size| size.width)
    }

    /// The size of the type, in CSS pixels.
    pub(super) fn em(self) -> f64 {
        let Some(PaperSize { width, height, .. }) = self.size else { return USUAL_EM };
        let by_width = width / MOST_EMS_ACROSS;
        let by_height = height.unwrap_or(width) / MOST_EMS_DOWN;
        by_width.min(by_height).max(PRINTED_EM)
    }

    /// The size of the smallest type, as a share of the em.
    pub(super) fn least_size(self) -> f64 {
        self.size.map_or(0.0, |_| LEAST_TYPE / self.em())
    }

    /// The chart's height where the figure's is not given.
    pub(super) fn chart_height(self) -> f64 {
        let of_usual_shape = self.width() * USUAL_CHART.height / USUAL_CHART.width;
        of_usual_shape.max(AMPLE_CHART * self.em())
    }
}
