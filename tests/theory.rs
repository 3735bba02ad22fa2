//! The theory, against closed forms and an independent calculation (see `data/README.md`).

// The property tests' library is native only.
#![cfg(not(target_arch = "wasm32"))]

mod support;

use std::f64::consts::SQRT_2;

use dac_spectrum::theory::{
    Expansion, Method, PathSpectrum, TimeSpectrum, expansion_limit, paths_by_distance,
};
use dac_spectrum::{Overlap, Pisot};
use proptest::prelude::*;
use serde::Deserialize;
use support::{overlap, seeded};

const CELLS: usize = 100_000;

#[derive(Deserialize)]
struct Reference {
    name: Option<String>,
    q: Overlap,
    path_spectrum_cdf_at_tenths: Vec<f64>,
    gamma_from_1: Vec<f64>,
    mean_paths_from_1: Vec<f64>,
    paths_by_distance_at_12: Vec<f64>,
}

fn references() -> Vec<Reference> {
    serde_json::from_str(include_str!("data/reference.json")).unwrap()
}

fn steps(q: Overlap, method: Method, count: usize) -> Vec<Expansion> {
    TimeSpectrum::new(q, CELLS, method).unwrap().take(count).collect()
}

fn largest_gap(found: impl IntoIterator<Item = f64>, expected: &[f64]) -> f64 {
    let gaps: Vec<_> = found.into_iter().zip(expected).map(|(a, b)| (a - b).abs()).collect();
    assert!(gaps.len() == expected.len() && gaps.iter().all(|gap| gap.is_finite()));
    gaps.into_iter().fold(0.0, f64::max)
}

fn gamma_error(q: Overlap, method: Method, expected: &[f64]) -> f64 {
    largest_gap(steps(q, method, expected.len()).iter().map(|step| step.gamma), expected)
}

#[test]
fn the_default_method_matches_every_reference_row() {
    for row in references() {
        let f = PathSpectrum::new(row.q, CELLS).unwrap();
        let cdf_error = largest_gap(
            (1..10).map(|tenth| f.cdf(f64::from(tenth) / 10.0)),
            &row.path_spectrum_cdf_at_tenths,
        );
        let error = gamma_error(row.q, Method::Best, &row.gamma_from_1);
        println!("{:?}: F {cdf_error:.1e}, gamma {error:.1e}", row.q);
        assert!(cdf_error < 1e-4, "{:?}: {cdf_error}", row.q);
        assert!(error < if row.name.is_some() { 1e-5 } else { 1e-4 }, "{:?}: {error}", row.q);
        let log2_paths: Vec<_> = row.mean_paths_from_1.iter().map(|paths| paths.log2()).collect();
        let found = steps(row.q, Method::Best, log2_paths.len());
        assert!(largest_gap(found.iter().map(|step| step.log2_paths), &log2_paths) < 1e-4);
    }
}

#[test]
fn the_papers_method_is_good_from_six_tenths_and_poor_near_a_half() {
    for row in references() {
        let error = gamma_error(row.q, Method::Paper, &row.gamma_from_1);
        println!("{:?}: gamma {error:.1e}", row.q);
        if [0.6, 0.7, 0.8].contains(&row.q.get()) {
            assert!(error < 5e-4, "{:?}: {error}", row.q);
        } else if row.q.get() == 0.51 {
            assert!((5e-3..2e-2).contains(&error), "{error}");
        }
    }
}

#[test]
fn distances_match_every_reference_row() {
    for row in references() {
        let found = paths_by_distance(row.q, 12).unwrap().pop().unwrap();
        let share = largest_gap(found, &row.paths_by_distance_at_12) / row.mean_paths_from_1[11];
        println!("{:?}: {share:.1e}", row.q);
        assert!(share < 1e-3, "{:?}: {share}", row.q);
    }
}

#[test]
fn without_overlap_everything_is_flat() {
    for method in [Method::Best, Method::Paper] {
        let mut spectrum = TimeSpectrum::new(overlap(0.5), CELLS, method).unwrap();
        // The paper's band from L to H includes both ends, so it holds one cell even when empty.
        let slack = if method == Method::Paper { 1.1 / CELLS as f64 } else { 1e-12 };
        for _ in 0..40 {
            assert!(largest_gap(spectrum.density(50), &[1.0; 50]) < 1e-6);
            assert!((spectrum.next().unwrap().gamma - 1.0).abs() < slack);
        }
    }
}

