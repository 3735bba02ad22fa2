//! What the view says of the paper's claims, against the pile of all bars and the theory's own steps.

use crate::Overlap;
use crate::page::testing::{column, finished, opened, text};
use crate::page::views::spectrum::decay::Decay;
use crate::theory::{Method, PathSpectrum, TimeSpectrum};

fn gaps(q: Overlap, steps: usize) -> Vec<f64> {
    let spectrum = TimeSpectrum::new(q, 20_000, Method::Best).unwrap();
    spectrum.take(steps).map(|step| (step.gamma - 2.0 * q.get()).abs()).collect()
}

/// E(J) and E(log₂ J) after some bits, from the depth of the pile of all their bars at each u.
fn from_the_pile(q: Overlap, bits: i32) -> [f64; 2] {
    let hill = PathSpectrum::new(q, 1_000_000).unwrap();
    let q = q.get();
    let mut ends = Vec::new();
    for message in 0..1 << bits {
        let lift = |bit: i32| f64::from(message >> bit & 1) * (1.0 - q) * q.powi(bit);
        let low: f64 = (0..bits).map(lift).sum();
        ends.extend([(low, 1.0), (low + q.powi(bits), -1.0)]);
    }
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut depth: f64 = 0.0;
    let mut means = [0.0; 2];
    for pair in ends.windows(2) {
        depth += pair[0].1;
        let chance = hill.cdf(pair[1].0) - hill.cdf(pair[0].0);
        means[0] += chance * depth;
        means[1] += chance * depth.max(1.0).log2();
    }
    means
}

#[test]
fn the_uncertainty_is_that_of_the_pile_of_all_bars() {
    for q in ["0.55", "golden", "0.7", "0.9"] {
        let session = finished(&format!("q={q}&steps=12&codewords=1000"));
        let last = |name| column(&session, "uncertainty", name)[11];
        let [mean, mean_log] = from_the_pile(session.model.settings.q, 12);
        let theory_miss = last("log2_mean_paths").unwrap() - mean.log2();
        assert!(theory_miss.abs() < 1e-4, "{q}: {theory_miss}");
        let miss = last("mean_log2_paths").unwrap() - mean_log;
        assert!(miss.abs() < 4.5 * last("mean_log2_paths_se").unwrap(), "{q}");
        let entropy = 12.0 * (1.0 + session.model.settings.q.get().log2());
        assert!(entropy < mean_log && mean_log < mean.log2());
        assert_eq!(
            last("entropy").map(|found| (found - entropy).abs() < 1e-12),
            (q != "golden").then_some(true)
        );
    }
    let near_end =
        column(&finished("n=32&steps=32&codewords=2&cells=256"), "uncertainty", "entropy");
    assert!(near_end[0].is_some() && near_end[31].is_none());
}

#[test]
fn the_gap_falls_by_the_slope_that_is_drawn() {
    for q in ["0.51", "0.53", "0.55", "0.575", "0.6", "sqrt2", "0.8", "0.86", "0.95"] {
        let settings = opened(&format!("q={q}")).model.settings;
        let ratio = Decay::of(&settings).ratio().unwrap();
        let gaps = gaps(settings.q, 700);
        let [from, to] = [1e-4, 1e-7].map(|size| gaps.iter().rposition(|&gap| gap > size).unwrap());
        let slope = (gaps[to] / gaps[from]).ln() / (to - from) as f64;
        assert!((slope / ratio.ln() - 1.0).abs() < 0.05, "{q}: {slope} against {}", ratio.ln());
    }
    for link in ["q=0.5", "q=0.72", "q=tribonacci", "q=0.9&bias=0.3", "q=0.9&method=paper"] {
        assert_eq!(Decay::of(&opened(link).model.settings).ratio(), None, "{link}");
    }
}

#[test]
fn the_gap_is_within_a_thousandth_from_the_bits_that_the_table_gives() {
    for (q, bit) in [(0.6, 13), (0.7, 9), (0.8, 14), (0.505, 161), (0.98, 160)] {
        let last_wide = gaps(Overlap::nearest(q), 200).iter().rposition(|&gap| gap > 1e-3).unwrap();
        assert_eq!(last_wide + 2, bit, "{q}");
    }
}

#[test]
fn the_answer_to_the_title_is_the_theorys() {
    let answer = |link: &str| text(&finished(&format!("{link}&codewords=1&cells=20000")), "answer");
    assert_eq!(
        answer("q=0.7"),
        "Bit 1 turns 100 paths into 162. Later bits make 148, 143, and head for 140: the usual factor, 2q."
    );
    assert!(answer("q=0.5").starts_with("With no overlap"));
    assert!(answer("q=tribonacci").ends_with("head for 111: here, a factor above 2q."));
    assert!(answer("q=0.7&bias=0.1&steps=2").ends_with("head for 125: the usual factor, w₀ + w₁."));
}
