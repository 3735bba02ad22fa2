//! A histogram of u that is filled a batch at a time, and knows its own standard errors.

use serde::{Deserialize, Serialize};

/// The finest bins that have standard errors.
const COARSE: usize = 100;
/// The numbers of bins that have standard errors. Each divides [`COARSE`].
const WITH_ERRORS: [usize; 4] = [COARSE, 50, 25, 20];

/// The sums over batches from which a density and its standard errors follow.
///
/// A bin's *excess* in a batch is its weight less an even share of the batch's. Sums of excesses,
/// unlike sums of weights, keep their digits in single precision when the spectrum is flat.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Histogram {
    weights: Vec<f32>,
    /// Σ excess² for the bins of each of [`WITH_ERRORS`] in turn. Stored tallies hold them in one list.
    squares: Vec<f32>,
    /// Σ excess · the batch's weight, for each of [`COARSE`] bins.
    products: Vec<f32>,
    /// Σ (the batch's weight)².
    total_squares: f64,
    /// How many held paths went in.
    samples: f64,
}

impl Histogram {
    /// `bins` must be a multiple of [`COARSE`]. The default has none, and stands for no histogram.
    pub fn new(bins: usize) -> Self {
        let squares = vec![0.0; WITH_ERRORS.iter().sum()];
        let products = vec![0.0; COARSE];
        Self { weights: vec![0.0; bins], squares, products, ..Self::default() }
    }

    pub fn bins(&self) -> usize {
        self.weights.len()
    }

    pub fn paths_added(&self) -> f64 {
        self.samples
    }

    /// Maps one of this histogram's bins to the coarse one that holds it, without dividing. The
    /// scale is in fixed point, with 20 bits of fraction.
    fn coarsener(&self) -> impl Fn(usize) -> usize + use<> {
        let scale = (COARSE << 20).div_ceil(self.bins());
        move |bin| (bin * scale) >> 20
    }

    /// Adds a batch whose paths all have one weight.
    pub fn add_equal(&mut self, bin: impl Fn(u32) -> usize, states: &[u32], weight: f64) {
        let coarsen = self.coarsener();
        let mut counts = [0u32; COARSE];
        for &state in states {
            let bin = bin(state);
            self.weights[bin] += weight as f32;
            counts[coarsen(bin)] += 1;
        }
        self.samples += states.len() as f64;
        self.add_spread(counts.map(|count| f64::from(count) * weight));
    }

    /// Adds a batch, given as each path's bin and weight. The weights are multiplied by `scale`.
    pub fn add_weighted(&mut self, paths: impl Iterator<Item = (usize, f64)>, scale: f64) {
        let coarsen = self.coarsener();
        let mut batch = [0.0; COARSE];
        let mut samples = 0u32;
        #[allow(clippy::disallowed_methods, reason = "`for` is slower over nested iterators")]
        paths.for_each(|(bin, weight)| {
            let weight = weight * scale;
            self.weights[bin] += weight as f32;
            batch[coarsen(bin)] += weight;
            samples += 1;
        });
        self.samples += f64::from(samples);
        self.add_spread(batch);
    }

    /// Adds a batch's weight in each coarse bin to the sums behind the standard errors.
    fn add_spread(&mut self, batch: [f64; COARSE]) {
        let total: f64 = batch.iter().sum();
        self.total_squares += total * total;
        let excesses = batch.map(|weight| (weight - total / COARSE as f64) as f32);
        let products = self.products.iter_mut().zip(&excesses);
        for (sum, excess) in products {
            *sum += excess * total as f32;
        }
        let rest = add_squares::<{ COARSE / WITH_ERRORS[0] }>(&mut self.squares, &excesses);
        let rest = add_squares::<{ COARSE / WITH_ERRORS[1] }>(rest, &excesses);
        let rest = add_squares::<{ COARSE / WITH_ERRORS[2] }>(rest, &excesses);
        add_squares::<{ COARSE / WITH_ERRORS[3] }>(rest, &excesses);
    }

    pub fn merge(&mut self, other: &Self) {
        add_each(&mut self.weights, &other.weights);
        add_each(&mut self.squares, &other.squares);
        add_each(&mut self.products, &other.products);
        self.total_squares += other.total_squares;
        self.samples += other.samples;
    }

    /// The density over `bins` equal bins, if they divide its own.
    pub fn density(&self, bins: usize) -> Option<Vec<f64>> {
        if self.samples == 0.0 || self.bins().checked_rem(bins) != Some(0) {
            return None;
        }
        let scale = bins as f64 / sum(&self.weights);
        Some(self.weights.chunks(self.bins() / bins).map(|run| sum(run) * scale).collect())
    }

    /// The standard errors of [`Self::density`], by the delta method for a ratio of means.
    pub fn errors(&self, bins: usize, batches: usize) -> Option<Vec<f64>> {
        if batches <= 1 {
            return None;
        }
        let squares = self.squares_for(bins)?;
        let products = self.products.chunks(COARSE / bins).map(sum);
        let total = sum(&self.weights);
        let bin_count = bins as f64;
        let batches = batches as f64;

        let mut errors = Vec::new();
        for ((density, &square), product) in self.density(bins)?.iter().zip(squares).zip(products) {
            // Σ (a batch's excess − mean_excess · its weight)², multiplied out.
            let mean_excess = (density - 1.0) / bin_count;
            let residuals = f64::from(square) - 2.0 * mean_excess * product
                + mean_excess * mean_excess * self.total_squares;
            let spread = (residuals.max(0.0) * batches / (batches - 1.0)).sqrt() / total;
            // A bin that no path reached shows no spread, which is not the same as no error.
            errors.push(bin_count * spread.max(1.0 / self.samples));
        }
        Some(errors)
    }

    /// Σ excess² for each of this many bins, if that number has standard errors.
    fn squares_for(&self, bins: usize) -> Option<&[f32]> {
        let level = WITH_ERRORS.iter().position(|&known| known == bins)?;
        let start: usize = WITH_ERRORS[..level].iter().sum();
        Some(&self.squares[start..start + bins])
    }
}

/// Adds the squared excess of each run of bins to the front of `squares`, and returns the rest.
fn add_squares<'a, const RUN: usize>(
    squares: &'a mut [f32],
    excesses: &[f32; COARSE],
) -> &'a mut [f32] {
    let (squares, rest) = squares.split_at_mut(COARSE / RUN);
    for (square, run) in squares.iter_mut().zip(excesses.as_chunks::<RUN>().0) {
        let excess: f32 = run.iter().sum();
        *square += excess * excess;
    }
    rest
}

fn add_each(sums: &mut [f32], more: &[f32]) {
    for (sum, more) in sums.iter_mut().zip(more) {
        *sum += more;
    }
}

fn sum(values: &[f32]) -> f64 {
    values.iter().copied().map(f64::from).sum()
}
