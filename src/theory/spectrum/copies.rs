//! gᵢ as a sum of shifted copies of the true path's spectrum: Σ weight · f(u ± δ).

use super::Cumulative;

/// Copies with this share of the weight could be seen on their own, so they are never merged.
const HEAVY: f64 = 1.0 / 128.0;
/// Light copies are merged onto at least this many places, however wide the bins.
const FEWEST_PLACES: f64 = 256.0;

/// The averages of the sum over equal parts of `from..to`. Each copy is an offset and a weight.
pub(super) fn density(
    copies: Vec<(f64, f64)>,
    f: &Cumulative,
    from: f64,
    to: f64,
    bins: usize,
) -> Vec<f64> {
    let width = (to - from) / bins as f64;
    let mut mass_below = vec![0.0; bins + 1];
    let mut total = 0.0;
    for (offset, weight) in merge_within_bins(copies, width) {
        for shift in [-offset, offset] {
            f.add_to(&mut mass_below, from + shift, width, weight);
            total += weight * (f.at(1.0 + shift) - f.at(shift));
        }
    }
    // Rounding can leave an empty bin a hair below zero.
    mass_below.windows(2).map(|pair| ((pair[1] - pair[0]) / (total * width)).max(0.0)).collect()
}

/// Where there are several copies to a bin, shares each light one between the multiples of the
/// bin's width on either side. That bounds the work, and moves no mass further than a bin.
fn merge_within_bins(mut copies: Vec<(f64, f64)>, width: f64) -> Vec<(f64, f64)> {
    let places = (1.0 / width).round().max(FEWEST_PLACES);
    if copies.len() as f64 <= places {
        return copies;
    }
    let heavy = HEAVY * copies.iter().map(|(_, weight)| weight).sum::<f64>();
    let mut merged = vec![0.0; places as usize];
    copies.retain(|&(offset, weight)| {
        if weight < heavy {
            spread(offset, merged.len(), |place, share| merged[place as usize] += share * weight);
        }
        weight >= heavy
    });
    let light = (0..).zip(merged).map(|(place, weight)| (f64::from(place) / places, weight));
    copies.extend(light.filter(|&(_, weight)| weight > 0.0));
    copies
}

/// Gives each of the two equally spaced places around an offset its share, so that the mean is kept.
fn spread(offset: f64, places: usize, mut give: impl FnMut(u32, f64)) {
    let position = offset * places as f64;
    let below = position as u32;
    let above_share = position - f64::from(below);
    if (below as usize) < places {
        give(below, 1.0 - above_share);
    }
    if below as usize + 1 < places {
        give(below + 1, above_share);
    }
}
