//! The tasks under way: hands out their parts and adds up what comes back.

use std::any::type_name;
use std::cell::{Cell, OnceCell};

use super::message::{Outcome, encode, write_job};
use super::order::Opaque;
use super::{Answer, Order, Previewed, Task, Ticket};
use crate::page::settings::Settings;

/// How far a run may get ahead of its slowest part. Early results wait in memory.
/// The command line may have far more workers to keep busy than the page.
const LEAD: usize = if cfg!(target_arch = "wasm32") { 12 } else { 256 };
/// A run of more parts than this waits for the shorter ones, so that it does not hold them up.
const LONG_RUN: usize = 100;

/// One part of a run, ready to be sent.
pub struct Job {
    pub ticket: Ticket,
    pub message: Vec<u8>,
    pub slowness: f64,
}

struct Run {
    id: u64,
    order: Order,
    issued: usize,
    /// Parts whose worker was lost.
    returned: Vec<usize>,
    merged: usize,
    early: Vec<(usize, Outcome)>,
    output: Option<Opaque>,
    /// A refusal of any part is a refusal of the whole.
    refusal: Option<String>,
    preview: OnceCell<Option<Opaque>>,
    /// The worker that holds a sequential task's state.
    home: Option<usize>,
    /// Whether anything has looked for its result.
    is_asked_for: Cell<bool>,
}

impl Run {
    fn new(id: u64, order: Order) -> Self {
        let (issued, returned, merged, early, output, refusal, preview, home) = Default::default();
        let is_asked_for = Cell::new(false);
        Self {
            id,
            order,
            issued,
            returned,
            merged,
            early,
            output,
            refusal,
            preview,
            home,
            is_asked_for,
        }
    }

    fn is_finished(&self) -> bool {
        self.merged == self.order.parts
    }

    fn has_job(&self) -> bool {
        let has_fresh_part = self.issued < self.order.parts.min(self.merged + LEAD);
        !self.is_finished() && (has_fresh_part || !self.returned.is_empty())
    }

    fn merge_early_parts(&mut self) {
        while let Some(place) = self.early.iter().position(|(part, _)| *part == self.merged) {
            let absorb = |bytes: Vec<u8>| {
                (self.order.absorb)(&mut self.output, &bytes)
                    .map_err(|_| "its result could not be read".to_owned())
            };
            match self.early.swap_remove(place).1.and_then(absorb) {
                Ok(false) => self.merged += 1,
                Ok(true) => self.merged = self.order.parts,
                Err(reason) => {
                    (self.output, self.refusal) = (None, Some(reason));
                    self.merged = self.order.parts;
                }
            }
        }
    }
}

#[derive(Default)]
pub struct Runs {
    /// The view's runs, most urgent first.
    active: Vec<Run>,
    /// Finished runs that another view would show.
    shelved: Vec<Run>,
    next_id: u64,
    pub paused: bool,
    /// Whether a run waits until its result is looked for, so that a file costs only the work that
    /// it needs. A table or chart must therefore look up all that it shows, and nothing else.
    pub on_demand: bool,
    /// During a drag, all but quick work would be stale before it ended.
    pub dragging: bool,
}

impl Runs {
    /// Runs `wanted` and nothing else. Finished results that are in `worth_keeping` are kept.
    pub fn want(&mut self, wanted: Vec<Order>, worth_keeping: impl FnOnce() -> Vec<Order>) {
        let mut known = std::mem::take(&mut self.active);
        known.append(&mut self.shelved);
        let (long, short): (Vec<_>, _) = wanted.into_iter().partition(|o| o.parts > LONG_RUN);
        for order in short.into_iter().chain(long) {
            if let Some(place) = known.iter().position(|run| run.order == order) {
                self.active.push(Run { preview: OnceCell::new(), ..known.swap_remove(place) });
            } else if self.active.iter().all(|run| run.order != order) {
                (self.next_id, self.paused) = (self.next_id + 1, false);
                self.active.push(Run::new(self.next_id, order));
            }
        }
        known.retain(Run::is_finished);
        if !known.is_empty() {
            let worth_keeping = worth_keeping();
            known.retain(|run| worth_keeping.contains(&run.order));
        }
        self.shelved = known;
    }

