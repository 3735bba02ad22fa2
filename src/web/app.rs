//! Joins the model to the page, and runs the frames.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::EventTarget;

use super::chart::drawing::draw_charts;
use super::chart::element::ChartElement;
use super::chart::frame::Frame;
use super::chart::gesture::Gestures;
use super::controls::fields::Fields;
use super::controls::{panels, toast};
use super::export::share;
use super::page::Page;
use super::workers::{WorkerEvent, Workers};
use super::{address, dom};
use crate::page::drawing::{Palette, Role};
use crate::page::model::{Action, Drag, FoldMoment, Model};
use crate::page::session::Session;
use crate::page::settings::{Settings, link};
use crate::page::work::{Arrival, Screen};

pub const DARK: &str = "(prefers-color-scheme: dark)";
pub const REDUCED_MOTION: &str = "(prefers-reduced-motion: reduce)";
/// Results that stream in are drawn this often, in milliseconds, which leaves the cores to them.
const STREAM_INTERVAL: f64 = 200.0;
/// An axis goes 63% of the way to its new limits in this time.
const EASING_TIME: f64 = 70.0;
/// The time that the first frame of a motion is taken to have lasted.
const USUAL_FRAME: f64 = 16.0;
/// A longer gap between frames means that the tab was hidden, and play should not leap ahead.
const LONGEST_FRAME: f64 = 100.0;
/// The browser gets this long to put the first charts on the screen, before other work begins.
const FIRST_PAINT_TIME: f64 = 50.0;
/// The work begins after this long even if no frame has come.
const LONGEST_START: f64 = 1000.0;

thread_local!(static APP: RefCell<Option<App>> = const { RefCell::new(None) });

/// Events that the app's own DOM calls cause, such as a blur, find it borrowed and are dropped.
pub fn with_app(use_app: impl FnOnce(&mut App)) {
    APP.with(|app| {
        if let Ok(mut borrowed) = app.try_borrow_mut()
            && let Some(app) = borrowed.as_mut()
        {
            use_app(app);
        }
    });
}

/// As [`dom::listen`], for a listener that needs the app.
pub fn listen<E: JsCast>(target: &EventTarget, name: &str, handle: impl Fn(&mut App, E) + 'static) {
    dom::listen(target, name, move |event| with_app(|app| handle(app, event)));
}

fn after(milliseconds: f64, then: fn(&mut App)) {
    dom::after(milliseconds, move || with_app(then));
}

/// Makes the app, and lets `open` give it its first settings.
pub fn launch(spawn_worker: js_sys::Function, open: fn(&mut App)) {
    APP.set(Some(App {
        session: Session::default(),
        charts: ChartElement::all(),
        page: Page::new(),
        fields: Fields::new(),
        workers: Workers::new(spawn_worker, |event| with_app(|app| app.attend_workers(event))),
        palette: Palette::Light,
        revision: 0,
        frame_requested: false,
        stream_frame_requested: false,
        last_frame: None,
        drag: Drag::default(),
        gestures: Gestures::default(),
        starting: true,
        printing: false,
        measured: false,
        skips_prose: false,
        links_are_stale: false,
        trail: Vec::new(),
    }));
    with_app(|app| {
        app.follow_system();
        open(app);
        // A hidden tab has no frames, and must not wait for one.
        let wait = if dom::document().hidden() { 0.0 } else { LONGEST_START };
        after(wait, App::finish_starting);
    });
}

pub struct App {
    pub session: Session,
    pub charts: Vec<ChartElement>,
    pub page: Page,
    pub fields: Fields,
    workers: Workers,
    palette: Palette,
    /// Rises whenever the charts would look different.
    revision: u64,
    frame_requested: bool,
    /// Whether a timer is running that will draw the results that have streamed in.
    stream_frame_requested: bool,
    /// The time of the frame before, while frames follow one another.
    last_frame: Option<f64>,
    drag: Drag,
    pub gestures: Gestures,
    /// Until the first charts are on the screen, nothing else competes with them.
    starting: bool,
    pub printing: bool,
    /// Whether the places of things have been read since this motion began, or the page last moved.
    measured: bool,
    /// Laying out prose is slow, so it waits while something moves and none of it is in sight.
    skips_prose: bool,
    /// The address and the Share panel wait for the end of a drag.
    links_are_stale: bool,
    /// In a frame, the links that the reader has left, the latest last.
    pub trail: Vec<String>,
}

/// What the passing of time can change in a picture, other than a setting.
#[derive(PartialEq)]
struct Motion {
    fold: Option<FoldMoment>,
    is_playing: bool,
    zoom: f64,
}

impl Motion {
    fn of(model: &Model) -> Self {
        Self { fold: model.fold(), is_playing: model.playback.playing, zoom: model.lesson.zoom() }
    }
}

