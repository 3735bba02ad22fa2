//! The library, through its public API. One program holds all the subjects, since each program
//! takes longer to link than to run. `cargo test --test library theory::` runs one subject.

// The property tests' library is native only.
#![cfg(not(target_arch = "wasm32"))]

mod by_state;
mod support;

mod biased_codec;
mod biased_counts;
mod block_end;
mod bounds;
mod codec;
mod decoding;
mod pisot;
mod rare_events;
mod receiver;
mod runs;
mod simulation;
mod stored_data;
mod theory;
mod widening;
mod zoom;
