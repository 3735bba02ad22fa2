//! How far the paths are from the source.

use super::PathSpectrum;
use super::offsets::Offsets;
use crate::Overlap;
use crate::error::{Error, check_count};

/// The work grows as the square of the steps, and a float holds the counts this far.
const MOST_STEPS: usize = 512;
const PATH_SPECTRUM_CELLS: usize = 1 << 17;
const OFFSET_CELLS: usize = 4096;

/// The expected number of paths at each Hamming distance from the source, after each of the first
/// `steps` symbols (up to 512). Entry `[i − 1][d]` is for i symbols and distance d, from 0 to i.
pub fn paths_by_distance(q: Overlap, steps: usize) -> Result<Vec<Vec<f64>>, Error> {
    check_count("the number of steps", steps, 1..=MOST_STEPS)?;
    let f = PathSpectrum::new(q, PATH_SPECTRUM_CELLS)?.cdf;
    let mut offsets = Offsets::new(q, OFFSET_CELLS, true);
    let mut paths = 1.0;
    let step = |_| {
        paths *= offsets.advance(&f);
        offsets.shares().iter().map(|share| share * paths).collect()
    };
    Ok((0..steps).map(step).collect())
}
