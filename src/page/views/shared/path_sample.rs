//! A few hundred of the decoder's paths, one by one, and what a step makes of them.

use crate::codec::{Codeword, GeneralCodec, Reading, State};
use crate::experiment::paths::Coder;

/// A path that is about to read a symbol.
#[derive(Clone, Copy, Debug)]
pub struct SampledPath {
    /// The index of the block whose codeword it reads.
    pub block: usize,
    pub u: f64,
    pub reading: Reading,
    /// Its last 64 symbols, the latest in the lowest bit.
    pub symbols: u64,
    state: State,
    /// A hash of its block and all its symbols. The paths with the lowest are kept, which is fair,
    /// and keeps nearly the same ones when q changes a little.
    lot: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    /// The place of its parent among the paths.
    pub parent: usize,
    pub path: SampledPath,
    /// Whether it is among the next step's paths.
    pub is_kept: bool,
}

/// The sampled paths at one step, and all their children.
#[derive(Clone, Debug, Default)]
pub struct Generation {
    pub paths: Vec<SampledPath>,
    pub children: Vec<Child>,
    /// Whether any path was left out before this step.
    pub is_thinned: bool,
}

/// Follows the paths of a seed's first blocks, and holds at most a fixed number of them.
pub struct PathSample {
    codec: GeneralCodec,
    codewords: Vec<Codeword>,
    most: usize,
    read: usize,
    pub generation: Generation,
}

/// SplitMix64's output function.
fn mixed(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

impl PathSample {
    /// Starts at step 1, with one path for each of `blocks`, which must not be more than `most`.
    pub fn new(codec: impl Into<GeneralCodec>, seed: u32, blocks: usize, most: usize) -> Self {
        let coder = Coder::new(codec.into());
        let (codewords, codec) = (coder.codewords(seed, 0..blocks), coder.general);
        let mut generation = Generation::default();
        for (block, codeword) in codewords.iter().enumerate() {
            let state = codec.start(codeword);
            let lot = mixed(u64::from(seed) << 32 | block as u64);
            generation.paths.push(SampledPath {
                block,
                u: state.position(),
                reading: codec.reading(0, state),
                symbols: 0,
                state,
                lot,
            });
        }
        let mut sample = Self { codec, codewords, most, read: 0, generation };
        sample.bear_children();
        sample
    }

    /// Moves on to the next step, which the block must have.
    pub fn advance(&mut self) {
        let Generation { paths, children, is_thinned } = &mut self.generation;
        paths.clear();
        paths.extend(children.iter().filter(|child| child.is_kept).map(|child| child.path));
        *is_thinned |= paths.len() < children.len();
        self.read += 1;
        self.bear_children();
    }

    fn bear_children(&mut self) {
        let Generation { paths, children, .. } = &mut self.generation;
        let (codec, read) = (&self.codec, self.read);
        children.clear();
        for (parent, path) in paths.iter().enumerate() {
            let born = codec.children(&self.codewords[path.block], read, path.state);
            for symbol in [false, true] {
                let (state, true) = born[usize::from(symbol)] else { continue };
                let (symbols, lot) =
                    (path.symbols << 1 | u64::from(symbol), mixed(path.lot ^ u64::from(symbol)));
                let path = SampledPath {
                    u: state.position(),
                    reading: codec.reading(read + 1, state),
                    symbols,
                    state,
                    lot,
                    ..*path
                };
                children.push(Child { parent, path, is_kept: true });
            }
        }
        if children.len() > self.most {
            let cutoff = lowest_cutoff(children, self.most);
            children.iter_mut().for_each(|child| child.is_kept = child.path.lot < cutoff);
        }
    }
}

/// A lot that `count` of the children are below. Lots are evenly spread, so few guesses find it.
fn lowest_cutoff(children: &[Child], count: usize) -> u64 {
    let (mut low, mut high) = (0, u64::MAX);
    while high - low > 1 {
        let guess = low + (high - low) / 2;
        match children.iter().filter(|child| child.path.lot < guess).count().cmp(&count) {
            std::cmp::Ordering::Less => low = guess,
            std::cmp::Ordering::Equal => return guess,
            std::cmp::Ordering::Greater => high = guess,
        }
    }
    high
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Overlap;
    use crate::codec::Codec;
    use crate::experiment::random_source;
    use crate::theory::{Method, TimeSpectrum};

    #[test]
    fn until_it_is_thinned_the_sample_is_every_path_at_its_true_u() {
        let (q, codec) = (0.7, Codec::new(Overlap::nearest(0.7), 200, 31).unwrap());
        let mut sample = PathSample::new(&codec, 5, 6, 420);
        (0..8).for_each(|_| sample.advance());
        let mut found = sample.generation.paths.iter();
        for block in 0..6 {
            let codeword = codec.encode(&random_source(5, block, 200)).unwrap();
            let point = codeword
                .bits()
                .collect::<Vec<_>>()
                .iter()
                .rev()
                .fold(0.0, |sum, &bit| (sum + f64::from(bit)) / 2.0);
            for word in codec.paths(&codeword, 8).unwrap() {
                let u = word.iter().fold(point, |u, &bit| (u - f64::from(bit) * (1.0 - q)) / q);
                let path = found.next().unwrap();
                assert_eq!(
                    (path.block, path.symbols),
                    (block, word.iter().fold(0, |bits, &bit| 2 * bits + u64::from(bit)))
                );
                assert!((path.u - u).abs() < 1e-6);
            }
        }
        assert!(found.next().is_none() && !sample.generation.is_thinned);
    }

    #[test]
    fn thinning_keeps_the_share_of_paths_that_split() {
        for (q, time) in [(0.6, 12), (0.8, 5), (0.9, 25)] {
            let (q, seeds) = (Overlap::nearest(q), 60);
            let codec = Codec::new(q, 512, 31).unwrap();
            let growth = |seed| {
                let mut sample = PathSample::new(&codec, seed, 420, 420);
                (1..time).for_each(|_| sample.advance());
                assert!(sample.generation.is_thinned && sample.generation.paths.len() == 420);
                sample.generation.children.len() as f64 / 420.0
            };
            let expected =
                TimeSpectrum::new(q, 10_000, Method::Best).unwrap().nth(time - 1).unwrap().gamma;
            let mean = (0..seeds).map(growth).sum::<f64>() / f64::from(seeds);
            assert!((mean - expected).abs() < 0.015, "{q:?}: {mean} {expected}");
        }
    }
}
