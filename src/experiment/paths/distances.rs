//! Measures how far the decoder's paths are from the source.
//!
//! Paths near the source matter most to decoding, and are a vanishing share of all paths. So each
//! distance is thinned on its own, and the rare ones are never crowded out.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::PathCount;
use super::tally::Subject;
use crate::codec::{Codec, Codeword, GeneralCodec, State};
use crate::error::{Error, check_count};
use crate::experiment::biased_source;
use crate::experiment::random::{Purpose, Stream, stream, unit};
use crate::experiment::statistics::{Estimate, RatioSums};

/// Paths that a batch follows, shared equally among the distances.
const BUDGET: usize = 2048;
/// Each distance keeps at least this many, which is one for each codeword of a batch.
const LEAST_SHARE: usize = 32;
/// Paths are ordered by this many leading bits of u: about one class for each path.
const ORDERED_BITS: u32 = 6;
/// With more steps, the squares of the counts could overflow a float.
const MOST_STEPS: usize = 480;

/// The paths that each distance keeps after `read` symbols.
fn share(read: usize) -> usize {
    (BUDGET / (read + 1)).max(LEAST_SHARE)
}

/// What this count needs of either codec.
trait Walk {
    type State: Copy + Default;
    /// What a step needs of a codeword.
    type Input<'a>: Copy;

    fn first(&self, codeword: &Codeword) -> Self::State;
    fn input<'a>(&self, codeword: &'a Codeword, read: usize) -> Self::Input<'a>;
    fn stepper(
        &self,
        read: usize,
    ) -> impl Fn(Self::State, bool, Self::Input<'_>) -> Option<Self::State>;
    /// A number below 2^[`ORDERED_BITS`] that rises with u.
    fn class(&self, state: Self::State) -> usize;
}

impl Walk for Codec {
    type State = u32;
    type Input<'a> = u32;

    fn first(&self, codeword: &Codeword) -> u32 {
        self.first_state(codeword)
    }

    fn input(&self, codeword: &Codeword, read: usize) -> u32 {
        self.incoming(codeword, read)
    }

    fn stepper(&self, read: usize) -> impl Fn(u32, bool, Self::Input<'_>) -> Option<u32> {
        let step = *self.step(read);
        move |state, symbol, incoming| step.child(state, symbol, incoming)
    }

    #[inline(always)]
    fn class(&self, state: u32) -> usize {
        (state >> (self.precision() - ORDERED_BITS)) as usize
    }
}

impl Walk for GeneralCodec {
    type State = State;
    type Input<'a> = &'a Codeword;

    fn first(&self, codeword: &Codeword) -> State {
        self.start(codeword)
    }

    fn input<'a>(&self, codeword: &'a Codeword, _: usize) -> &'a Codeword {
        codeword
    }

    fn stepper(&self, read: usize) -> impl Fn(State, bool, Self::Input<'_>) -> Option<State> {
        move |state, symbol, codeword| self.follow(codeword, read, state, symbol)
    }

    #[inline(always)]
    fn class(&self, state: State) -> usize {
        (state.position() * f64::from(1 << ORDERED_BITS)) as u32 as usize
    }
}

#[derive(Clone, Copy, Default)]
struct WeightedPath<S> {
    state: S,
    block: u32,
    weight: f64,
}

impl PathCount {
    /// Counts the paths at each Hamming distance from the source, for up to 480 steps.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`], and [`Error::OutOfRange`] if there are more steps.
    pub fn distances(&self) -> Result<DistanceTally, Error> {
        DistanceTally::measure(self, 0..self.batches())
    }
}

/// The paths at each step and each distance from the source, from [`PathCount::distances`].
///
/// Its serialized form may change from one version to the next.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DistanceTally {
    subject: Subject,
    /// How many blocks were counted.
    pub codewords: usize,
    batches: usize,
    /// How many steps were searched in full. The later ones are unbiased estimates.
    pub exact_steps: usize,
    sums: Vec<Vec<RatioSums>>,
}

