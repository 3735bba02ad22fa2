//! Copying the link, the snippet that embeds it, and the command that draws it.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::page::export::snippets;
use crate::page::session::Session;
use crate::web::address::{self, Shared};
use crate::web::controls::{panels, toast};
use crate::web::dom;

/// Brings the Share panel's fields up to date.
pub fn refresh(session: &Session) {
    let settings = &session.model.settings;
    let (Shared { link, embedded, caveat }, note) =
        (address::shared(settings), dom::find("#share-caveat"));
    if note.hidden() && !caveat.is_empty() {
        dom::set_text(&note, caveat);
        dom::set_hidden(&note, false);
    }
    dom::set_value(&dom::find("#share-link"), &link);
    dom::set_value(&dom::find("#share-embed"), &snippets::iframe(&embedded));
    dom::set_value(
        &dom::find("#share-command"),
        &snippets::command(settings, session.view().charts[0].0, Default::default()),
    );
}

/// Copies a field. Without a clipboard, as on plain HTTP, it is shown and selected.
pub fn copy(id: &'static str, name: &'static str) {
    let field = move || dom::find(&format!("#{id}")).unchecked_into::<HtmlInputElement>();
    let clipboard =
        js_sys::Reflect::get(&dom::window().navigator(), &"clipboard".into()).unwrap_or_default();
    dom::call_async(&clipboard, "writeText", &field().value().into(), move |copied| {
        if copied {
            return toast::show(&format!("{name} copied"));
        }
        panels::show(Some("share"));
        let _ = field().focus();
        field().select();
        toast::show(
            "This browser will not copy for the page. The text is selected: copy it yourself.",
        );
    });
}
