//! The tasks under way: hands out their parts and adds up what comes back.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Outcome, Task};

/// How far a run may get ahead of its slowest part. Early results wait in memory.
const LEAD: usize = 12;

/// Names one part of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ticket {
    run: u64,
    pub part: usize,
}

struct Run {
    id: u64,
    task: Task,
    parts: usize,
    issued: usize,
    /// Parts whose worker was lost.
    returned: BTreeSet<usize>,
    merged: usize,
    early: BTreeMap<usize, Outcome>,
    outcome: Option<Outcome>,
    /// The worker that holds a sequential task's state.
    home: Option<usize>,
}

impl Run {
    fn is_finished(&self) -> bool {
        self.merged == self.parts
    }

    fn has_job(&self) -> bool {
        !self.returned.is_empty() || self.issued < self.parts.min(self.merged + LEAD)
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
}

impl Runs {
    /// Runs `wanted` and nothing else. Finished results that are in `worth_keeping` are kept.
    pub fn want(&mut self, wanted: &[Task], worth_keeping: &[Task]) {
        let mut known: Vec<_> = self.active.drain(..).chain(self.shelved.drain(..)).collect();
        for task in wanted {
            let run = match known.iter().position(|run| run.task == *task) {
                Some(place) => known.swap_remove(place),
                None => self.start(task.clone()),
            };
            self.active.push(run);
        }
        known.retain(|run| run.is_finished() && worth_keeping.contains(&run.task));
        self.shelved = known;
    }

    fn start(&mut self, task: Task) -> Run {
        self.next_id += 1;
        self.paused = false;
        let (returned, early) = Default::default();
        Run {
            id: self.next_id,
            parts: task.parts(),
            task,
            issued: 0,
            returned,
            merged: 0,
            early,
            outcome: None,
            home: None,
        }
    }

    /// How many runs have been started so far.
    pub fn started(&self) -> u64 {
        self.next_id
    }

    /// The next job for a worker, if there is one.
    pub fn take_job(&mut self, worker: usize) -> Option<(Ticket, &Task)> {
        if self.paused {
            return None;
        }
        let with_home = |home| self.active.iter().position(|run| run.home == home && run.has_job());
        let place = with_home(Some(worker)).or_else(|| with_home(None))?;
        let run = &mut self.active[place];
        if run.task.is_sequential() {
            run.home = Some(worker);
        }
        let part = run.returned.pop_first().unwrap_or_else(|| {
            run.issued += 1;
            run.issued - 1
        });
        Some((Ticket { run: run.id, part }, &run.task))
    }

    /// Takes back the jobs of a worker that is gone.
    pub fn reclaim(&mut self, worker: usize, tickets: impl IntoIterator<Item = Ticket>) {
        for ticket in tickets {
            self.run_of(ticket).map(|run| run.returned.insert(ticket.part));
        }
        self.active.iter_mut().for_each(|run| _ = run.home.take_if(|home| *home == worker));
    }

    pub fn is_wanted(&self, ticket: Ticket) -> bool {
        self.active.iter().any(|run| run.id == ticket.run)
    }

    fn run_of(&mut self, ticket: Ticket) -> Option<&mut Run> {
        self.active.iter_mut().find(|run| run.id == ticket.run)
    }

    /// Takes a job's result. Returns whether it gave a run its first result or its last.
    pub fn accept(&mut self, ticket: Ticket, outcome: Outcome) -> bool {
        let Some(run) = self.run_of(ticket) else { return false };
        let was_empty = run.merged == 0;
        run.early.insert(ticket.part, outcome);
        while let Some(next) = run.early.remove(&run.merged) {
            match &mut run.outcome {
                Some(whole) => whole.merge(next),
                None => run.outcome = Some(next),
            }
            run.merged += 1;
        }
        run.is_finished() || (was_empty && run.merged > 0)
    }

    fn find(&self, task: &Task) -> Option<&Run> {
        self.active.iter().find(|run| run.task == *task)
    }

    /// The result so far.
    pub fn outcome(&self, task: &Task) -> Option<&Outcome> {
        self.find(task)?.outcome.as_ref()
    }

    pub fn finished(&self, task: &Task) -> Option<&Outcome> {
        self.find(task).filter(|run| run.is_finished())?.outcome.as_ref()
    }

    pub fn is_done(&self) -> bool {
        self.active.iter().all(Run::is_finished)
    }

    /// The share of the parts that are done.
    pub fn progress(&self) -> f64 {
        let sum = |count: fn(&Run) -> usize| self.active.iter().map(count).sum::<usize>() as f64;
        sum(|run| run.merged) / sum(|run| run.parts).max(1.0)
    }

    pub fn failures(&self) -> impl Iterator<Item = &str> {
        self.active.iter().filter_map(|run| match &run.outcome {
            Some(Outcome::Failed(reason)) => Some(reason.as_str()),
            _ => None,
        })
    }
}
