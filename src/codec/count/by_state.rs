//! Exact counts for codewords whose paths are too many to hold, but share few enough states.

use crate::codec::{Codec, Codeword};
use crate::error::Error;

/// Fills in J₁, J₂, … by holding each state once, with the number of paths that are in it.
pub(super) fn count_by_state(
    codec: &Codec,
    codeword: &Codeword,
    limit: u64,
    counts: &mut [u64],
) -> Result<(), Error> {
    // In rising order of state, which each symbol's children keep.
    let mut held = vec![(codec.first_state(codeword), 1u64)];
    for (read, count) in counts.iter_mut().enumerate() {
        let (step, incoming) = (codec.step(read), codec.incoming(codeword, read));
        let children = |symbol| {
            let child = move |&(state, paths)| Some((step.child(state, symbol, incoming)?, paths));
            held.iter().filter_map(child).peekable()
        };
        let (mut next, mut ones) = (Vec::new(), children(true));
        for (state, paths) in children(false) {
            next.extend(std::iter::from_fn(|| ones.next_if(|one| one.0 < state)));
            next.push((state, paths + ones.next_if(|one| one.0 == state).map_or(0, |one| one.1)));
        }
        next.extend(ones);
        *count = next.iter().map(|&(_, paths)| paths).sum();
        // A count at most doubles, so one that passes this check cannot overflow at the next step.
        if next.len() as u64 > limit || *count > u64::MAX / 2 {
            return Err(Error::TooManyPaths { needed: *count, limit });
        }
        held = next;
    }
    Ok(())
}
