//! The theory, against closed forms and an independent calculation (see `data/README.md`).

use std::f64::consts::SQRT_2;

use dac_spectrum::theory::{
    Expansion, Method, PathSpectrum, TimeSpectrum, expansion_limit, paths_by_distance,
};
use dac_spectrum::{Overlap, Pisot};
use proptest::prelude::*;
use serde::Deserialize;

use crate::support::{overlap, seeded};

const CELLS: usize = 100_000;

#[derive(Deserialize)]
struct Reference {
    q: Overlap,
    path_spectrum_cdf_at_tenths: Vec<f64>,
    gamma_from_1: Vec<f64>,
    mean_paths_from_1: Vec<f64>,
    paths_by_distance_at_12: Vec<f64>,
}

fn references() -> Vec<Reference> {
    serde_json::from_str(include_str!("../data/reference.json")).unwrap()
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

/// Holds an error to the figure in `docs/mathematics.md`, which must neither flatter nor be stale.
#[track_caller]
fn check_figure(quantity: &str, errors: impl IntoIterator<Item = f64>, documented: f64) {
    let largest = errors.into_iter().fold(0.0, f64::max);
    println!("{quantity}: {largest:.2e}");
    // A figure is rounded to its last digit.
    assert!((0.5..1.1).contains(&(largest / documented)), "{quantity}: {largest:e}");
}

#[test]
fn the_default_method_matches_every_reference_row() {
    let rows = references();
    let cdf_error = |row: &Reference| {
        let f = PathSpectrum::new(row.q, CELLS).unwrap();
        let found = (1..10).map(|tenth| f.cdf(f64::from(tenth) / 10.0));
        largest_gap(found, &row.path_spectrum_cdf_at_tenths)
    };
    check_figure("F", rows.iter().map(cdf_error), 7e-7);
    let errors = rows.iter().map(|row| gamma_error(row.q, Method::Best, &row.gamma_from_1));
    check_figure("gamma", errors, 1.1e-6);
    let log2_error = |row: &Reference| {
        let expected: Vec<_> = row.mean_paths_from_1.iter().map(|paths| paths.log2()).collect();
        let found = steps(row.q, Method::Best, expected.len());
        largest_gap(found.iter().map(|step| step.log2_paths), &expected)
    };
    check_figure("log2 paths", rows.iter().map(log2_error), 2e-6);
}

#[test]
fn the_papers_method_is_good_from_six_tenths_and_poor_near_a_half() {
    let tribonacci = Pisot::Tribonacci.overlap().get();
    for (values, documented) in
        [(&[0.6, 0.7, 0.8][..], 2.5e-4), (&[0.51], 9e-3), (&[tribonacci], 3e-2)]
    {
        let rows = references().into_iter().filter(|row| values.contains(&row.q.get()));
        let errors = rows.map(|row| gamma_error(row.q, Method::Paper, &row.gamma_from_1));
        check_figure(&format!("the paper's gamma at {values:?}"), errors, documented);
    }
}

#[test]
fn distances_match_every_reference_row() {
    let share = |row: Reference| {
        let found = paths_by_distance(row.q, 12).unwrap().pop().unwrap();
        largest_gap(found, &row.paths_by_distance_at_12) / row.mean_paths_from_1[11]
    };
    check_figure("distances", references().into_iter().map(share), 2.2e-7);
}

/// How far γᵢ is from its value on a grid ten times finer.
fn grid_error(q: f64, count: usize) -> f64 {
    let finer = TimeSpectrum::new(overlap(q), 10 * CELLS, Method::Best).unwrap().take(count);
    gamma_error(overlap(q), Method::Best, &finer.map(|step| step.gamma).collect::<Vec<_>>())
}

#[test]
fn a_finer_grid_changes_little_in_deep_steps() {
    check_figure("80 steps", [0.51, 0.52, 0.6, 0.8].map(|q| grid_error(q, 80)), 2.3e-6);
    check_figure("near golden", [grid_error(Pisot::Golden.overlap().get() + 1e-6, 45)], 5e-5);
}

#[test]
fn a_hair_from_a_pisot_value_accuracy_fades_with_depth() {
    for (count, documented) in [(30, 5e-4), (45, 1.2e-2)] {
        // So small a change of q takes longer than these steps to part the offsets.
        let error = |q: Overlap| {
            let exact: Vec<_> =
                steps(q, Method::Best, count).iter().map(|step| step.gamma).collect();
            gamma_error(overlap(q.get() + 1e-15), Method::Best, &exact)
        };
        let errors = Pisot::ALL.iter().map(|pisot| error(pisot.overlap()));
        check_figure(&format!("{count} steps beside a Pisot value"), errors, documented);
    }
}

#[test]
fn the_integral_of_f_squared_is_the_limit_of_the_scaled_path_count() {
    let integral = |q| PathSpectrum::new(overlap(q), CELLS).unwrap().integral_of_square().unwrap();
    // From a separate calculation on a grid. At 0.6 f is rough, and finer grids find a little more.
    for (q, known, allowed) in
        [(0.5, 1.0, 1e-9), (0.6, 1.146, 3e-3), (0.7, 1.2856, 5e-5), (0.8, 1.6445, 5e-5)]
    {
        assert!((integral(q) - known).abs() < allowed, "{q}: {}", integral(q));
    }
    // The trapezoid's square has the area 5/6 + √2/3.
    assert!((integral(Overlap::HALF_RATE.get()) - (5.0 / 6.0 + SQRT_2 / 3.0)).abs() < 1e-9);
    let log2_paths = steps(overlap(0.8), Method::Best, 60)[59].log2_paths;
    assert!((log2_paths.exp2() / 1.6f64.powi(60) - integral(0.8)).abs() < 1e-6);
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
    for pisot in Pisot::ALL {
        check_the_fold(pisot.overlap());
    }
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

#[test]
fn late_steps_reach_twice_q_and_do_not_stall_on_the_grid() {
    for (q, count) in
        [(0.502, 3900), (0.52, 400), (0.56, 400), (0.585, 200), (0.66, 100), (0.9, 200)]
    {
        let last =
            TimeSpectrum::new(overlap(q), 20_000, Method::Best).unwrap().nth(count - 1).unwrap();
        assert!((last.gamma - 2.0 * q).abs() < 1e-8, "{q}: {}", last.gamma - 2.0 * q);
    }
}
