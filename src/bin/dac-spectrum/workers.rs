//! Threads in the place of the page's workers: they take the same jobs, and give the same answers.

use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

use dac_spectrum::page::views;
use dac_spectrum::page::work::{Answer, Runs};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Failure;
use crate::interruption::Interruption;

const BAR_STEPS: u64 = 10_000;
/// While one long job runs, the clock must go on and Ctrl+C must be seen.
const TICK: Duration = Duration::from_millis(100);

/// Does all the work that is asked for, or stops at Ctrl+C or the first calculation that is refused.
pub fn finish(runs: &mut Runs, threads: usize, interruption: &Interruption) -> Result<(), Failure> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| format!("{threads} threads could not be started: {error}"))?;
    let (answers, inbox) = channel();
    let workers: Vec<_> =
        (0..threads).map(|worker| start(&pool, worker, answers.clone())).collect();
    let (mut is_busy, bar) = (vec![false; threads], progress_bar());
    while !runs.is_done() && runs.refusals().next().is_none() && !interruption.has_come() {
        for (worker, jobs) in workers.iter().enumerate() {
            if !is_busy[worker]
                && let Some(job) = runs.take_job(worker)
            {
                is_busy[worker] = jobs.send(job.message).is_ok();
            }
        }
        match inbox.recv_timeout(TICK) {
            Ok((worker, Some(answer))) => {
                is_busy[worker] = false;
                runs.accept(answer);
            }
            Err(RecvTimeoutError::Timeout) => bar.tick(),
            _ => return Err("A thread could not read its job.".into()),
        }
        bar.set_position((runs.progress() * BAR_STEPS as f64) as u64);
    }
    Ok(())
}

/// Starts a worker, which lasts until the sender of its jobs is dropped.
fn start(
    pool: &ThreadPool,
    worker: usize,
    answers: Sender<(usize, Option<Answer>)>,
) -> Sender<Vec<u8>> {
    let (sender, jobs) = channel::<Vec<u8>>();
    pool.spawn(move || {
        let mut workbench = views::workbench();
        let _ = jobs.iter().try_for_each(|job| answers.send((worker, workbench.run(&job))));
    });
    sender
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar() -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}, about {eta} left")
            .expect("the template is valid");
    ProgressBar::new(BAR_STEPS).with_style(style).with_finish(ProgressFinish::AndClear)
}
