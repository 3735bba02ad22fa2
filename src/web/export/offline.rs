//! Saving the one-file page, so that it opens on the picture that it was saved from.

use js_sys::JsString;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Event;

use super::downloads::save;
use crate::page::settings::{Settings, link};
use crate::web::app::listen;
use crate::web::controls::toast;
use crate::web::dom;

/// The one-file page's first element. The saved link goes right after it.
const CHARSET: &str = "<meta charset=\"utf-8\">";
/// Only the one-file page has this. A host may answer a missing file with any other page.
const PROGRAM: &str = "<script id=\"wasm\"";

/// The one-file page is too large to fetch for every reader, so it alone needs the network.
pub fn listen_to_offline_copy() {
    listen(&dom::document(), "click", |app, event: Event| {
        let link = dom::target_within(&event, "a.site-only[download]");
        let Some(name) = link.and_then(|link| link.get_attribute("href")) else { return };
        event.prevent_default();
        let shown = Settings { embed: false, alone: false, ..app.session.model.shown_settings() };
        let link = link::write(&shown);
        fetch_text(&name.clone(), move |page| match page {
            Some(page) if page.includes(PROGRAM, 0) => save_with_link(&page, &link, &name),
            Some(_) => toast::show("This site does not have the one-file page."),
            None => toast::show("The network is gone, and the one-file page has to be fetched."),
        });
    });
}

/// The text stays in the browser's memory, since the wasm's never shrinks.
fn fetch_text(address: &str, then: impl Fn(Option<JsString>) + Clone + 'static) {
    dom::call_async(&dom::window(), "fetch", &address.into(), move |response| {
        let then = then.clone();
        dom::call_async(&response.unwrap_or_default(), "text", &JsValue::UNDEFINED, move |text| {
            then(text.map(JsCast::unchecked_into));
        });
    });
}

/// A written link holds no quotation mark, so it is safe in an attribute.
fn save_with_link(page: &JsString, link: &str, name: &str) {
    let link = link.replace('&', "&amp;");
    let head = format!("{CHARSET}<meta name=\"dac-link\" content=\"{link}\">");
    save(&page.replace(CHARSET, &head), "text/html", name);
}
