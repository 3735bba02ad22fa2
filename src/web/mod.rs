//! The browser side. Its exports are internal.
//!
//! - `app` joins the model to the page and runs the frames.
//! - `events` and `keyboard` turn the browser's events into actions.
//! - `page` writes the live words, and `address` the address bar. `travel` follows links, and
//!   `scrolling` finds the place, which a `bookmark` keeps.
//! - `chart/`, `controls/`, `export/` and `workers/` each open with their own map.
//! - `dom` shortens the calls that they all make, and `shown` spares those that change nothing.

mod address;
mod app;
mod bookmark;
mod chart;
mod controls;
mod dom;
mod events;
mod export;
mod keyboard;
mod page;
mod scrolling;
mod shown;
mod travel;
mod workers;

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use crate::page::views;
use crate::page::work::Workbench;

/// Starts the page. `spawn_worker` returns a new `Worker`, and `fail` shows a fatal message.
#[wasm_bindgen]
#[doc(hidden)]
pub fn start(spawn_worker: js_sys::Function, fail: js_sys::Function) {
    thread_local!(static FAIL: RefCell<Option<js_sys::Function>> = const { RefCell::new(None) });
    FAIL.set(Some(fail));
    // A panic leaves the app borrowed for good, so nothing more runs and only a reload helps.
    std::panic::set_hook(Box::new(|panic| {
        let message = format!(
            "The page met a fault and has stopped. Reload it to go on with the same settings. ({panic})"
        );
        web_sys::console::error_1(&message.as_str().into());
        FAIL.with_borrow(|fail| {
            if let Some(fail) = fail {
                let _ = fail.call1(&JsValue::NULL, &message.into());
            }
        });
    }));
    app::launch(spawn_worker, travel::open_address);
    events::listen_to_page();
    export::offline::listen_to_offline_copy();
    export::embedding::listen_to_refusals();
}

/// Does one job, in a worker.
#[wasm_bindgen]
#[doc(hidden)]
pub fn run_job(message: &[u8]) -> Vec<u8> {
    thread_local!(static WORKBENCH: RefCell<Workbench> = RefCell::new(views::workbench()));
    WORKBENCH.with_borrow_mut(|workbench| workbench.run_message(message))
}
