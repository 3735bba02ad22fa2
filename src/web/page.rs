//! The page's text, and which of its parts are shown.

use web_sys::HtmlElement;

use super::chart::solo;
use super::controls::bit_buttons::ButtonRow;
use super::controls::bit_rows::BitPanel;
use super::dom::{self, Text};
use super::scrolling::Scrolling;
use crate::page::export::names::tab_title;
use crate::page::model::Model;
use crate::page::session::Session;
use crate::page::settings::{Key, Scene, Settings, Stage, View, keys, link};

struct Slot {
    name: String,
    text: Text,
    in_prose: bool,
}

pub struct Page {
    main: HtmlElement,
    prose: Vec<HtmlElement>,
    title: Text,
    texts: Vec<Slot>,
    /// Each with whether it is shown.
    conditions: Vec<(String, HtmlElement, Option<bool>)>,
    bit_panels: Vec<(String, BitPanel)>,
    button_rows: Vec<ButtonRow>,
    /// Buttons that each stand for one value of a key, which they show as pressed.
    choices: Vec<(&'static Key, String, HtmlElement)>,
    pub scrolling: Scrolling,
    stages: Vec<HtmlElement>,
    /// The held stage, and the fold's progress.
    fold: Option<(Option<Stage>, f64)>,
    notices: Vec<String>,
    /// The view, and whether it is embedded and presented.
    mode: Option<(View, bool, bool)>,
}

impl Page {
    pub fn new() -> Self {
        dom::set_class(&dom::root(), "started", true);
        let slot = |(name, element): (String, HtmlElement)| {
            let in_prose = matches!(element.closest(".prose, .later"), Ok(Some(_)));
            Slot { name, text: Text::new(element), in_prose }
        };
        let choice = |button: HtmlElement| {
            let pair = button.get_attribute("data-set")?;
            let (name, value) = pair.split_once('=')?;
            Some((keys::find(name)?, value.into(), button))
        };
        Self {
            main: dom::find("main"),
            prose: dom::find_all(".prose, .later"),
            title: Text::new(dom::find("title")),
            texts: dom::with_attribute("data-text").map(slot).collect(),
            conditions: dom::with_attribute("data-when")
                .map(|(name, element)| (name, element, None))
                .collect(),
            bit_panels: dom::with_attribute("data-bits")
                .map(|(name, element)| (name, BitPanel::new(element)))
                .collect(),
            button_rows: dom::with_attribute("data-buttons").map(ButtonRow::new).collect(),
            choices: dom::find_all(".choices button").into_iter().filter_map(choice).collect(),
            scrolling: Scrolling::new(),
            stages: dom::find_all("#stages button"),
            fold: None,
            notices: Vec::new(),
            mode: None,
        }
    }

    pub fn set_busy(&self, busy: bool) {
        dom::set_state(&self.main, "aria-busy", busy);
    }

    pub fn is_prose_in_sight(&self) -> bool {
        self.prose.iter().any(|prose| dom::is_in_sight(prose, 0.0))
    }

    /// Prose can be left for later, since laying it out is slow.
    pub fn show(&mut self, session: &Session, skips_prose: bool) {
        let (model, words) = (&session.model, session.words());
        for (name, element, shown) in &mut self.conditions {
            let holds = words.is_raised(name);
            if shown.replace(holds) != Some(holds) {
                dom::set_hidden(element, !holds);
            }
        }
        for (name, text) in &words.texts {
            let is_due = |slot: &&mut Slot| slot.name == *name && !(skips_prose && slot.in_prose);
            self.texts.iter_mut().filter(is_due).for_each(|slot| slot.text.set(text));
        }
        for (name, rows) in words.bits.iter().filter(|_| !skips_prose) {
            let panels = self.bit_panels.iter_mut().filter(|(own, _)| own == name);
            panels.for_each(|(_, panel)| panel.show(rows));
        }
        for row in &mut self.button_rows {
            let own = words.buttons.iter().find(|buttons| buttons.key == row.key);
            own.into_iter().for_each(|&buttons| row.show(buttons));
        }
        for (key, value, button) in self.choices.iter().filter(|_| model.settings.view == View::Why)
        {
            dom::set_state(button, "aria-pressed", key.spell(&model.settings) == *value);
        }
        if !model.runs.dragging {
            self.title.set(&tab_title(&model.settings));
        }
        self.show_fold(model);
        self.show_notices(model);
        self.show_mode(&model.settings);
        self.scrolling.show(&model.settings);
    }

    fn show_fold(&mut self, model: &Model) {
        let (held, progress) =
            (model.settings.stage, model.fold().map_or(0.0, |(_, progress)| progress));
        if self.fold.replace((held, progress)) == Some((held, progress)) {
            return;
        }
        for (button, (_, stage)) in self.stages.iter().zip(Stage::NAMES) {
            let done = (1.0 - (stage.end() - progress) / Stage::LENGTH).clamp(0.0, 1.0);
            dom::set_state(button, "aria-pressed", held == Some(stage));
            dom::set_style(button, "--done", &format!("{:.0}%", 100.0 * done));
        }
    }

    fn show_mode(&mut self, settings: &Settings) {
        if let Some(stop) = settings.tour {
            let scene = Some(Scene::TOUR_STOPS[stop].1);
            let story = Settings { view: View::Why, scene, q: settings.q, ..Settings::default() };
            dom::set_attribute(
                &dom::find("#tour-scene"),
                "href",
                &format!("#{}", link::write(&story)),
            );
        }
        let before = self.mode.replace((settings.view, settings.embed, settings.present));
        if before == self.mode {
            return;
        }
        dom::set_class(&dom::root(), "embedded", settings.embed);
        for (name, view) in View::NAMES {
            let tab = dom::find(&format!("nav [data-set='view={name}']"));
            dom::set_state(&tab, "aria-current", view == settings.view);
        }
        // A chart in full screen may be in a view that has just been hidden.
        solo::leave_full_screen();
        if before.is_some_and(|(.., presented)| presented && !settings.present) {
            solo::fill_screen(false);
        }
    }

    pub fn show_notices(&mut self, model: &Model) {
        let notices = model.messages();
        if notices != self.notices {
            let alert = dom::find("[role=alert]");
            dom::clear(&alert);
            notices.iter().for_each(|notice| _ = dom::append(&alert, "p", notice));
            self.notices = notices;
        }
    }
}
