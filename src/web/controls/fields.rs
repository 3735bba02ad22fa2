//! The inputs that stand for settings, each marked with its `data-key`.

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement};

use crate::page::drawing::format::overlap;
use crate::page::model::{Action, Model};
use crate::page::settings::{Key, keys};
use crate::web::dom;

/// Selects the page's sliders, and the handles that lie over its charts.
pub const SLIDERS: &str = "[type=range], .handle";
/// Parts the items of a list in a link.
const ITEM_SEPARATOR: &str = "_";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Slider,
    Switch,
    /// A checkbox for one item of a list, named by its `value`.
    Item,
    Choice,
    Typed,
    /// Long enough that what was typed must stay, right or wrong.
    Bits,
}

impl Kind {
    fn of(element: &HtmlElement) -> Self {
        let input_type = element.get_attribute("type").unwrap_or_default();
        match element.tag_name().as_str() {
            "SELECT" => Self::Choice,
            "TEXTAREA" => Self::Bits,
            _ if input_type == "range" => Self::Slider,
            _ if input_type != "checkbox" => Self::Typed,
            _ if element.has_attribute("value") => Self::Item,
            _ => Self::Switch,
        }
    }
}

/// What is known of a field's content.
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
    fn new((name, element): (String, HtmlElement)) -> Option<Self> {
        Some(Self {
            key: keys::find(&name)?,
            kind: Kind::of(&element),
            element,
            content: Content::Unknown,
        })
    }

    fn input(&self) -> &HtmlInputElement {
        self.element.unchecked_ref()
    }

    /// Shows the setting's value, unless that would wipe out what the reader has typed.
    fn show(&mut self, model: &Model) {
        self.describe(model);
        let value = self.value(model);
        match &self.content {
            Content::StandsFor(shown) if *shown == value => {}
            Content::JustTyped if self.kind == Kind::Bits => {}
            _ => self.write(&value),
        }
        self.content = Content::StandsFor(value);
    }

    /// Sets the attributes that depend on the settings.
    fn describe(&self, model: &Model) {
        let settings = &model.settings;
        let element = &self.element;
        match self.kind {
            Kind::Slider if self.key == keys::TIME => {
                dom::set_attribute(element, "max", &settings.horizon().to_string());
            }
            Kind::Slider if self.key == keys::Q => {
                dom::set_attribute(element, "aria-valuetext", &overlap(settings.q));
            }
            Kind::Bits => dom::set_state(element, "aria-invalid", model.notices.concerns(self.key)),
            _ => {}
        }
    }

    fn value(&self, model: &Model) -> String {
        let settings = &model.settings;
        match self.kind {
            // During a fold the settings are a step ahead of the picture and its title.
            _ if self.key == keys::TIME => model.shown_step().to_string(),
            // A link spells some values of q by name, which a slider cannot read.
            Kind::Slider if self.key == keys::Q => settings.q.get().to_string(),
            Kind::Typed => self.key.field_text(settings),
            Kind::Bits => model
                .pasted
                .unread_text(self.key)
                .map_or_else(|| self.key.spell(settings), Into::into),
            _ => self.key.spell(settings),
        }
    }

    fn write(&self, value: &str) {
        match self.kind {
            Kind::Switch => self.input().set_checked(value == "1"),
            Kind::Item => {
                let own_item = self.input().value();
                let is_listed = value.split(ITEM_SEPARATOR).any(|item| item == own_item);
                self.input().set_checked(is_listed);
            }
            _ => dom::set_value(&self.element, value),
        }
    }
}

pub struct Fields {
    fields: Vec<Field>,
}

impl Fields {
    pub fn new() -> Self {
        Self { fields: dom::with_attribute("data-key").filter_map(Field::new).collect() }
    }

    /// Makes the next [`Self::show`] overwrite whatever was typed.
    pub fn forget(&mut self) {
        for field in &mut self.fields {
            field.content = Content::Unknown;
        }
    }

    pub fn show(&mut self, model: &Model) {
        for field in &mut self.fields {
            field.show(model);
        }
    }

    /// The action for an input that the reader has changed.
    pub fn read(&mut self, element: &HtmlElement) -> Option<Action> {
        let field = self.fields.iter_mut().find(|field| field.element == *element)?;
        field.content = Content::JustTyped;
        let key = field.key;
        Some(match field.kind {
            Kind::Switch => Action::set(key, field.input().checked()),
            Kind::Item => Action::set(key, self.ticked_items(key)),
            _ => Action::set(key, dom::value(element)),
        })
    }

    /// As [`Self::read`], for the input that an event came from, if it matches the selector.
    pub fn read_target(&mut self, event: &Event, selector: &str) -> Option<Action> {
        self.read(&dom::target_within(event, selector)?)
    }

    /// The action for bits that are being typed. A paste comes whole, so its refusal need not wait.
    pub fn read_draft(&mut self, event: &Event, model: &Model) -> Option<Action> {
        let Action::Set { key, text } = self.read_target(event, "textarea")? else { return None };
        let is_pasted = dom::text_property(event, "inputType") == "insertFromPaste";
        let is_refused = is_pasted && key.read(&mut model.settings.clone(), &text).is_err();
        Some(if is_refused { Action::Set { key, text } } else { Action::Draft { key, text } })
    }

    /// The list that a key's checkboxes spell.
    fn ticked_items(&self, key: &Key) -> String {
        let boxes = self.fields.iter().filter(|field| field.key == key).map(Field::input);
        let ticked: Vec<_> =
            boxes.filter(|input| input.checked()).map(HtmlInputElement::value).collect();
        ticked.join(ITEM_SEPARATOR)
    }
}