impl App {
    pub fn act(&mut self, action: Action) {
        let runs_before = self.session.model.runs.started();
        self.apply(action);
        if self.session.model.runs.started() > runs_before {
            self.drag.note_change(dom::now(), false);
        }
        self.settings_changed();
    }

    /// As [`Self::act`], for a slider that is being moved, which always counts as a drag.
    pub fn slide(&mut self, action: Action) {
        self.apply(action);
        self.drag.note_change(dom::now(), true);
        self.settings_changed();
    }

    /// Runs a command of the current view, if it has one of this name.
    pub fn run_view_command(&mut self, name: &str) {
        if let Some(action) = self.session.view().command(name, &self.session.model) {
            self.act(action);
        }
    }

    /// Changes the model. A move to another view can be gone back on, and so can the loss of typed bits.
    fn apply(&mut self, action: Action) {
        let before = self.session.model.settings.clone();
        let is_an_edit =
            matches!(action, Action::Set { .. } | Action::Draft { .. } | Action::Flip { .. });
        self.session.act(action);
        let now = &self.session.model.settings;
        let loses_bits =
            !is_an_edit && now.view == before.view && now.has_dropped_typed_bits(&before);
        if loses_bits {
            toast::show(
                "Other bits have taken the place of those in the field. Back returns to them.",
            );
        }
        if loses_bits || now.view != before.view {
            self.record_move(&before);
            self.measured = false;
        }
    }

    /// Notes that the reader has left these settings, so that they can come back.
    pub fn record_move(&mut self, before: &Settings) {
        panels::show(None);
        self.page.scrolling.depart_from(before);
        if dom::is_framed() {
            self.trail.push(link::write(before));
            self.show_way_back();
        } else {
            address::advance(before, &self.session.model.settings);
        }
    }

    pub fn show_way_back(&self) {
        dom::set_hidden(&dom::find("[data-command=go-back]"), self.trail.is_empty());
    }

    /// The session, with its picture brought to rest so that it can be saved.
    pub fn still_session(&mut self) -> &Session {
        self.session.stand_still();
        self.settings_changed();
        &self.session
    }

    fn finish_starting(&mut self) {
        if self.starting {
            self.starting = false;
            dom::set_class(&dom::root(), "drawn", true);
            self.dispatch();
            self.redraw();
        }
    }

    pub fn settings_changed(&mut self) {
        self.page.set_busy(true);
        self.page.show_notices(&self.session.model);
        self.fields.show(&self.session.model);
        self.links_are_stale = true;
        self.dispatch();
        self.refresh_links();
        self.redraw();
    }

    fn refresh_links(&mut self) {
        if self.links_are_stale && !self.drag.is_under_way() {
            self.links_are_stale = false;
            address::follow(&self.session.model.shown_settings());
            share::refresh(&self.session);
        }
    }

    /// The page has scrolled, or something on it has changed size.
    pub fn measure_again(&mut self) {
        self.measured = false;
        self.request_frame();
    }

    /// Follows a scroll or a resize. The address names the scene that is being read, without adding
    /// to the history.
    pub fn follow_scroll(&mut self) {
        // Paper has a layout of its own, in which the reader has no place.
        if self.printing || dom::matches_media("print") {
            return;
        }
        self.page.scrolling.keep_place();
        if let Some(scene) = self.page.scrolling.reached(&self.session.model.settings) {
            self.session.reach(scene);
            self.links_are_stale = true;
        }
        self.measure_again();
    }

    /// Takes on the system's colour scheme and its wish for less motion. A printout is always light.
    pub fn follow_system(&mut self) {
        self.session.model.lesson.is_paced = !self.printing;
        let is_dark = dom::matches_media(DARK) && !self.printing;
        self.palette = if is_dark { Palette::Dark } else { Palette::Light };
        self.session.model.screen.reduced_motion = dom::matches_media(REDUCED_MOTION);
        for (property, role) in Role::SHARED {
            dom::set_style(&dom::root(), property, &self.palette.css(role));
        }
        self.redraw();
    }

    /// Gives idle workers something to do.
    pub fn dispatch(&mut self) {
        self.session.model.runs.dragging = self.drag.is_under_way();
        if !self.starting {
            self.workers.dispatch(&mut self.session.model.runs);
        }
    }

    /// Lets the workers act on the runs, then shows what they brought.
    fn attend_workers(&mut self, event: WorkerEvent) {
        let arrival = self.workers.attend(event, &mut self.session.model.runs);
        self.dispatch();
        match arrival {
            Arrival::FirstOrLast => self.redraw(),
            Arrival::Between => self.redraw_soon(),
            Arrival::Nothing => {}
        }
    }

