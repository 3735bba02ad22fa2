//! Where the page stands: at a view's top, at a scene or a chart, or where Back left it.
//! It moves only when the reader has asked to go somewhere, or to keep a control under their finger.

use web_sys::HtmlElement;

use super::bookmark::{self, Bookmark, READING_LINE, scrolled};
use super::dom;
use crate::page::settings::{Scene, Settings, View, link};

/// How many of the places that the reader has left are remembered.
const REMEMBERED: usize = 50;

/// The settings that decide where the page stands.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    view: View,
    scene: Option<Scene>,
    is_presented: bool,
    is_alone: bool,
}

impl Place {
    fn of(settings: &Settings) -> Self {
        Self {
            view: settings.view,
            scene: settings.scene,
            is_presented: settings.present,
            is_alone: settings.shows_one_scene(),
        }
    }

    /// Whether the scenes stand one below another.
    fn is_article(self) -> bool {
        self.view == View::Why && !self.is_presented && !self.is_alone
    }
}

/// A link that the reader has left, and how far it was scrolled.
struct Departure {
    link: String,
    scrolled: f64,
}

/// Where to scroll once the page has been written.
enum Destination {
    /// The top of the view or of its scene.
    Start,
    /// A chart by its name, or a disclosure by its id.
    Part(String),
    /// As far as when the reader left.
    Scrolled(f64),
    /// Where they were before a reload.
    Saved,
}

#[derive(Default)]
pub struct Scrolling {
    scenes: Vec<HtmlElement>,
    shown: Option<Place>,
    departures: Vec<Departure>,
    destination: Option<Destination>,
    /// Where the last jump ended. The scroll event that it causes is not the reader's.
    landed: Option<f64>,
    reading: Option<Bookmark>,
    /// The control in use and then what holds it, in case it goes. They stay still until the reader scrolls.
    held: Vec<Bookmark>,
}

/// Scrolls as far as the stylesheet's scroll padding and margin say.
fn scroll_to_top_of(element: &HtmlElement) {
    let room_above = dom::length_of(&dom::root(), "scroll-padding-top")
        + dom::length_of(element, "scroll-margin-top");
    dom::scroll_by(element.get_bounding_client_rect().top() - room_above);
}

fn scroll_to(top: f64) {
    dom::window().scroll_to_with_x_and_y(0.0, top);
}

/// Brings the keyboard and a screen reader along. A frame never takes the focus from its host.
fn focus_heading_of(element: &HtmlElement) {
    if !dom::is_framed() || dom::document().has_focus().unwrap_or(false) {
        dom::focus(&dom::find_in(element, "h2, summary"));
    }
}

fn go_to_part(name: &str) {
    let part = dom::find(&format!("[data-chart={name}], details#{name}"));
    if let Ok(Some(disclosure)) = part.closest("details") {
        dom::set_attribute(&disclosure, "open", "");
    }
    scroll_to_top_of(&part);
    focus_heading_of(&part);
}

impl Scrolling {
    pub fn new() -> Self {
        Self { scenes: dom::find_all("[data-scene]"), ..Self::default() }
    }

    pub fn has_shown_a_place(&self) -> bool {
        self.shown.is_some()
    }

    /// Notes how far the page is scrolled at settings that the reader is leaving.
    pub fn depart_from(&mut self, settings: &Settings) {
        self.destination = None;
        self.departures.push(Departure { link: link::write(settings), scrolled: scrolled() });
        if self.departures.len() > REMEMBERED {
            self.departures.remove(0);
        }
    }

    /// Sets out for the part of this name, or else for the start of the view or the scene.
    pub fn head_for(&mut self, part: Option<String>) {
        self.destination = Some(part.map_or(Destination::Start, Destination::Part));
    }

    /// Sets out for where the page stood when the reader last left these settings.
    pub fn return_to(&mut self, settings: &Settings) {
        let link = link::write(settings);
        let index = self.departures.iter().rposition(|departure| departure.link == link);
        self.destination =
            index.map(|index| Destination::Scrolled(self.departures.remove(index).scrolled));
    }

    /// Notes a move by the address, which is a return if its entry of the history had been visited.
    pub fn travel_by_address(&mut self, from: &Settings, to: &Settings, is_return: bool) {
        if self.has_shown_a_place() {
            self.depart_from(from);
            if is_return {
                self.return_to(to);
            }
        } else if is_return && to.scene.is_none() {
            self.destination = Some(Destination::Saved);
        }
    }

