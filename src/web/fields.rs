//! The inputs that stand for settings, each marked with its `data-key`.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};

use super::dom;
use crate::state::keys::{self, APPROXIMATIONS, Key};
use crate::state::text::field_text;
use crate::state::text::format::overlap;
use crate::state::{Action, Model, Settings};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Slider,
    Switch,
    Choice,
    Typed,
    /// Long enough that what was typed must stay, right or wrong.
    Bits,
}

#[derive(PartialEq)]
enum Content {
    Unknown,
    JustTyped,
    /// While the setting keeps this value, the reader's typing is left alone.
    StandsFor(String),
}

struct Field {
    key: &'static Key,
    element: HtmlElement,
    kind: Kind,
    content: Content,
}

impl Field {
    fn value(&self, settings: &Settings) -> String {
        match self.kind {
            Kind::Slider if self.key.name == "q" => settings.q.get().to_string(),
            Kind::Typed => field_text(self.key, settings),
            _ => self.key.spell(settings),
        }
    }

    fn input(&self) -> &HtmlInputElement {
        self.element.unchecked_ref()
    }

    fn write(&self, value: &str) {
        match self.kind {
            Kind::Switch => self.input().set_checked(value == "1"),
            _ => dom::set_value(&self.element, value),
        }
        // A list of notable values shows its prompt for any other value.
        if self.kind == Kind::Choice && dom::value(&self.element).is_empty() {
            dom::set_value(&self.element, "");
        }
    }
}

pub struct Fields {
    fields: Vec<Field>,
    approximations: Vec<(String, HtmlElement)>,
}

impl Fields {
    pub fn new() -> Self {
        let field = |(name, element): (String, HtmlElement)| {
            let kind = match (element.tag_name().as_str(), element.get_attribute("type").as_deref())
            {
                ("SELECT", _) => Kind::Choice,
                ("TEXTAREA", _) => Kind::Bits,
                (_, Some("range")) => Kind::Slider,
                (_, Some("checkbox")) => Kind::Switch,
                _ => Kind::Typed,
            };
            Some(Field { key: keys::find(&name)?, element, kind, content: Content::Unknown })
        };
        Self {
            fields: dom::with_attribute("data-key").filter_map(field).collect(),
            approximations: dom::with_attribute("data-approximation").collect(),
        }
    }

    /// Makes the next [`Self::show`] overwrite whatever was typed.
    pub fn forget(&mut self) {
        self.fields.iter_mut().for_each(|field| field.content = Content::Unknown);
    }

    pub fn show(&mut self, model: &Model) {
        let settings = &model.settings;
        for field in &mut self.fields {
            let value = field.value(settings);
            match (field.kind, field.key.name) {
                (Kind::Slider, "t") => {
                    dom::set_attribute(&field.element, "max", &settings.horizon().to_string())
                }
                (Kind::Slider, "q") => {
                    dom::set_attribute(&field.element, "aria-valuetext", &overlap(settings.q))
                }
                (Kind::Bits, name) => {
                    dom::set_state(&field.element, "aria-invalid", model.notices.concerns(name))
                }
                _ => {}
            }
            match &field.content {
                Content::StandsFor(shown) if *shown == value => {}
                Content::JustTyped if field.kind == Kind::Bits => {}
                _ => field.write(&value),
            }
            field.content = Content::StandsFor(value);
        }
        for (name, element) in &self.approximations {
            let is_on = APPROXIMATIONS
                .iter()
                .any(|(known, kind)| known == name && settings.approximations.contains(kind));
            element.unchecked_ref::<HtmlInputElement>().set_checked(is_on);
        }
    }

    /// The action for an input that the reader has changed.
    pub fn read(&mut self, element: &HtmlElement) -> Option<Action> {
        if let Some((name, _)) = self.approximations.iter().find(|(_, own)| own == element) {
            return APPROXIMATIONS
                .iter()
                .find(|(known, _)| known == name)
                .map(|&(_, kind)| Action::ToggleApproximation(kind));
        }
        let field = self.fields.iter_mut().find(|field| field.element == *element)?;
        field.content = Content::JustTyped;
        Some(match field.kind {
            Kind::Switch => Action::set(field.key.name, field.input().checked()),
            _ => Action::set(field.key.name, dom::value(element)),
        })
    }
}