#[test]
fn the_closed_forms_hold_at_half_rate() {
    let f = PathSpectrum::new(Overlap::HALF_RATE, CELLS).unwrap().density(100);
    assert!((f[20] - 0.205 / (3.0 * SQRT_2 - 4.0)).abs() < 1e-6);
    assert!((f[50] - 1.0 / (2.0 - SQRT_2)).abs() < 1e-6);
    assert!(gamma_error(Overlap::HALF_RATE, Method::Best, &[2.0 - SQRT_2 / 4.0, 1.5]) < 1e-8);
    let last = steps(Overlap::HALF_RATE, Method::Best, 60)[59];
    assert!(((last.log2_paths - 30.0).exp2() - 1.30474).abs() < 1e-4);
}

#[test]
fn pisot_values_are_exact_and_settle_above_2q() {
    let fractions = [4.0 / 3.0, 1.25, 1.25, 31.0 / 25.0, 77.0 / 62.0];
    assert!(gamma_error(Pisot::Golden.overlap(), Method::Best, &fractions) < 1e-12);
    let root = 2.0 * expansion_limit(Pisot::Golden.overlap());
    assert!((root.powi(3) - 2.0 * root * root - 2.0 * root + 2.0).abs() < 1e-12);
    let limits =
        [(Pisot::Tribonacci, 1.111347), (Pisot::Tetranacci, 1.055900), (Pisot::Plastic, 1.509760)];
    for (pisot, known) in limits {
        let (limit, last) =
            (expansion_limit(pisot.overlap()), steps(pisot.overlap(), Method::Best, 4096)[4095]);
        assert!((limit - known).abs() < 1e-6, "{pisot:?}: {limit}");
        assert!(last.exact_offsets && (last.gamma - limit).abs() < 1e-10, "{pisot:?}: {last:?}");
    }
}

#[test]
fn the_golden_spectrum_never_flattens_but_its_neighbours_does() {
    let roughness = |q| {
        let mut spectrum = TimeSpectrum::new(q, CELLS, Method::Best).unwrap();
        spectrum.nth(200);
        largest_gap(spectrum.density(200), &[1.0; 200])
    };
    assert!(roughness(Pisot::Golden.overlap()) > 0.1);
    assert!(roughness(overlap(0.62)) < 1e-3);
}

/// γᵢ and gᵢ come from separate calculations, so each checks the other.
fn check_the_fold(q: Overlap) {
    const BINS: usize = 20_000;
    let mass = |density: &[f64], from: f64, to: f64| {
        let part = |bin: usize| {
            ((bin + 1) as f64).min(to * BINS as f64) - (bin as f64).max(from * BINS as f64)
        };
        (0..BINS).map(|bin| density[bin] * part(bin).max(0.0)).sum::<f64>() / BINS as f64
    };
    let mut spectrum = TimeSpectrum::new(q, CELLS, Method::Best).unwrap();
    let (mut density, q) = (spectrum.density(BINS), q.get());
    for _ in 0..10 {
        let step = spectrum.next().unwrap();
        assert!((mass(&density, 0.0, 1.0) - 1.0).abs() < 1e-9);
        assert!(largest_gap(density.iter().rev().copied(), &density) < 1e-6);
        assert!((1.0 + mass(&density, 1.0 - q, q) - step.gamma).abs() < 3e-4, "{q}");
        let stacked = mass(&density, 0.0, 0.3 * q) + mass(&density, 1.0 - q, 1.0 - 0.7 * q);
        density = spectrum.density(BINS);
        assert!((mass(&density, 0.0, 0.3) - step.beta * stacked / q).abs() < 3e-4, "{q}");
    }
}

#[test]
fn the_fold_holds_at_pisot_values() {
    Pisot::ALL.iter().for_each(|pisot| check_the_fold(pisot.overlap()));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_fold_holds_at_any_q(q in 0.5..=0.99) {
        check_the_fold(overlap(q));
    }

    #[test]
    fn f_has_the_variance_of_its_series(q in 0.5..=0.99) {
        let density = PathSpectrum::new(overlap(q), CELLS).unwrap().density(10_000);
        let variance: f64 = (0..).zip(density).map(|(bin, f)| f * ((f64::from(bin) + 0.5) / 1e4 - 0.5).powi(2) / 1e4).sum();
        prop_assert!((variance - (1.0 - q) / (4.0 * (1.0 + q))).abs() < 1e-7);
    }

    #[test]
    fn any_grid_gives_finite_results_to_any_depth(q in prop_oneof![0.5..=0.99, Just(0.5), Just(0.99)], cells in 256..700usize, by_paper: bool) {
        let method = if by_paper { Method::Paper } else { Method::Best };
        let mut spectrum = TimeSpectrum::new(overlap(q), cells, method).unwrap();
        let last = spectrum.nth(4095).unwrap();
        prop_assert!((last.log2_paths / 4096.0 - (1.0 + q.log2())).abs() < 0.02, "{:?}", last);
        prop_assert!((spectrum.density(1000).iter().sum::<f64>() - 1000.0).abs() < 1e-6);
    }
}