    /// Redraws after [`STREAM_INTERVAL`], unless something else has redrawn by then.
    fn redraw_soon(&mut self) {
        if self.stream_frame_requested {
            return;
        }
        self.stream_frame_requested = true;
        after(STREAM_INTERVAL, |app| {
            if app.stream_frame_requested {
                app.redraw();
            }
        });
    }

    /// Marks every chart as out of date.
    pub fn redraw(&mut self) {
        self.revision += 1;
        self.stream_frame_requested = false;
        self.request_frame();
    }

    /// A frame draws only the charts that are out of date.
    pub fn request_frame(&mut self) {
        if self.frame_requested {
            return;
        }
        self.frame_requested = true;
        let callback = Closure::once_into_js(|| {
            with_app(|app| {
                app.frame_requested = false;
                app.frame();
            });
        });
        let _ = dom::window().request_animation_frame(callback.unchecked_ref());
    }

    /// Moves time on, draws, and asks for another frame if anything is still moving.
    pub fn frame(&mut self) {
        let now = dom::now();
        let elapsed = self.last_frame.map_or(USUAL_FRAME, |last| (now - last).min(LONGEST_FRAME));
        self.let_time_pass(elapsed);
        self.drag.note_frame(now);
        self.dispatch();
        self.refresh_links();

        let is_moving = self.is_moving();
        self.draw(elapsed);
        let has_more_to_draw =
            self.charts.iter().any(|chart| chart.is_easing() || chart.is_put_off);
        if self.starting {
            after(FIRST_PAINT_TIME, Self::finish_starting);
        }
        if !is_moving && !self.printing {
            self.report_sizes();
        }
        if is_moving || has_more_to_draw {
            self.last_frame = Some(now);
            self.request_frame();
        } else {
            self.last_frame = None;
        }
        self.page.set_busy(has_more_to_draw || self.is_busy());
    }

    fn is_moving(&self) -> bool {
        let model = &self.session.model;
        (model.is_moving() || model.runs.dragging) && !self.printing
    }

    /// Whether the page is about to change by itself. Play does not count, since it never settles.
    fn is_busy(&self) -> bool {
        let model = &self.session.model;
        let is_gliding = model.playback.is_gliding() || model.lesson.is_moving();
        let is_pending = model.runs.dragging || self.gestures.is_waiting();
        !model.runs.is_done() || is_gliding || is_pending
    }

    fn let_time_pass(&mut self, elapsed: f64) {
        let time_before = self.session.model.settings.time;
        let step_before = self.session.model.shown_step();
        let motion_before = Motion::of(&self.session.model);
        self.session.tick(elapsed);
        if self.session.model.shown_step() != step_before {
            self.fields.show(&self.session.model);
            self.links_are_stale = true;
        }
        if self.session.model.settings.time != time_before {
            self.settings_changed();
        } else if Motion::of(&self.session.model) != motion_before {
            self.revision += 1;
        }
    }

    /// Draws the charts and writes the words, `elapsed` milliseconds after the frame before.
    fn draw(&mut self, elapsed: f64) {
        let is_moving = self.is_moving();
        let model = &self.session.model;
        let is_computing = !model.runs.is_done() && !model.runs.paused && !self.printing;
        let axes_jump = model.screen.reduced_motion || self.printing;
        let frame = Frame {
            revision: self.revision,
            palette: self.palette,
            pull: if axes_jump { 1.0 } else { 1.0 - libm::exp(-elapsed / EASING_TIME) },
            at_rest: !is_moving && !is_computing,
            printing: self.printing,
            measures: !self.measured || !is_moving,
        };
        self.measured = is_moving;
        if frame.measures {
            self.skips_prose = is_moving && !self.page.is_prose_in_sight();
        }
        let write_page = &mut || self.page.show(&self.session, self.skips_prose);
        draw_charts(&mut self.charts, &self.session, &frame, write_page);
        if !self.printing {
            self.page.scrolling.steady();
            self.page.focus.keep();
        }
    }

    /// Tells the model how the charts are laid out. Some work is as fine as the chart that shows
    /// it, and the verdict's trials wait until they are seen.
    fn report_sizes(&mut self) {
        let screen = self.screen();
        let runs_before = self.session.model.runs.started();
        let has_changed = self.session.show_on(screen);
        let has_new_work = self.session.model.runs.started() > runs_before;
        if has_changed && has_new_work {
            self.dispatch();
            self.redraw();
        }
    }

    fn screen(&self) -> Screen {
        let sizes =
            self.charts.iter().filter_map(|chart| Some((chart.name.clone(), chart.size()?)));
        let offstage = self.charts.iter().filter(|chart| chart.is_offstage());
        Screen {
            charts: sizes.collect(),
            out_of_sight: offstage.filter_map(|chart| chart.scene).collect(),
            reduced_motion: self.session.model.screen.reduced_motion,
        }
    }
}