impl DistanceTally {
    /// Runs some batches of an experiment.
    pub(crate) fn measure(experiment: &PathCount, batches: Range<usize>) -> Result<Self, Error> {
        let (coder, steps) = (experiment.coder()?, experiment.step_count());
        check_count("the number of steps", steps, 1..=MOST_STEPS)?;
        let sums = (1..=steps).map(|read| vec![RatioSums::default(); read + 1]).collect();
        let subject = Subject::new(&coder.general, steps);
        let mut tally =
            Self { subject, codewords: 0, batches: batches.len(), exact_steps: steps, sums };
        for batch in batches {
            let (PathCount { seed, bias, .. }, blocks) = (*experiment, experiment.blocks_of(batch));
            let sources = blocks.clone().map(|index| biased_source(seed, index, steps, bias));
            let blocks: Vec<_> = sources.zip(coder.codewords(seed, blocks)).collect();
            let thinning = stream(seed, Purpose::Thinning, batch);
            match coder.fair() {
                Some(codec) => tally.add_batch(codec, &blocks, thinning),
                None => tally.add_batch(&coder.general, &blocks, thinning),
            }
        }
        Ok(tally)
    }

    /// Each block is the start of its source, and its codeword.
    fn add_batch(
        &mut self,
        codec: &impl Walk,
        blocks: &[(Vec<bool>, Codeword)],
        mut thinning: Stream,
    ) {
        self.codewords += blocks.len();
        let mut by_distance = vec![Vec::new(); self.sums.len() + 1];
        for (block, (_, codeword)) in (0..).zip(blocks) {
            by_distance[0].push(WeightedPath { state: codec.first(codeword), block, weight: 1.0 });
        }
        let (mut children, mut ordered) = (Vec::new(), Vec::new());
        for (read, sums) in self.sums.iter_mut().enumerate() {
            let inputs: Vec<_> = (blocks.iter())
                .map(|(source, codeword)| (source[read], codec.input(codeword, read)))
                .collect();
            let step = codec.stepper(read);
            let share = share(read + 1);
            // From the farthest down, so that each list is replaced after its last use.
            for distance in (0..=read + 1).rev() {
                let nearer = if distance > 0 { &by_distance[distance - 1][..] } else { &[] };
                children.resize(
                    nearer.len() + by_distance[distance].len() + 1,
                    WeightedPath::default(),
                );
                let mut count = 0;
                for (parents, differs) in [(&by_distance[distance][..], false), (nearer, true)] {
                    for parent in parents {
                        let (symbol, input) = inputs[parent.block as usize];
                        let child = step(parent.state, symbol != differs, input);
                        children[count] =
                            WeightedPath { state: child.unwrap_or_default(), ..*parent };
                        count += usize::from(child.is_some());
                    }
                }
                let total =
                    children[..count].iter().map(|path| path.weight).fold(0.0, |a, b| a + b);
                sums[distance].add(total, blocks.len() as f64);
                let kept = &mut by_distance[distance];
                kept.clear();
                if count <= share {
                    kept.extend_from_slice(&children[..count]);
                } else {
                    order_by_state(&children[..count], codec, &mut ordered);
                    resample(&ordered, total, share, &mut thinning, kept);
                    self.exact_steps = self.exact_steps.min(read + 1);
                }
            }
        }
    }

    /// This tally together with that of the same experiment at another seed.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentExperiments`] if they differ in more than the seed and the codewords.
    pub fn merged(mut self, other: &Self) -> Result<Self, Error> {
        self.subject.check_same(other.subject)?;
        self.merge(other);
        Ok(self)
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        self.codewords += other.codewords;
        self.batches += other.batches;
        self.exact_steps = self.exact_steps.min(other.exact_steps);
        let pairs = self.sums.iter_mut().flatten().zip(other.sums.iter().flatten());
        pairs.for_each(|(sums, more)| sums.merge(more));
    }

    /// The mean number of paths at each distance after i symbols, from 0 to i. It is empty unless
    /// i is from 1 to the number of steps.
    pub fn paths(&self, i: usize) -> Vec<Estimate> {
        let estimate = |(distance, sums): (usize, &RatioSums)| {
            // A sample cannot see less than one held path. The source's own is never dropped.
            let held = (self.batches * share(i)) as f64;
            let thinned = i > self.exact_steps && distance > 0;
            sums.estimate(self.batches, if thinned { (sums.total() / held).max(1.0) } else { 0.0 })
        };
        self.sums_after(i).iter().enumerate().map(estimate).collect()
    }

    /// Which of [`Self::paths`] too few codewords carry for their standard
    /// errors to be trusted. As a rule these are the farthest distances.
    pub fn degenerate(&self, i: usize) -> Vec<bool> {
        let mark = |(distance, sums): (usize, &RatioSums)| {
            distance > 0 && self.subject.doubts(sums, self.batches, i <= self.exact_steps)
        };
        self.sums_after(i).iter().enumerate().map(mark).collect()
    }

