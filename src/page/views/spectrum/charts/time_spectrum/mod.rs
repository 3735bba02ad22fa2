//! The view's main chart: the two bars, and under them gᵢ at rest or in its fold.
//!
//! - At rest there is a `still`, which `still_picture` draws with the codec's `histogram`, and with
//!   other bits' curves as an `overlay`.
//! - Between two bits there is a `fold`, which `fold_picture` draws.
//! - Both show real paths as `dots`, and share their axes and colours in `frame`.
//! - A saved animation shows each moment of its folds as a frame of `film`.

mod dots;
pub mod film;
mod fold;
mod fold_picture;
mod frame;
mod histogram;
mod overlay;
mod still;
mod still_picture;

use fold::Fold;
pub use fold::explain;
pub use fold_picture::MOVING_SHARE;
use still::Still;

use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::{LegendEntry, Margins, Rect, RectLayout, Shares, Sheet, Targets};
use crate::page::model::{Action, Model};
use crate::page::settings::Settings;
use crate::page::views::shared::bars::Bars;
use crate::page::views::spectrum::lens::{self, is_zoomed};
use crate::page::views::spectrum::series::Series;

/// In ems.
const MARGINS: Margins = Margins { left: 2.0, top: 0.3, right: 0.8, bottom: 3.0 };
/// The right margin where overlaid curves are named, and the bottom one with no title under it.
const RIGHT_WITH_NAMES: f64 = 2.4;
const BOTTOM_WITHOUT_TITLE: f64 = 1.8;
/// The bars take this share of the height, within limits in ems.
const BARS_HEIGHT: f64 = 0.11;
const LOWEST_BARS: f64 = 2.5;
const TALLEST_BARS: f64 = 3.3;
/// The room above the frame, in ems: for the overlap's words under the bars, and with no bars.
const GAP_UNDER_BARS: f64 = 1.7;
const GAP_WITHOUT_BARS: f64 = 0.4;

enum Picture<'a> {
    Still(Still<'a>),
    Fold(Fold<'a>),
}

struct SpectrumChart<'a> {
    settings: &'a Settings,
    picture: Picture<'a>,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    let series = Series::current(model)?;
    let picture = match model.fold() {
        Some(moment) => Picture::Fold(Fold::new(model, series, moment)),
        None => Picture::Still(Still::new(model, series)),
    };
    Some(Box::new(SpectrumChart { settings: &model.settings, picture }))
}

impl SpectrumChart<'_> {
    fn bars(&self) -> Bars {
        Bars(self.settings.intervals())
    }

    fn is_at_rest(&self) -> bool {
        matches!(self.picture, Picture::Still(_))
    }

    /// Whether only part of u is in view. A fold is always shown whole.
    fn is_zoomed(&self) -> bool {
        self.is_at_rest() && is_zoomed(self.settings)
    }

    fn margins(&self, sheet: &Sheet) -> Margins {
        let mut margins = MARGINS;
        if let Picture::Still(still) = &self.picture
            && let Some(room) = still.room_for_long_ticks()
        {
            margins.left = room;
        }
        if !self.settings.overlay.is_empty() {
            margins.right = RIGHT_WITH_NAMES;
        }
        if sheet.is_low() {
            margins.bottom = BOTTOM_WITHOUT_TITLE;
        }
        margins
    }

    /// Draws the bars at the top of the chart, unless it is zoomed. Returns the frame below them.
    fn draw_bars(&self, sheet: &mut Sheet) -> Rect {
        let em = sheet.em;
        let whole = sheet.within(self.margins(sheet));
        if self.is_zoomed() {
            return whole.within(Margins { top: GAP_WITHOUT_BARS * em, ..Margins::NONE });
        }
        let height = (BARS_HEIGHT * whole.height()).clamp(LOWEST_BARS * em, TALLEST_BARS * em);
        self.bars().draw_draggable(sheet, Rect { y1: whole.y0 + height, ..whole });
        whole.within(Margins { top: height + GAP_UNDER_BARS * em, ..Margins::NONE })
    }
}

impl Chart for SpectrumChart<'_> {
    fn title(&self) -> String {
        match &self.picture {
            Picture::Still(still) => still.title(),
            Picture::Fold(fold) => format!("Reading bit {} folds the curve", fold.moment.step),
        }
    }

    fn caption(&self) -> String {
        match &self.picture {
            Picture::Still(still) => still.caption(),
            Picture::Fold(fold) => fold.caption(),
        }
    }

    fn figure_caption(&self) -> String {
        match &self.picture {
            Picture::Still(still) => still.figure_caption(),
            Picture::Fold(fold) => fold.figure_caption(),
        }
    }

    fn legend(&self) -> Vec<LegendEntry> {
        match &self.picture {
            Picture::Still(still) => still.legend(),
            Picture::Fold(fold) => fold.legend(),
        }
    }

    fn summary(&self) -> String {
        let shown = match &self.picture {
            Picture::Still(still) => still.summary(),
            Picture::Fold(fold) => fold.figure_caption(),
        };
        format!("At q = {}. {shown}", self.bars().q_name())
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let frame = self.draw_bars(sheet);
        match &self.picture {
            Picture::Still(still) => still.draw(sheet, frame),
            Picture::Fold(fold) => fold_picture::draw(fold, sheet, frame),
        }
    }

    fn table(&self) -> DataTable<'_> {
        match &self.picture {
            Picture::Still(still) => still.table(),
            Picture::Fold(fold) => fold.table(),
        }
    }

    fn drag(&self, handle: usize, share: f64) -> Option<Action> {
        Some(self.bars().drag(handle, share))
    }

    fn pan(&self, by: f64) -> Option<Action> {
        self.is_zoomed().then(|| lens::show(self.settings.u_window.moved(-by)))
    }

    fn zoom(&self, factor: f64, about: Shares) -> Option<Action> {
        self.is_at_rest().then(|| lens::zoom(self.settings, factor, about.across))
    }
}
