//! Sends the picture through the real encoder and decoder, block by block.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::picture::{self, BLOCKS};
use crate::Overlap;
use crate::codec::{Codec, WideningDecoder};
use crate::error::Error;
use crate::experiment::{differing_bits, noisy_copy, random_source};
use crate::page::model::{Derived, Model};
use crate::page::settings::Settings;
use crate::page::views::shared::story_code::{BLOCK_BITS, TAIL, WIDEST};
use crate::page::work::{Division, Screen, Task};

/// The widest search within a frame. It settles most blocks; the workers finish the others.
const WIDEST_AT_ONCE: usize = 256;
const DIVISION: Division = Division::even(BLOCKS, 6);

#[derive(Serialize, Deserialize)]
pub struct TransferTask {
    q: Overlap,
    flip_probability: f64,
    precision: u32,
    seed: u32,
}

/// One block of the picture on its way. The copy and the result are without their mask.
#[derive(Clone, Serialize, Deserialize)]
pub struct SentBlock {
    pub source: Vec<bool>,
    pub codeword: Vec<bool>,
    pub copy: Vec<bool>,
    /// Nothing, while the search goes on.
    pub decoded: Option<Vec<bool>>,
    pub paths_kept: usize,
}

impl SentBlock {
    fn errors_in(&self, bits: &[bool]) -> usize {
        differing_bits(bits, &self.source)
    }

    pub fn copy_errors(&self) -> usize {
        self.errors_in(&self.copy)
    }

    pub fn decoded_errors(&self) -> Option<usize> {
        self.decoded.as_ref().map(|bits| self.errors_in(bits))
    }

    pub fn has_failed(&self) -> bool {
        self.decoded_errors().is_some_and(|errors| errors > 0)
    }
}

/// The counts over all the blocks.
pub struct Totals {
    pub sent_bits: usize,
    pub copy_errors: usize,
    /// Unknown until every block is decoded.
    pub decoded_errors: Option<usize>,
}

impl Totals {
    pub fn of(blocks: &[SentBlock]) -> Self {
        Self {
            sent_bits: blocks.iter().map(|block| block.codeword.len()).sum(),
            copy_errors: blocks.iter().map(SentBlock::copy_errors).sum(),
            decoded_errors: blocks.iter().map(SentBlock::decoded_errors).sum(),
        }
    }
}

impl TransferTask {
    pub fn new(&Settings { q, flip_probability, precision, seed, .. }: &Settings) -> Self {
        Self { q, flip_probability, precision, seed }
    }

    /// Sends these blocks, with a search that keeps at most `widest` paths.
    fn send(&self, blocks: Range<usize>, widest: usize) -> Result<Vec<SentBlock>, Error> {
        let codec = Codec::with_tail(self.q, BLOCK_BITS, self.precision, TAIL)?;
        let mut decoder = WideningDecoder::new(&codec, self.flip_probability)?.up_to(widest)?;
        let mut sent = Vec::new();
        for index in blocks {
            let source = picture::block(index);
            let copy = noisy_copy(self.seed, index, &source, self.flip_probability);
            // Both ends know the mask, which turns the picture into the theory's fair bits.
            let mask = random_source(self.seed, index, BLOCK_BITS);
            let codeword = codec.encode(&toggled(&source, &mask))?;
            let answer = decoder.decode(&codeword, &toggled(&copy, &mask))?;

            let is_final = widest == WIDEST || !answer.unsure;
            sent.push(SentBlock {
                source,
                codeword: codeword.bits().collect(),
                copy,
                decoded: is_final.then(|| toggled(&answer.decoded.bits, &mask)),
                paths_kept: answer.attempts.last().map_or(0, |attempt| attempt.paths_kept),
            });
        }
        Ok(sent)
    }
}

/// Puts a mask on some bits, or takes it off again.
fn toggled(bits: &[bool], mask: &[bool]) -> Vec<bool> {
    bits.iter().zip(mask).map(|(bit, mask)| bit != mask).collect()
}

impl Task for TransferTask {
    const QUICK: bool = true;
    type Output = Vec<SentBlock>;
    type Kept = ();

    fn parts(&self) -> usize {
        DIVISION.parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Vec<SentBlock>, Error> {
        self.send(DIVISION.units_of(part), WIDEST)
    }

    fn merge(blocks: &mut Vec<SentBlock>, next: Vec<SentBlock>) {
        blocks.extend(next);
    }
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<TransferTask> {
    vec![TransferTask::new(settings)]
}

/// The blocks after a search that keeps at most this many paths, made without the workers.
struct SentAtOnce<const WIDTH: usize>(Rc<[SentBlock]>);

impl<const WIDTH: usize> Derived for SentAtOnce<WIDTH> {
    fn derive(model: &Model) -> Self {
        let blocks = TransferTask::new(&model.settings).send(0..BLOCKS, WIDTH);
        Self(blocks.expect("the settings are in range").into())
    }
}

/// Every block, decoded. An export has them even before the workers have finished.
pub fn final_blocks(model: &Model) -> Rc<[SentBlock]> {
    finished_or_at_once::<WIDEST>(model)
}

/// Every block, though some may wait for a worker's wider search.
pub fn shown_blocks(model: &Model) -> Rc<[SentBlock]> {
    finished_or_at_once::<WIDEST_AT_ONCE>(model)
}

fn finished_or_at_once<const WIDTH: usize>(model: &Model) -> Rc<[SentBlock]> {
    match model.runs.finished(&TransferTask::new(&model.settings)) {
        Some(blocks) => blocks.as_slice().into(),
        None => Rc::clone(&model.derived::<SentAtOnce<WIDTH>>().0),
    }
}
