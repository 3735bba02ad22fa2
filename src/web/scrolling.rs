//! Where the page stands: at a view's top, at a scene of the story, or where Back left it.
//! It moves only when the reader has asked to go somewhere.

use wasm_bindgen::JsValue;
use web_sys::HtmlElement;

use super::dom;
use crate::page::settings::{Scene, Settings, View, link};

/// The scene that crosses this share of the window's height is the one being read.
const READING_LINE: f64 = 0.4;
const REMEMBERED: usize = 50;

type Place = (View, Option<Scene>, bool);

pub struct Scrolling {
    scenes: Vec<HtmlElement>,
    shown: Option<Place>,
    /// The links that the reader has left, with how far each was scrolled.
    left: Vec<(String, f64)>,
    returns_to: Option<f64>,
    /// Where the last jump ended. The scroll event that it causes is not the reader's.
    landed: Option<f64>,
}

fn place(settings: &Settings) -> Place {
    (settings.view, settings.scene, settings.present)
}

fn scrolled() -> f64 {
    dom::window().scroll_y().unwrap_or(0.0)
}

/// Returns whether the history's current entry was marked already.
fn mark_visited() -> bool {
    let Ok(history) = dom::window().history() else { return false };
    let was_marked = history.state().is_ok_and(|state| !state.is_null());
    let _ = history.replace_state(&JsValue::TRUE, "");
    was_marked
}

impl Scrolling {
    pub fn new() -> Self {
        let (shown, left, returns_to, landed) = Default::default();
        Self { scenes: dom::find_all("[data-scene]"), shown, left, returns_to, landed }
    }

    /// Notes a move to another entry of the history. Only one that was visited can be a return.
    pub fn travel(&mut self, from: &Settings, to: &Settings, by_address: bool) {
        let may_return = by_address && mark_visited();
        if self.shown.is_none() || place(from) == place(to) {
            return;
        }
        let link = link::write(to);
        let known = self.left.iter().rposition(|(left, _)| may_return && *left == link);
        self.returns_to = known.map(|index| self.left.remove(index).1);
        self.left.push((link::write(from), scrolled()));
        self.left.drain(..self.left.len().saturating_sub(REMEMBERED));
    }

    pub fn show(&mut self, settings: &Settings) {
        let before = self.shown.replace(place(settings));
        if before == self.shown {
            return;
        }
        let current = settings.scene.unwrap_or(Scene::Problem) as usize;
        dom::set_class(&dom::root(), "story", settings.view == View::Why);
        dom::set_class(&dom::root(), "slides", settings.present);
        for (index, scene) in self.scenes.iter().enumerate() {
            dom::set_class(scene, "current", index == current);
        }
        // The keyboard and a screen reader come along, unless they are working the slides.
        if before.is_some() && settings.scene.is_some() && !settings.present {
            let _ = dom::find_in(&self.scenes[current], "h2").focus();
        }
        match self.returns_to.take() {
            Some(top) => dom::window().scroll_to_with_x_and_y(0.0, top),
            None if settings.scene.is_some() && !settings.present => {
                self.scenes[current].scroll_into_view()
            }
            // A reload keeps its place.
            None if before.is_none() => {}
            None => dom::window().scroll_to_with_x_and_y(0.0, 0.0),
        }
        self.landed = Some(scrolled());
    }

    /// The scene that the reader has scrolled to, if it is another.
    pub fn reached(&mut self, settings: &Settings) -> Option<Scene> {
        let is_story = settings.view == View::Why && !settings.present;
        if !is_story || self.shown != Some(place(settings)) || self.landed == Some(scrolled()) {
            return None;
        }
        self.landed = None;
        let line = READING_LINE * dom::window_height();
        let passed =
            self.scenes.iter().filter(|scene| scene.get_bounding_client_rect().top() < line);
        let scene = Scene::NAMES[passed.count().max(1) - 1].1;
        if scene == settings.scene.unwrap_or(Scene::Problem) {
            return None;
        }
        self.shown = Some((View::Why, Some(scene), false));
        Some(scene)
    }
}
