//! The page's text, and which of its parts are shown.

use web_sys::HtmlElement;

use super::chart::solo;
use super::controls::bit_buttons::ButtonRow;
use super::controls::bit_rows::BitPanel;
use super::controls::focus::FocusKeeper;
use super::dom::{self, Text};
use super::scrolling::Scrolling;
use super::shown::Shown;
use crate::page::export::names::tab_title;
use crate::page::model::Model;
use crate::page::session::Session;
use crate::page::settings::{Key, Scene, Settings, Stage, View, keys, link};
use crate::page::words::Words;

/// The parts of the page that are slow to lay out.
const PROSE: &str = ".prose, .later";

/// A `data-text` element.
struct Slot {
    name: String,
    text: Text,
    in_prose: bool,
}

impl Slot {
    fn new((name, element): (String, HtmlElement)) -> Self {
        let in_prose = matches!(element.closest(PROSE), Ok(Some(_)));
        Self { name, text: Text::new(element), in_prose }
    }
}

/// A `data-when` element, which is shown while its flag is raised.
struct Conditional {
    flag: String,
    element: HtmlElement,
    is_shown: Shown<bool>,
}

impl Conditional {
    fn new((flag, element): (String, HtmlElement)) -> Self {
        Self { flag, element, is_shown: Shown::default() }
    }
}

/// A button that stands for one value of a key, and is pressed while the key has it.
struct Choice {
    key: &'static Key,
    value: String,
    button: HtmlElement,
}

impl Choice {
    fn of(button: HtmlElement) -> Option<Self> {
        let pair = button.get_attribute("data-set")?;
        let (name, value) = pair.split_once('=')?;
        Some(Self { key: keys::find(name)?, value: value.into(), button })
    }
}

/// What the buttons under the spectrum show.
#[derive(PartialEq)]
struct FoldState {
    held: Option<Stage>,
    progress: f64,
}

#[derive(PartialEq)]
struct Mode {
    view: View,
    is_embedded: bool,
    is_presented: bool,
}

pub struct Page {
    main: HtmlElement,
    prose: Vec<HtmlElement>,
    title: Text,
    slots: Vec<Slot>,
    conditionals: Vec<Conditional>,
    bit_panels: Vec<BitPanel>,
    button_rows: Vec<ButtonRow>,
    choices: Vec<Choice>,
    pub scrolling: Scrolling,
    pub focus: FocusKeeper,
    stage_buttons: Vec<HtmlElement>,
    fold: Shown<FoldState>,
    notices: Vec<String>,
    mode: Shown<Mode>,
    answered: Shown<usize>,
    /// In percent.
    progress: Shown<u32>,
}

impl Page {
    pub fn new() -> Self {
        dom::set_class(&dom::root(), "started", true);
        for control in dom::find_all("[inert]") {
            let _ = control.remove_attribute("inert");
        }
        Self {
            main: dom::find("main"),
            prose: dom::find_all(PROSE),
            title: Text::new(dom::find("title")),
            slots: dom::with_attribute("data-text").map(Slot::new).collect(),
            conditionals: dom::with_attribute("data-when").map(Conditional::new).collect(),
            bit_panels: dom::with_attribute("data-bits").map(BitPanel::new).collect(),
            button_rows: dom::with_attribute("data-buttons").map(ButtonRow::new).collect(),
            choices: dom::find_all(".choices button").into_iter().filter_map(Choice::of).collect(),
            scrolling: Scrolling::new(),
            focus: FocusKeeper::default(),
            stage_buttons: dom::find_all("#stages button"),
            fold: Shown::default(),
            notices: Vec::new(),
            mode: Shown::default(),
            answered: Shown::default(),
            progress: Shown::default(),
        }
    }

    pub fn set_busy(&self, busy: bool) {
        dom::set_state(&self.main, "aria-busy", busy);
        if !busy {
            dom::set_class(&dom::root(), "returning", false);
        }
    }

    pub fn is_prose_in_sight(&self) -> bool {
        self.prose.iter().any(|prose| dom::is_in_sight(prose, 0.0))
    }

    /// Writes everything but the charts. Prose can be left for later, since laying it out is slow.
    pub fn show(&mut self, session: &Session, skips_prose: bool) {
        let model = &session.model;
        let words = session.words();
        self.show_conditionals(&words);
        self.show_texts(&words, skips_prose);
        if !skips_prose {
            self.show_bit_panels(&words);
        }
        self.show_button_rows(&words);
        if model.settings.view == View::Why {
            self.show_choices(&model.settings);
        }
        if !model.runs.dragging {
            self.title.set(&tab_title(&model.settings));
        }
        self.show_fold(model);
        self.show_answer(model.lesson.answered);
        self.show_progress(model);
        self.show_notices(model);
        show_tour_link(&model.settings);
        self.show_mode(&model.settings);
        self.scrolling.show(&model.settings);
    }

