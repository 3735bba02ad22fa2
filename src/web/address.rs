//! The address bar, and the links that the page gives out.

use std::cell::RefCell;

use wasm_bindgen::JsValue;
use web_sys::History;

use super::dom;
use crate::page::export::privacy::is_private;
use crate::page::model::Action;
use crate::page::settings::{Settings, link};

/// In milliseconds. Safari throws, and Chromium drops calls, when the address is rewritten much more often.
const WRITE_INTERVAL: f64 = 500.0;
/// With no address, a snippet finds the one-file page beside the page that embeds it.
const ONE_FILE: &str = "dac-spectrum.html";
const SERVED_LOCALLY: &str =
    "This link works only on this machine or its network. To share it, put the site on a web host.";
const NOT_SERVED: &str = "This page has no web address, so its link works only on this machine, or \
                          after the address of another copy. The snippet needs the file beside it.";

#[derive(Default)]
struct Address {
    /// The link of the settings that the address stands for.
    shown: String,
    /// The link of the latest settings, which may be waiting to be written.
    wanted: String,
    /// The address as it was last read or written.
    known: String,
    /// Whether the address was written less than [`WRITE_INTERVAL`] ago.
    is_resting: bool,
}

thread_local!(static ADDRESS: RefCell<Address> = RefCell::default());

fn whole_address() -> String {
    dom::window().location().href().unwrap_or_default()
}

fn query() -> String {
    dom::window().location().search().unwrap_or_default()
}

fn fragment() -> String {
    dom::window().location().hash().unwrap_or_default()
}

/// The page's own address, with what in its query belongs to the host.
fn own_page() -> String {
    let address = whole_address();
    let page = address.split(['?', '#']).next().unwrap_or_default();
    format!("{page}{}", link::foreign_query(&query()))
}

/// Where other people find the page: at the address that the site was built with, or else here.
fn public_page() -> Option<String> {
    let canonical = dom::find_all("link[rel=canonical]").pop();
    let built_with = canonical.and_then(|link| link.get_attribute("href"));
    let is_public = |page: &String| !is_private(page);
    built_with.filter(is_public).or_else(|| Some(own_page()).filter(is_public))
}

/// The link for a figure, a file or a printout. With no public address it is the fragment alone.
pub fn link_to(settings: &Settings) -> String {
    format!("{}#{}", public_page().unwrap_or_default(), link::write(settings))
}

/// What Share offers. It never depends on the address having been rewritten.
pub struct Shared {
    pub link: String,
    /// The address for a frame.
    pub embedded: String,
    /// Empty if the link works for everyone.
    pub caveat: &'static str,
}

pub fn shared(settings: &Settings) -> Shared {
    let (page, caveat) = match public_page() {
        Some(page) => (page, ""),
        None if whole_address().starts_with("http") => (own_page(), SERVED_LOCALLY),
        None => (String::new(), NOT_SERVED),
    };
    let framed = if page.is_empty() { ONE_FILE } else { &page };
    let embedded = link::write(&settings.embedded());
    Shared {
        link: format!("{page}#{}", link::write(settings)),
        embedded: format!("{framed}#{embedded}"),
        caveat,
    }
}

/// The action that opens the address, unless it is the one last read or written.
pub fn read() -> Option<Action> {
    if !ADDRESS.with_borrow_mut(Address::catch_up) {
        return None;
    }
    let has_own_link = fragment().len() > 1 || link::foreign_query(&query()) != query();
    let fragment = if has_own_link { fragment() } else { saved_link().unwrap_or_default() };
    Some(Action::Open { query: query(), fragment })
}

/// The link that an offline copy was saved from.
fn saved_link() -> Option<String> {
    dom::find_all("meta[name=dac-link]").pop()?.get_attribute("content")
}

/// Marks the history's current entry as visited. Returns whether it was marked already.
pub fn mark_visited() -> bool {
    let Ok(history) = dom::window().history() else { return false };
    let was_marked = history.state().is_ok_and(|state| !state.is_null());
    let _ = history.replace_state(&JsValue::TRUE, "");
    was_marked
}

/// Notes that the address already stands for these settings.
pub fn note_standing_for(settings: &Settings) {
    ADDRESS.with_borrow_mut(|address| address.shown = link::write(settings));
}

/// Rewrites the address now, or as soon as it may be.
pub fn follow(settings: &Settings) {
    ADDRESS.with_borrow_mut(|address| {
        address.wanted = link::write(settings);
        address.write();
    });
}

/// Gives these settings a history entry of their own, so that Back returns to those before.
pub fn advance(before: &Settings, settings: &Settings) {
    ADDRESS.with_borrow_mut(|address| {
        address.wanted = link::write(before);
        address.record(History::replace_state_with_url);
        address.wanted = link::write(settings);
        address.record(History::push_state_with_url);
    });
}

/// The history's method that replaces its current entry, or the one that adds an entry.
type Recorder = fn(&History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>;

impl Address {
    /// Reads the address bar. Returns whether it has changed since it was last read or written.
    fn catch_up(&mut self) -> bool {
        let now = whole_address();
        let has_changed = now != self.known;
        self.known = now;
        has_changed
    }

    /// Writes the wanted link, and then rests. A link wanted during the rest is written after it.
    fn write(&mut self) {
        if self.is_resting {
            return;
        }
        let has_written = self.record(History::replace_state_with_url);
        if has_written {
            self.is_resting = true;
            dom::after(WRITE_INTERVAL, || ADDRESS.with_borrow_mut(Self::end_rest));
        }
    }

    fn end_rest(&mut self) {
        self.is_resting = false;
        self.write();
    }

    /// Puts the wanted link in the history. Returns whether there was anything to record.
    fn record(&mut self, recorder: Recorder) -> bool {
        // If the reader has just edited the address, its event is on the way and must win.
        if self.wanted == self.shown || whole_address() != self.known {
            return false;
        }
        // A sandboxed frame refuses. The page works on, and Copy link does not need the address.
        let address = format!("{}#{}", own_page(), self.wanted);
        // Any state marks the entry as visited, which tells Back from a typed link.
        let _ = dom::window()
            .history()
            .and_then(|history| recorder(&history, &JsValue::TRUE, "", Some(&address)));
        self.shown = self.wanted.clone();
        self.known = whole_address();
        true
    }
}
