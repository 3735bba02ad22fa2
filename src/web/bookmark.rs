//! Keeps the reader's place while the page is laid out afresh: under a control, when the window's
//! width changes, and across a reload.

use web_sys::{Element, HtmlElement, Storage};

use super::dom;
use crate::page::settings::{Settings, link};

/// What crosses this share of the window's height is what is being read.
pub const READING_LINE: f64 = 0.4;
const STORAGE_KEY: &str = "dac-spectrum-place";
const DISCLOSURES: &str = ".view:not([hidden]) details.more";

pub fn scrolled() -> f64 {
    dom::window().scroll_y().unwrap_or(0.0)
}

/// A point of something on the page, and where in the window that point stood.
pub struct Bookmark {
    element: Element,
    /// From the element's top down to the point, as a share of its height.
    depth: f64,
    /// From the window's top down to the point, as a share of its height.
    line: f64,
    window_width: i32,
}

impl Bookmark {
    /// Marks the scene or the card on the reading line. The page's very top needs no mark.
    pub fn at_reading_line() -> Option<Self> {
        if scrolled() == 0.0 {
            return None;
        }
        let line = READING_LINE * dom::window_height();
        let reaches_line = |part: &HtmlElement| part.get_bounding_client_rect().bottom() > line;
        let element = dom::find_all(".scene, .view .card").into_iter().find(reaches_line)?;
        let place = element.get_bounding_client_rect();
        Some(Self::new(element.into(), ((line - place.top()) / place.height()).max(0.0)))
    }

    /// Marks the top of the story's figure that is nearest the middle of the window.
    pub fn at_nearest_figure() -> Option<Self> {
        let middle = dom::window_height() / 2.0;
        let distance = |plot: &HtmlElement| {
            let place = plot.get_bounding_client_rect();
            (place.top() + place.height() / 2.0 - middle).abs()
        };
        let plots = dom::find_all(".scene .plot").into_iter();
        let nearest = plots.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        Some(Self::at_top_of(nearest.into()))
    }

    pub fn at_top_of(element: Element) -> Self {
        Self::new(element, 0.0)
    }

    fn new(element: Element, depth: f64) -> Self {
        let line = height_in_window(&element, depth) / dom::window_height();
        Self { element, depth, line, window_width: window_width() }
    }

    pub fn is_for_another_width(&self) -> bool {
        self.window_width != window_width()
    }

    pub fn is_laid_out(&self) -> bool {
        dom::is_laid_out(&self.element)
    }

    pub fn is_in_place(&self) -> bool {
        self.is_laid_out() && self.drift().abs() < 1.0
    }

    /// Scrolls the point back to where it stood. Returns whether it had moved.
    pub fn go_back(&mut self) -> bool {
        self.window_width = window_width();
        let has_moved = !self.is_in_place();
        if has_moved {
            dom::scroll_by(self.drift());
        }
        has_moved
    }

    /// How far below its place the point now is.
    fn drift(&self) -> f64 {
        height_in_window(&self.element, self.depth) - self.line * dom::window_height()
    }
}

fn height_in_window(element: &Element, depth: f64) -> f64 {
    let place = element.get_bounding_client_rect();
    place.top() + depth * place.height()
}

fn window_width() -> i32 {
    dom::root().client_width()
}

/// A sandboxed frame has none.
fn storage() -> Option<Storage> {
    dom::window().session_storage().ok()?
}

/// Notes how far the page is scrolled, for a reload. The browser's own note is of no use, since it
/// is applied while the page is still short.
pub fn save_place(settings: &Settings) {
    let is_more_open = dom::find_all(DISCLOSURES).iter().any(|more| more.has_attribute("open"));
    let note = format!("{} {is_more_open} {}", scrolled(), link::write(settings));
    if let Some(storage) = storage() {
        let _ = storage.set_item(STORAGE_KEY, &note);
    }
}

/// Lays the page out as it was when these settings were left, and returns how far it was scrolled.
pub fn reopen_place(settings: &Settings) -> Option<f64> {
    let note = storage()?.get_item(STORAGE_KEY).ok()??;
    let mut fields = note.splitn(3, ' ');
    let scrolled = fields.next()?.parse().ok()?;
    let is_more_open = fields.next()?.parse().ok()?;
    if fields.next()? != link::write(settings) {
        return None;
    }
    dom::set_class(&dom::root(), "drawn", true);
    for more in dom::find_all(DISCLOSURES) {
        let _ = more.toggle_attribute_with_force("open", is_more_open);
    }
    Some(scrolled)
}
