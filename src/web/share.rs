//! Copying the link and the snippet that embeds it.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::address::link_to;
use super::{commands, dom};
use crate::state::Settings;

pub const LINK: &str = "#share-link";
pub const EMBED: &str = "#share-embed";

/// Brings the Share panel's two fields up to date.
pub fn refresh(settings: &Settings) {
    dom::set_value(&dom::find(LINK), &link_to(settings));
    let embedded = link_to(&Settings { embed: true, ..settings.clone() })
        .replace('&', "&amp;")
        .replace('"', "%22");
    let snippet = format!(
        "<iframe src=\"{embedded}\" title=\"DAC Spectrum\" width=\"100%\" height=\"760\" \
         style=\"border:0\" allow=\"fullscreen; clipboard-write\"></iframe>"
    );
    dom::set_value(&dom::find(EMBED), &snippet);
}

/// Copies one of the two fields. Without a clipboard, as on plain HTTP, it is shown and selected.
pub fn copy(field: &'static str) {
    let clipboard =
        js_sys::Reflect::get(&dom::window().navigator(), &"clipboard".into()).unwrap_or_default();
    dom::call_async(
        &clipboard,
        "writeText",
        &dom::value(&dom::find(field)).into(),
        move |app, copied| {
            if copied {
                return app.page.toast(if field == LINK {
                    "Link copied"
                } else {
                    "Snippet copied"
                });
            }
            commands::show_panel(Some("share"));
            let field: HtmlInputElement = dom::find(field).unchecked_into();
            let _ = field.focus();
            field.select();
            app.page.toast(
                "This browser will not copy for the page. The text is selected: copy it yourself.",
            );
        },
    );
}
