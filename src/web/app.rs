//! Joins the model to the page, and runs the frames.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::address::Address;
use super::fields::Fields;
use super::figure::{Figure, Frame};
use super::page::Page;
use super::workers::Workers;
use super::{dom, share};
use crate::charts::drawing::{Palette, Role};
use crate::state::work::Runs;
use crate::state::{Action, Drag, Model};

pub const DARK: &str = "(prefers-color-scheme: dark)";
pub const REDUCED_MOTION: &str = "(prefers-reduced-motion: reduce)";
/// Results that stream in are drawn this often, in milliseconds, which leaves the cores to them.
const STREAM_INTERVAL: f64 = 200.0;
/// An axis goes 63% of the way to its new limits in this time.
const EASING_TIME: f64 = 70.0;

thread_local!(static APP: RefCell<Option<App>> = const { RefCell::new(None) });

/// Events that the app's own DOM calls cause, such as a blur, find it borrowed and are dropped.
pub fn with_app(use_app: impl FnOnce(&mut App)) {
    APP.with(|app| {
        if let Some(app) = app.try_borrow_mut().ok().as_deref_mut().and_then(Option::as_mut) {
            use_app(app);
        }
    });
}

pub fn launch(spawn_worker: js_sys::Function) {
    APP.set(Some(App {
        model: Model::default(),
        figures: Figure::all(),
        page: Page::new(),
        fields: Fields::new(),
        address: Address::default(),
        workers: Workers::new(spawn_worker),
        palette: Palette::Light,
        revision: 0,
        frame_requested: false,
        stream_frame_requested: false,
        last_frame: None,
        drag: Drag::default(),
        starting: true,
    }));
    with_app(|app| {
        app.follow_system();
        app.open_address();
        // A hidden tab has no frames, and must not wait for one.
        dom::after(if dom::document().hidden() { 0.0 } else { 1000.0 }, App::finish_starting);
    });
}

pub struct App {
    pub model: Model,
    pub figures: Vec<Figure>,
    pub page: Page,
    pub fields: Fields,
    pub address: Address,
    workers: Workers,
    palette: Palette,
    /// Rises whenever the charts would look different.
    revision: u64,
    frame_requested: bool,
    stream_frame_requested: bool,
    /// The time of the frame before, while frames follow one another.
    last_frame: Option<f64>,
    drag: Drag,
    /// Until the first charts are on the screen, nothing else competes with them.
    starting: bool,
}

impl App {
    pub fn act(&mut self, action: Action) {
        let started = self.model.runs.started();
        self.model.act(action);
        if self.model.runs.started() > started {
            self.drag.note_restart(dom::now());
        }
        self.settings_changed();
    }

    /// The address is left as it was typed, so that a mistake in it can be mended.
    pub fn open_address(&mut self) {
        self.model.act(self.address.read());
        self.address.matches(&self.model.settings);
        self.fields.forget();
        self.settings_changed();
    }

    fn finish_starting(&mut self) {
        if std::mem::take(&mut self.starting) {
            dom::set_class(&dom::root(), "drawn", true);
            self.dispatch();
            self.redraw();
        }
    }

    fn settings_changed(&mut self) {
        self.page.set_busy(true);
        self.page.show_notices(&self.model);
        self.fields.show(&self.model);
        self.address.follow(&self.model.settings);
        share::refresh(&self.model.settings);
        self.dispatch();
        self.redraw();
    }

    pub fn follow_system(&mut self) {
        self.palette = if dom::matches_media(DARK) { Palette::Dark } else { Palette::Light };
        self.model.reduced_motion = dom::matches_media(REDUCED_MOTION);
        for (property, role) in Role::SHARED {
            dom::set_style(&dom::root(), property, &self.palette.css(role));
        }
        self.redraw();
    }

    /// Gives idle workers something to do.
    pub fn dispatch(&mut self) {
        if !self.starting && !self.drag.is_under_way() {
            self.workers.dispatch(&mut self.model.runs);
        }
    }

    /// Lets the workers act on the runs, then shows what they brought. `attend` says if it is urgent.
    pub fn attend_workers(&mut self, attend: impl FnOnce(&mut Workers, &mut Runs) -> Option<bool>) {
        let arrival = attend(&mut self.workers, &mut self.model.runs);
        self.dispatch();
        match arrival {
            Some(true) => self.redraw(),
            Some(false) if !std::mem::replace(&mut self.stream_frame_requested, true) => {
                dom::after(STREAM_INTERVAL, |app| {
                    if std::mem::take(&mut app.stream_frame_requested) {
                        app.redraw();
                    }
                });
            }
            _ => {}
        }
    }

    pub fn redraw(&mut self) {
        self.revision += 1;
        self.stream_frame_requested = false;
        self.request_frame();
    }

    /// A frame draws only the charts that are out of date.
    pub fn request_frame(&mut self) {
        if !std::mem::replace(&mut self.frame_requested, true) {
            let callback = Closure::once_into_js(|| {
                with_app(|app| {
                    app.frame_requested = false;
                    app.frame();
                });
            });
            let _ = dom::window().request_animation_frame(callback.unchecked_ref());
        }
    }

    fn frame(&mut self) {
        let now = dom::now();
        // A long gap means that the tab was hidden, and play should not leap ahead.
        let elapsed = self.last_frame.replace(now).map_or(16.0, |last| (now - last).min(100.0));
        let before = (self.model.settings.time, self.model.fold(), self.model.playback.playing);
        self.model.tick(elapsed);
        if before.0 != self.model.settings.time {
            self.settings_changed();
        } else if (before.1, before.2) != (self.model.fold(), self.model.playback.playing) {
            self.revision += 1;
        }
        let animating = self.model.playback.playing || self.model.fold().is_some();
        let waiting = !self.model.runs.is_done() && !self.model.runs.paused;
        let pull =
            if self.model.reduced_motion { 1.0 } else { 1.0 - libm::exp(-elapsed / EASING_TIME) };
        self.drag.note_frame(now);
        let dragging = self.drag.is_under_way();
        self.dispatch();
        self.page.show(&self.model, dragging);
        let frame = Frame {
            revision: self.revision,
            palette: self.palette,
            pull,
            at_rest: !animating && !waiting && !dragging,
        };
        let easing = Figure::draw_all(&mut self.figures, &self.model, &frame);
        if self.starting {
            dom::after(0.0, Self::finish_starting);
        }
        if animating || easing || dragging {
            self.request_frame();
        } else {
            self.last_frame = None;
        }
        self.page.set_busy(
            !self.model.runs.is_done() || self.model.fold().is_some() || easing || dragging,
        );
    }
}