    fn sums_after(&self, i: usize) -> &[RatioSums] {
        self.sums.get(i.wrapping_sub(1)).map_or(&[], Vec::as_slice)
    }
}

/// Puts paths roughly in order of state, by one pass of a counting sort. A path's u decides how
/// many descendants it will have, and resampling in this order keeps every region's share.
fn order_by_state<W: Walk>(
    paths: &[WeightedPath<W::State>],
    codec: &W,
    ordered: &mut Vec<WeightedPath<W::State>>,
) {
    let class = |path: &WeightedPath<_>| codec.class(path.state);
    let (mut places, mut before) = ([0u32; 1 << ORDERED_BITS], 0);
    paths.iter().for_each(|path| places[class(path)] += 1);
    for place in &mut places {
        before += std::mem::replace(place, before);
    }
    ordered.resize(paths.len(), WeightedPath::default());
    for path in paths {
        ordered[places[class(path)] as usize] = *path;
        places[class(path)] += 1;
    }
}

/// Keeps `count` paths at equal steps of cumulative weight from a random start. Each path's
/// expected weight is unchanged.
fn resample<S: Copy>(
    paths: &[WeightedPath<S>],
    total: f64,
    count: usize,
    stream: &mut Stream,
    kept: &mut Vec<WeightedPath<S>>,
) {
    let weight = total / count as f64;
    let mut ahead = unit(stream) * weight;
    for path in paths {
        ahead -= path.weight;
        while ahead < 0.0 {
            kept.push(WeightedPath { weight, ..*path });
            ahead += weight;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::paths_by_distance;
    use crate::{Bias, Overlap};

    #[test]
    fn a_full_search_equals_the_listed_paths() {
        for bias in [0.5, 0.2].map(|bias| Bias::new(bias).unwrap()) {
            let experiment = PathCount::new(Overlap::new(0.75).unwrap()).bias(bias);
            let experiment = experiment.block_length(40).codewords(20).steps(9);
            let (tally, codec) =
                (experiment.distances().unwrap(), experiment.coder().unwrap().general);
            assert!(
                tally.exact_steps == 9 && tally.paths(0).is_empty() && tally.paths(10).is_empty()
            );
            let mut expected = [0.0; 10];
            for index in 0..20 {
                let source = biased_source(1, index, 40, bias);
                for path in codec.paths(&codec.encode(&source).unwrap(), 9).unwrap() {
                    expected[path.iter().zip(&source).filter(|(a, b)| a != b).count()] += 1.0;
                }
            }
            let measured: Vec<_> = tally.paths(9).iter().map(|paths| paths.value).collect();
            assert_eq!(measured, expected.map(|total| total / 20.0));
        }
    }

    #[test]
    fn deep_error_bars_cover_the_theory_unless_they_are_marked() {
        for q in [0.6, 0.9, 0.97].map(|q| Overlap::new(q).unwrap()) {
            let (theory, mut scores) = (paths_by_distance(q, 160).unwrap(), Vec::new());
            for seed in 0..4 {
                let experiment = PathCount::new(q).steps(160).codewords(32).seed(seed);
                let tally = DistanceTally::measure(&experiment, 0..32).unwrap();
                let (paths, marked) = (tally.paths(160), tally.degenerate(160));
                for distance in (1..=160).filter(|&distance| !marked[distance]) {
                    let error = paths[distance].standard_error.unwrap();
                    scores.push((paths[distance].value - theory[159][distance]) / error);
                }
            }
            let spread = (scores.iter().map(|z| z * z).sum::<f64>() / scores.len() as f64).sqrt();
            assert!(scores.len() > 4 * 100 && spread < 1.6, "{q:?}: {spread} {}", scores.len());
        }
    }

    #[test]
    fn thinned_counts_agree_with_theory_out_to_the_rare_distances() {
        for q in [0.6, 0.8].map(|q| Overlap::new(q).unwrap()) {
            let experiment = PathCount::new(q).steps(64);
            let tally = DistanceTally::measure(&experiment, 0..experiment.batches()).unwrap();
            let (measured, theory) = (tally.paths(64), paths_by_distance(q, 64).unwrap());
            assert_eq!(measured[0].value, 1.0);
            for distance in 1..=44 {
                let (paths, expected) = (measured[distance], theory[63][distance]);
                let allowed = 5.0 * paths.standard_error.unwrap();
                assert!(
                    (paths.value - expected).abs() < allowed,
                    "{q:?} {distance}: {paths:?} {expected}"
                );
            }
        }
    }
}