    fn show_conditionals(&mut self, words: &Words) {
        for conditional in &mut self.conditionals {
            let is_raised = words.is_raised(&conditional.flag);
            if conditional.is_shown.changes_to(is_raised) {
                dom::set_hidden(&conditional.element, !is_raised);
            }
        }
    }

    fn show_texts(&mut self, words: &Words, skips_prose: bool) {
        for (name, text) in &words.texts {
            for slot in self.slots.iter_mut().filter(|slot| slot.name == *name) {
                let can_wait = skips_prose && slot.in_prose;
                if !can_wait {
                    slot.text.set(text);
                }
            }
        }
    }

    fn show_bit_panels(&mut self, words: &Words) {
        for (name, rows) in &words.bits {
            for panel in self.bit_panels.iter_mut().filter(|panel| panel.name == *name) {
                panel.show(rows);
            }
        }
    }

    fn show_button_rows(&mut self, words: &Words) {
        for row in &mut self.button_rows {
            if let Some(buttons) = words.buttons.iter().find(|buttons| buttons.key == row.key) {
                row.show(buttons);
            }
        }
    }

    fn show_choices(&self, settings: &Settings) {
        for choice in &self.choices {
            let is_chosen = choice.key.spell(settings) == choice.value;
            dom::set_state(&choice.button, "aria-pressed", is_chosen);
        }
    }

    /// Fills each stage's button as far as the fold has gone through that stage.
    fn show_fold(&mut self, model: &Model) {
        let held = model.settings.stage;
        let progress = model.fold().map_or(0.0, |moment| moment.progress);
        if !self.fold.changes_to(FoldState { held, progress }) {
            return;
        }
        for (button, stage) in self.stage_buttons.iter().zip(Stage::ALL) {
            let percent_done = 100.0 * stage.share_done(progress);
            dom::set_state(button, "aria-pressed", held == Some(stage));
            dom::set_style(button, "--done", &format!("{percent_done:.0}%"));
        }
    }

    /// Opens the answer to one exercise, counted from 1, and closes the others to keep the slide short.
    fn show_answer(&mut self, exercise: usize) {
        if !self.answered.changes_to(exercise) {
            return;
        }
        for (number, answer) in (1..).zip(dom::find_all(".exercises details")) {
            let _ = answer.toggle_attribute_with_force("open", number == exercise);
        }
    }

    /// Fills the ring around the button that pauses the work.
    fn show_progress(&mut self, model: &Model) {
        let percent = (100.0 * model.runs.progress()) as u32;
        if !model.runs.dragging && self.progress.changes_to(percent) {
            dom::set_style(&dom::find(".progress"), "--done", &format!("{percent}%"));
        }
    }

    fn show_mode(&mut self, settings: &Settings) {
        let was_presented = self.mode.get().is_some_and(|mode| mode.is_presented);
        let mode = Mode {
            view: settings.view,
            is_embedded: settings.embed,
            is_presented: settings.present,
        };
        if !self.mode.changes_to(mode) {
            return;
        }
        dom::set_class(&dom::root(), "embedded", settings.embed);
        for (name, view) in View::NAMES {
            let tab = dom::find(&format!("nav [data-set='view={name}']"));
            dom::set_state(&tab, "aria-current", view == settings.view);
        }
        // A chart in full screen may be in a view that has just been hidden.
        solo::leave_full_screen();
        if was_presented && !settings.present {
            solo::release_screen();
        }
    }

    pub fn show_notices(&mut self, model: &Model) {
        let notices = model.messages();
        if notices == self.notices {
            return;
        }
        let alert = dom::find("[role=alert]");
        dom::clear(&alert);
        for notice in &notices {
            dom::append(&alert, "p", notice);
        }
        self.notices = notices;
    }
}

/// A link that names a stop of the tour is offered the scene that tells the same thing.
fn show_tour_link(settings: &Settings) {
    let Some(stop) = settings.tour else { return };
    let (_, scene) = Scene::TOUR_STOPS[stop];
    let story =
        Settings { view: View::Why, scene: Some(scene), q: settings.q, ..Settings::default() };
    dom::set_attribute(&dom::find("#tour-scene"), "href", &format!("#{}", link::write(&story)));
}