    /// How many runs have been started so far.
    pub fn started(&self) -> u64 {
        self.next_id
    }

    fn is_due(&self, run: &Run) -> bool {
        !self.on_demand || run.is_asked_for.get()
    }

    fn due(&self) -> impl Iterator<Item = &Run> {
        self.active.iter().filter(|run| self.is_due(run))
    }

    /// The next job for a worker, if there is one.
    pub fn take_job(&mut self, worker: usize) -> Option<Job> {
        if self.paused {
            return None;
        }
        let is_ready =
            |run: &Run| self.is_due(run) && run.has_job() && (run.order.quick || !self.dragging);
        let with_home = |home| self.active.iter().position(|run| run.home == home && is_ready(run));
        let place = with_home(Some(worker)).or_else(|| with_home(None))?;
        let run = &mut self.active[place];
        if run.order.sequential {
            run.home = Some(worker);
        }
        let part = if run.returned.is_empty() {
            run.issued += 1;
            run.issued - 1
        } else {
            run.returned.remove(0)
        };
        let (ticket, Order { name, task, slowness, .. }) =
            (Ticket { run: run.id, part }, &run.order);
        Some(Job { ticket, message: write_job(ticket, name, task), slowness: *slowness })
    }

    /// Takes back the jobs of a worker that is gone.
    pub fn reclaim(&mut self, worker: usize, tickets: impl IntoIterator<Item = Ticket>) {
        for ticket in tickets {
            if let Some(run) = self.run_of(ticket) {
                run.returned.push(ticket.part);
            }
        }
        self.active.iter_mut().for_each(|run| _ = run.home.take_if(|home| *home == worker));
    }

    pub fn is_wanted(&self, ticket: Ticket) -> bool {
        self.active.iter().any(|run| run.id == ticket.run && !run.is_finished())
    }

    fn run_of(&mut self, ticket: Ticket) -> Option<&mut Run> {
        self.active.iter_mut().find(|run| run.id == ticket.run && !run.is_finished())
    }

    /// Takes a job's result. Returns whether it gave a run its first result or its last.
    pub fn accept(&mut self, Answer { ticket, outcome }: Answer) -> bool {
        let Some(run) = self.run_of(ticket) else { return false };
        let was_empty = run.merged == 0;
        run.early.push((ticket.part, outcome));
        run.merge_early_parts();
        run.is_finished() || (was_empty && run.merged > 0)
    }

    fn find<T: Task>(&self, task: &T) -> Option<&Run> {
        self.find_encoded(type_name::<T>(), &encode(task))
    }

    fn find_encoded(&self, name: &str, task: &[u8]) -> Option<&Run> {
        let found = self.active.iter().find(|run| run.order.name == name && run.order.task == task);
        found.inspect(|run| run.is_asked_for.set(true))
    }

    /// The sum of the parts that are done. A result is found by its task, so one for other
    /// settings cannot appear.
    pub fn so_far<T: Task>(&self, task: &T) -> Option<&T::Output> {
        self.find(task)?.output.as_ref()?.downcast_ref()
    }

    pub fn finished<T: Task>(&self, task: &T) -> Option<&T::Output> {
        self.find(task).filter(|run| run.is_finished())?.output.as_ref()?.downcast_ref()
    }

    /// The task's preview, which is made when it is first asked for after a change of settings.
    pub fn preview<T: Previewed>(&self, task: &T, settings: &Settings) -> Option<&T::Preview> {
        let make = || task.preview(settings).map(|preview| Box::new(preview) as Opaque);
        self.find(task)?.preview.get_or_init(make).as_ref()?.downcast_ref()
    }

    pub fn is_done(&self) -> bool {
        self.due().all(Run::is_finished)
    }

    /// The share of the parts that are done.
    pub fn progress(&self) -> f64 {
        let sum = |count: fn(&Run) -> usize| self.due().map(count).sum::<usize>() as f64;
        sum(|run| run.merged) / sum(|run| run.order.parts).max(1.0)
    }

    pub fn refusals(&self) -> impl Iterator<Item = &str> {
        self.active.iter().filter_map(|run| run.refusal.as_deref())
    }
}