    /// Goes to the place that the settings name if it is another, or to one that was set out for.
    pub fn show(&mut self, settings: &Settings) {
        let place = Place::of(settings);
        if self.shown == Some(place) && self.destination.is_none() {
            return;
        }
        self.lay_out(place);
        let destination = self.destination.take().unwrap_or(Destination::Start);
        self.go_to(destination, settings);
        self.shown = Some(place);
        self.landed = Some(scrolled());
        self.reading = Bookmark::at_reading_line();
        self.held.clear();
    }

    /// Tells the stylesheet how the story is shown, and which scene is the current one.
    fn lay_out(&self, place: Place) {
        dom::set_class(&dom::root(), "story", place.view == View::Why);
        dom::set_class(&dom::root(), "timeless", !place.view.has_time());
        dom::set_class(&dom::root(), "slides", place.is_presented);
        dom::set_class(&dom::root(), "alone", place.is_alone);
        let current = place.scene.unwrap_or(Scene::Problem) as usize;
        for (index, scene) in self.scenes.iter().enumerate() {
            dom::set_class(scene, "current", index == current);
        }
    }

    fn go_to(&self, destination: Destination, settings: &Settings) {
        let come_back_to = |top| {
            dom::set_class(&dom::root(), "returning", true);
            scroll_to(top);
        };
        match destination {
            Destination::Start => self.go_to_start(Place::of(settings)),
            Destination::Part(name) => go_to_part(&name),
            Destination::Scrolled(top) => come_back_to(top),
            Destination::Saved => _ = bookmark::reopen_place(settings).map(come_back_to),
        }
    }

    fn go_to_start(&self, place: Place) {
        match place.scene.filter(|_| place.is_article()) {
            Some(scene) => {
                let section = &self.scenes[scene as usize];
                scroll_to_top_of(section);
                if self.has_shown_a_place() {
                    focus_heading_of(section);
                }
            }
            None if self.has_shown_a_place() => scroll_to(0.0),
            // The reader may have scrolled while the program loaded.
            None => {}
        }
    }

    /// The scene that the reader has scrolled to, if it is another.
    pub fn reached(&mut self, settings: &Settings) -> Option<Scene> {
        let place = Place::of(settings);
        let is_about_to_jump = self.shown != Some(place);
        let has_just_jumped = self.landed == Some(scrolled());
        if !place.is_article() || is_about_to_jump || has_just_jumped {
            return None;
        }
        self.landed = None;
        let scene = self.scene_being_read();
        if scene == settings.scene.unwrap_or(Scene::Problem) {
            return None;
        }
        self.shown = Some(Place { scene: Some(scene), ..place });
        Some(scene)
    }

    /// Keeps a control where it is in the window, whatever it changes above itself. The story's q
    /// is in the sticky bar, so for that it is the figure being watched that is kept.
    pub fn hold(&mut self, control: Option<HtmlElement>) {
        self.held.clear();
        let Some(control) = control else { return };
        let is_in_bar = matches!(control.closest(".slider-group, .changes"), Ok(Some(_)));
        if is_in_bar {
            if self.shown.is_some_and(Place::is_article) {
                self.held.extend(Bookmark::at_nearest_figure());
            }
            return;
        }
        let card = control.closest(".view .card").ok().flatten();
        self.held.push(Bookmark::at_top_of(control.into()));
        self.held.extend(card.map(Bookmark::at_top_of));
    }

    /// Undoes what the page's latest changes have done to the place of the control in use.
    pub fn steady(&mut self) {
        if let Some(held) = self.held.iter_mut().find(|held| held.is_laid_out())
            && held.go_back()
        {
            self.landed = Some(scrolled());
        }
    }

    /// Follows a scroll or a resize. A new width wraps the text anew, so the page goes back to what
    /// was being read. Otherwise what is being read is noted.
    pub fn keep_place(&mut self) {
        let is_steady = self.held.iter().any(Bookmark::is_in_place);
        if is_steady {
            self.landed = Some(scrolled());
        } else {
            self.held.clear();
        }
        match &self.reading {
            Some(reading) if reading.is_for_another_width() => self.go_back_to_reading(),
            Some(_) if self.landed == Some(scrolled()) && !is_steady => {}
            _ => self.reading = Bookmark::at_reading_line(),
        }
    }

    /// Goes back to what was being read, after the page has been laid out in another way.
    pub fn go_back_to_reading(&mut self) {
        match &mut self.reading {
            Some(reading) => _ = reading.go_back(),
            None => scroll_to(0.0),
        }
        self.landed = Some(scrolled());
        self.held.clear();
    }

    fn scene_being_read(&self) -> Scene {
        let line = READING_LINE * dom::window_height();
        let has_begun = |scene: &HtmlElement| scene.get_bounding_client_rect().top() < line;
        let index = self.scenes.iter().rposition(has_begun).unwrap_or(0);
        let (_, scene) = Scene::NAMES[index];
        scene
    }
}
