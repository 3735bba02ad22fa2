//! Choosing the M children of least cost by the spectrum metric.
//!
//! Children come in rising order of distance, and no position has a negative cost. So once M of
//! them cost no more than the next distance alone would, the rest need not be made. Costs are small
//! integers, so a histogram of them gives the greatest that is kept.

use super::doubt::PrunedWeight;
use super::history::Run;
use super::level::Level;
use super::spectrum_metric::{LevelCosts, MOST_POSITION_COST};

/// A child's key is its cost less that of the M-th child's distance. The greatest key kept is a
/// position's cost, so keys are clamped to those and one more.
const KEYS: usize = MOST_POSITION_COST as usize + 2;

/// Scratch space, reused from level to level.
#[derive(Clone, Debug, Default)]
pub(super) struct Selection {
    /// One for each slot of the level.
    keys: Vec<u16>,
    /// How many children have each key.
    histogram: Vec<u32>,
    /// The distance of the M-th child.
    border: u32,
    /// How many of the level's runs have their keys.
    ranked_runs: usize,
}

impl Selection {
    /// Makes room to rank the children of `kept` paths, if there is less.
    pub fn reserve(&mut self, kept: usize) {
        if self.keys.len() < 2 * kept {
            (self.keys, self.histogram) = (vec![0; 2 * kept], vec![0; KEYS]);
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<u16>() * self.keys.capacity() + size_of::<u32>() * self.histogram.capacity()
    }

    /// Fills the level with its `room` cheapest children, in order. Ties go to the earlier.
    pub fn keep_cheapest(
        &mut self,
        level: &mut Level,
        costs: LevelCosts,
        room: usize,
        mut pruned: Option<&mut PrunedWeight>,
    ) {
        self.ranked_runs = 0;
        let (mut distance, mut is_closed) = (0, false);
        level.each_brood(|level, brood| {
            if !is_closed && level.count >= room && brood.distance > distance {
                self.rank(level, costs);
                let (cutoff, _) = self.cutoff(room);
                is_closed = u32::from(cutoff) <= (brood.distance - self.border) * costs.flip;
            }
            if !is_closed {
                distance = brood.distance;
                level.add(&brood);
                return true;
            }
            let Some(pruned) = &mut pruned else { return false };
            pruned.add(brood.distance, level.size_of(&brood));
            true
        });
        if level.count > room {
            self.rank(level, costs);
            self.cut(level, room, pruned);
        }
    }

    /// Gives keys to the children that have none yet.
    #[inline(never)]
    fn rank(&mut self, level: &Level, costs: LevelCosts) {
        if self.ranked_runs == 0 {
            self.border = level.runs[level.runs.len() - 1].distance();
            self.histogram.fill(0);
        }
        let histogram: &mut [u32; KEYS] = self.histogram.first_chunk_mut().expect("it is reserved");
        for pair in level.runs[level.first_run + self.ranked_runs - 1..].windows(2) {
            let slots =
                pair[0].end as usize - level.first_slot..pair[1].end as usize - level.first_slot;
            let flips = (pair[1].distance() as i32 - self.border as i32).clamp(-2048, 2048);
            let base = flips * costs.flip as i32;
            for (key, &state) in self.keys[slots.clone()].iter_mut().zip(&level.slots[slots]) {
                *key = (base + i32::from(costs.position(state))).clamp(0, KEYS as i32 - 1) as u16;
                histogram[usize::from(*key)] += 1;
            }
            self.ranked_runs += 1;
        }
    }

    /// The greatest key among the `room` cheapest, and how many of them have it.
    fn cutoff(&self, room: usize) -> (u16, u32) {
        let (mut key, mut places) = (0, room as u32);
        while self.histogram[key] < places {
            places -= self.histogram[key];
            key += 1;
        }
        (key as u16, places)
    }

    /// Drops all but the `room` cheapest, and closes the gaps.
    #[inline(never)]
    fn cut(&self, level: &mut Level, room: usize, mut pruned: Option<&mut PrunedWeight>) {
        let (cutoff, mut ties) = self.cutoff(room);
        let (mut start, mut kept, mut kept_runs) = (0, 0, level.first_run);
        for index in level.first_run..level.runs.len() {
            let (run, earlier) = (level.runs[index], kept);
            let end = run.end as usize - level.first_slot;
            for slot in start..end {
                let is_tied = (self.keys[slot] == cutoff) & (ties > 0);
                ties -= u32::from(is_tied);
                level.slots[kept] = level.slots[slot];
                kept += usize::from((self.keys[slot] < cutoff) | is_tied);
            }
            if let Some(pruned) = &mut pruned {
                pruned.add(run.distance(), end - start - (kept - earlier));
            }
            level.runs[kept_runs] = Run::new(run.distance(), run.symbol(), level.first_slot + kept);
            kept_runs += usize::from(kept > earlier);
            start = end;
        }
        level.runs.truncate(kept_runs);
    }
}
