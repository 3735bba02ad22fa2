//! A button for each bit of a message or a copy. A press flips that bit.

use web_sys::HtmlElement;

use crate::page::model::Action;
use crate::page::settings::keys;
use crate::page::words::BitButtons;
use crate::web::dom;
use crate::web::shown::Shown;

/// The Tab key passes over any later bits. A keyboard can change those in the field.
const MOST_TAB_STOPS: usize = 16;

pub struct ButtonRow {
    pub key: String,
    group: HtmlElement,
    /// Each button, with the bit that it shows and whether that is marked.
    buttons: Vec<(HtmlElement, Shown<[bool; 2]>)>,
}

impl ButtonRow {
    pub fn new((key, group): (String, HtmlElement)) -> Self {
        Self { key, group, buttons: Vec::new() }
    }

    pub fn show(&mut self, row: &BitButtons) {
        self.set_length(row.shown.len());
        for (index, (button, shown)) in self.buttons.iter_mut().enumerate() {
            if !shown.changes_to([row.shown[index], row.marked[index]]) {
                continue;
            }
            let (digit, colour) = if row.shown[index] { ("1", "one") } else { ("0", "zero") };
            let wrong = if row.marked[index] { " wrong" } else { "" };
            dom::set_text(button, digit);
            dom::set_attribute(button, "class", &format!("{colour}{wrong}"));
            dom::set_attribute(button, "aria-label", &format!("Bit {}: {digit}{wrong}", index + 1));
        }
    }

    fn set_length(&mut self, length: usize) {
        dom::truncate(&mut self.buttons, length, |(button, _)| button);
        for index in self.buttons.len()..length {
            let button = dom::append(&self.group, "button", "");
            dom::set_attribute(&button, "value", &index.to_string());
            if index >= MOST_TAB_STOPS {
                dom::set_attribute(&button, "tabindex", "-1");
            }
            self.buttons.push((button, Shown::default()));
        }
    }
}

/// What a press of this button does, if it is a bit's.
pub fn flip_of(button: &HtmlElement) -> Option<Action> {
    let key = keys::find(&button.parent_element()?.get_attribute("data-buttons")?)?;
    Some(Action::Flip { key, index: button.get_attribute("value")?.parse().ok()? })
}
