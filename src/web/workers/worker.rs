//! One worker, and the jobs that it has been sent.

use std::collections::VecDeque;

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

use crate::page::work::{Runs, Ticket};
use crate::web::dom;

/// Something that the pool must attend to. A number names a worker.
pub enum WorkerEvent {
    Message(usize, JsValue),
    Failure(usize),
    Timer,
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    /// It has not yet said that its script has loaded.
    Loading,
    Working,
    /// It is still busy with a job that nobody wants.
    Stale,
    /// It has been quiet for so long that it may be dead.
    Silent,
}

pub struct Worker {
    pub id: usize,
    pub state: State,
    /// Whether it runs the page's copy of the script, and not the host's file.
    pub from_copy: bool,
    pub has_answered: bool,
    /// Jobs sent and not answered, each with its task's slowness.
    pub queue: VecDeque<(Ticket, f64)>,
    /// When it began to load, or began its oldest job.
    pub since: f64,
    thread: web_sys::Worker,
    _handlers: [Closure<dyn FnMut(JsValue)>; 2],
}

impl Worker {
    pub fn start(
        spawn: &Function,
        id: usize,
        from_copy: bool,
        notify: fn(WorkerEvent),
    ) -> Option<Self> {
        let thread: web_sys::Worker =
            spawn.call1(&JsValue::NULL, &from_copy.into()).ok()?.unchecked_into();
        let on_message = dom::handler(move |event: MessageEvent| {
            notify(WorkerEvent::Message(id, event.data()));
        });
        let on_error = dom::handler(move |event: Event| {
            event.prevent_default();
            notify(WorkerEvent::Failure(id));
        });
        thread.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        thread.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Some(Self {
            id,
            state: State::Loading,
            from_copy,
            has_answered: false,
            queue: VecDeque::new(),
            since: dom::now(),
            thread,
            _handlers: [on_message, on_error],
        })
    }

    /// Whether its jobs have been taken back, so that it is kept only until another has loaded.
    pub fn is_set_aside(&self) -> bool {
        matches!(self.state, State::Stale | State::Silent)
    }

    /// A job that fails to arrive is noticed as one that gets no answer.
    pub fn send(&mut self, ticket: Ticket, message: &[u8], slowness: f64) {
        let _ = self.thread.post_message(&Uint8Array::from(message));
        if self.queue.is_empty() {
            self.since = dom::now();
        }
        self.queue.push_back((ticket, slowness));
    }

    /// Leaves its jobs to others, unless it already has.
    pub fn set_aside(&mut self, state: State, runs: &mut Runs) {
        if !self.is_set_aside() {
            runs.reclaim(self.id, self.queue.iter().map(|&(ticket, _)| ticket));
        }
        self.state = state;
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.set_onmessage(None);
        self.thread.set_onerror(None);
        self.thread.terminate();
    }
}
