//! Copying the link, the snippet that embeds it, the command that draws it, and what to cite.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::style;
use crate::page::export::{Style, snippets};
use crate::page::session::Session;
use crate::page::settings::Settings;
use crate::page::views;
use crate::web::address::{self, Shared};
use crate::web::controls::{panels, toast};
use crate::web::dom;

/// Brings the Share panel's fields up to date.
pub fn refresh(session: &Session) {
    let settings = &session.model.shown_settings();
    let Shared { link, embedded, caveat } = address::shared(settings);
    let note = dom::find("#share-caveat");
    if note.hidden() && !caveat.is_empty() {
        dom::set_text(&note, caveat);
        dom::set_hidden(&note, false);
    }
    // The receiver's link is shown only where it could not be copied, and is now out of date.
    dom::set_hidden(&dom::find("#receiver-link"), true);
    dom::set_value(&dom::find("#share-link"), &link);
    dom::set_value(
        &dom::find("#share-embed"),
        &snippets::iframe(&embedded, settings.embedded().scene),
    );
    let command = command_for(settings, views::main_chart(settings), Style::default());
    dom::set_value(&dom::find("#share-command"), &command);
    dom::set_value(&dom::find("#share-bibtex"), snippets::BIBTEX);
    dom::set_value(&dom::find("#share-software"), snippets::SOFTWARE);
}

/// Copies one of the panel's fields, and says that it has copied the thing of this name.
pub fn copy(id: &'static str, name: &'static str) {
    copy_text(dom::value(&dom::find(&format!("#{id}"))), id, name);
}

/// Copies the command that draws a chart as its menu would save it.
pub fn copy_command(session: &Session, chart: &str) {
    let command = command_for(&session.model.shown_settings(), chart, style::chosen(chart));
    copy_text(command, "share-command", "Command");
}

pub fn copy_for_receiver(settings: &Settings) {
    let of_receiver = settings.for_receiver();
    if !of_receiver.is_receiving() {
        return toast::show("This codeword has no bits, so a link cannot carry it.");
    }
    copy_text(address::shared(&of_receiver).link, "receiver-link", "The receiver’s link");
}

fn command_for(settings: &Settings, chart: &str, style: Style) -> String {
    snippets::command(&views::settings_of_figure(settings, chart), chart, style)
}

/// Without a clipboard, as on plain HTTP, the text is shown in this field and selected.
fn copy_text(text: String, id: &'static str, name: &'static str) {
    let clipboard =
        js_sys::Reflect::get(&dom::window().navigator(), &"clipboard".into()).unwrap_or_default();
    dom::call_async(&clipboard, "writeText", &text.as_str().into(), move |copied| {
        if copied.is_some() {
            return toast::show(&format!("{name} copied"));
        }
        let field: HtmlInputElement = dom::find(&format!("#{id}")).unchecked_into();
        panels::show(id.starts_with("share-").then_some("share"));
        dom::set_hidden(&field, false);
        dom::set_value(&field, &text);
        dom::focus(&field);
        field.select();
        toast::show(
            "This browser will not copy for the page. The text is selected: copy it yourself.",
        );
    });
}
