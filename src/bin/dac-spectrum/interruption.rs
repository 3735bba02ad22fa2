//! Signals that ask the command to stop: Ctrl+C, a scheduler's SIGTERM, a closed terminal's SIGHUP,
//! and SIGXCPU at a limit on CPU time.
//!
//! The first makes the command save what it has. A signal often comes twice for one cause, so a
//! repeat changes nothing. Only a second Ctrl+C, a while after the first, ends the command at once.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::messages::Failure;

/// A shell reports death by a signal as this plus the signal's number.
const SIGNALLED: i32 = 128;

/// A repeat of Ctrl+C counts once this has passed, or at the latest twice this.
const ECHO_TIME: Duration = Duration::from_millis(250);

#[derive(Default)]
pub struct Interruption {
    /// The number of the last signal, or 0.
    signal: Arc<AtomicUsize>,
    /// Whether a signal now ends the command at once.
    is_yielding: Arc<AtomicBool>,
}

impl Interruption {
    pub fn listen() -> Result<Self, Failure> {
        let interruption = Self::default();
        interruption
            .register()
            .map_err(|error| format!("Signals cannot be listened for: {error}"))?;
        Ok(interruption)
    }

    fn register(&self) -> io::Result<()> {
        let signals = heeded_signals();
        if signals.contains(&SIGINT) {
            end_at_second_ctrl_c()?;
        }
        for signal in signals {
            end_at_once_if(signal, self.is_yielding.clone())?;
            flag::register_usize(signal, self.signal.clone(), signal as usize)?;
        }
        // A file that passes the size limit then fails with an error, and leaves no draft behind.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        Ok(())
    }

    pub fn has_come(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }

    /// From now on a signal ends the command at once. A pipe may never take what is written to it.
    pub fn yield_to_signals(&self) {
        self.is_yielding.store(true, Ordering::Relaxed);
    }

    /// Dies of the signal, if one has come. That tells a shell to stop its script or loop too.
    pub fn end_if_come(&self) {
        let signal = self.signal.load(Ordering::Relaxed) as i32;
        if signal == 0 {
            return;
        }
        // On Windows this would abort, and so lose the exit code.
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(SIGNALLED + signal)
    }
}

fn end_at_second_ctrl_c() -> io::Result<()> {
    let has_had_one = Arc::new(AtomicBool::new(false));
    let is_past_echo = Arc::new(AtomicBool::new(false));
    flag::register(SIGINT, has_had_one.clone())?;
    end_at_once_if(SIGINT, is_past_echo.clone())?;
    // A handler may only set a flag, so a thread keeps the time.
    thread::Builder::new().spawn(move || {
        while !has_had_one.load(Ordering::Relaxed) {
            thread::sleep(ECHO_TIME);
        }
        thread::sleep(ECHO_TIME);
        is_past_echo.store(true, Ordering::Relaxed);
    })?;
    Ok(())
}

fn end_at_once_if(signal: i32, condition: Arc<AtomicBool>) -> io::Result<()> {
    if cfg!(unix) {
        flag::register_conditional_default(signal, condition)?;
    } else {
        flag::register_conditional_shutdown(signal, SIGNALLED + signal, condition)?;
    }
    Ok(())
}

/// The signals that the command was not started to ignore. `nohup` starts it so for SIGHUP, and a
/// script's `&` for SIGINT.
#[cfg(unix)]
fn heeded_signals() -> Vec<i32> {
    use signal_hook::consts::{SIGHUP, SIGXCPU};
    use std::io::IsTerminal;

    // Only Linux tells. Elsewhere, `nohup` at least never leaves standard error on a terminal.
    let mask = ignored_signals();
    let is_ignored = |signal: i32| match mask {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => signal == SIGHUP && !io::stderr().is_terminal(),
    };
    [SIGINT, SIGTERM, SIGHUP, SIGXCPU].into_iter().filter(|&signal| !is_ignored(signal)).collect()
}

#[cfg(not(unix))]
fn heeded_signals() -> Vec<i32> {
    vec![SIGINT, SIGTERM]
}

/// A bit for each signal that the process ignores, with the lowest for signal 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}
