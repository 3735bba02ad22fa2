//! The theory of biased sources against independent sums, and their counted paths against it.

use dac_spectrum::codec::GeneralCodec;
use dac_spectrum::experiment::{PathCount, biased_source};
use dac_spectrum::theory::{Expansion, Method, PathSpectrum, TimeSpectrum};
use dac_spectrum::{Error, Intervals};
use serde::Deserialize;

use crate::support::{bias, overlap};

fn theory(q: f64, b: f64, cells: usize) -> TimeSpectrum {
    TimeSpectrum::of(overlap(q).with_bias(bias(b)), cells, Method::Best, None).unwrap()
}

fn largest_gap(found: impl Iterator<Item = f64>, expected: impl IntoIterator<Item = f64>) -> f64 {
    found.zip(expected).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

#[test]
fn the_theory_matches_the_reference() {
    #[derive(Deserialize)]
    struct Row {
        bias: f64,
        q: f64,
        limit: f64,
        path_spectrum_cdf_at_tenths: Vec<f64>,
        gamma_from_1: Vec<f64>,
    }
    for row in serde_json::from_str::<Vec<Row>>(include_str!("../data/biased.json")).unwrap() {
        let f = PathSpectrum::of(overlap(row.q).with_bias(bias(row.bias)), 100_000).unwrap();
        let tenths = (1..10).map(|tenth| f.cdf(f64::from(tenth) / 10.0));
        let spectrum = theory(row.q, row.bias, 100_000);
        assert!((spectrum.limit() - row.limit).abs() < 1e-6 && f.integral_of_square().is_none());
        let in_f = largest_gap(tenths, row.path_spectrum_cdf_at_tenths);
        let in_gamma = largest_gap(spectrum.map(|step| step.gamma), row.gamma_from_1);
        println!("b = {}, q = {}: F {in_f:.1e}, γ {in_gamma:.1e}", row.bias, row.q);
        assert!(in_f < 5e-6 && in_gamma < 2e-5);
    }
}

/// γᵢ from the sum over all words of F(high end) − F(low end). That needs the words' intervals to
/// be far wider than the cells of F, so it cannot check a low q for long.
fn gammas_by_words(bars: Intervals, f: &PathSpectrum, steps: usize) -> Vec<f64> {
    let (mut words, mut before) = (vec![(0.0, 1.0)], 1.0);
    let step = |_| {
        let by = |symbol| {
            words.iter().map(move |(low, width)| {
                (low + width * bars.start(symbol), width * bars.width(symbol))
            })
        };
        words = by(false).chain(by(true)).collect();
        let paths: f64 = words.iter().map(|(low, width)| f.cdf(low + width) - f.cdf(*low)).sum();
        paths / std::mem::replace(&mut before, paths)
    };
    (0..steps).map(step).collect()
}

#[test]
fn the_theory_matches_a_sum_over_all_words_throughout_its_range() {
    for (q, b) in [(0.6, 0.3), (0.7, 0.02), (0.8, 0.95), (0.9, 0.1), (0.99, 0.01), (0.99, 0.4)] {
        let bars = overlap(q).with_bias(bias(b));
        let f = PathSpectrum::of(bars, 1_000_000).unwrap();
        let equation = |u: f64| {
            (1.0 - b) * f.cdf(u / bars.width(false))
                + b * f.cdf((u - bars.start(true)) / bars.width(true))
        };
        let places = || (1..1000).map(|place| f64::from(place) / 1000.0);
        let in_f = largest_gap(places().map(equation), places().map(|u| f.cdf(u)));
        let in_gamma = largest_gap(
            theory(q, b, 100_000).map(|step| step.gamma),
            gammas_by_words(bars, &f, 16),
        );
        println!("b = {b}, q = {q}: F {in_f:.1e}, γ {in_gamma:.1e}");
        assert!(in_f < 1e-6 && in_gamma < 3e-5);
    }
}

#[test]
fn opposite_biases_mirror_each_other_and_a_slight_one_is_nearly_fair() {
    for (q, b) in [(0.5, 0.1), (0.6, 0.01), (0.8, 0.3), (0.99, 0.05)] {
        let (mut low, mut high) = (theory(q, b, 4096), theory(q, 1.0 - b, 4096));
        for _ in 0..30 {
            assert!(largest_gap(low.density(64).into_iter().rev(), high.density(64)) < 1e-6);
            assert!((low.next().unwrap().gamma - high.next().unwrap().gamma).abs() < 1e-8);
        }
    }
    let gammas = |q, b| theory(q, b, 100_000).take(40).map(|step| step.gamma);
    for q in [0.51, 0.52, 0.6, 0.95] {
        let gap = largest_gap(gammas(q, 0.500_000_1), gammas(q, 0.5));
        println!("nearly fair, q = {q}: γ {gap:.1e}");
        assert!(gap < 5e-5, "{q}");
    }
    assert!(gammas(0.5, 0.1).all(|gamma| gamma < 1.0 + 1e-9));
}

#[test]
fn what_a_bias_spoils_is_refused_or_marked() {
    let bars = overlap(0.7).with_bias(bias(0.1));
    assert!(matches!(
        TimeSpectrum::of(bars, 256, Method::Paper, None),
        Err(Error::FairOnly { .. })
    ));
    let steps: Vec<_> = TimeSpectrum::of(bars, 256, Method::Best, Some(100)).unwrap().collect();
    assert!(steps.len() == 100 && !steps[30].approximate && steps[70].approximate);
}

#[test]
fn exact_means_equal_the_listed_paths_and_thinned_ones_are_unbiased() {
    for (q, b, bits) in [(0.7, 0.1, 31), (0.6, 0.75, 8)] {
        let experiment = PathCount::new(overlap(q)).bias(bias(b)).block_length(90).precision(bits);
        let steps = experiment.codewords(300).steps(14).run().unwrap();
        let codec = GeneralCodec::new(overlap(q).with_bias(bias(b)), 90, bits, 0).unwrap();
        let listed = |index| {
            codec
                .paths(&codec.encode(&biased_source(1, index, 90, bias(b))).unwrap(), 14)
                .unwrap()
                .len()
        };
        let mean = (0..300).map(listed).sum::<usize>() as f64 / 300.0;
        assert!(steps[13].exact && (steps[13].log2_paths.value - mean.log2()).abs() < 1e-12);
    }
    let experiment =
        PathCount::new(overlap(0.9)).bias(bias(0.2)).block_length(200).codewords(6).steps(20);
    let codec = GeneralCodec::new(overlap(0.9).with_bias(bias(0.2)), 200, 31, 0).unwrap();
    let listed = |index| {
        codec
            .paths(&codec.encode(&biased_source(1, index, 200, bias(0.2))).unwrap(), 20)
            .unwrap()
            .len()
    };
    let (thinned, exact) =
        (experiment.run().unwrap()[19], (0..6).map(listed).sum::<usize>() as f64 / 6.0);
    assert!(!thinned.exact && (thinned.log2_paths.value - exact.log2()).abs() < 0.01);
}

#[test]
fn counts_agree_with_the_theory_within_their_errors_unless_they_are_marked() {
    let (mut scores, mut marked) = (Vec::new(), 0);
    for (q, b) in [(0.52, 0.4), (0.6, 0.02), (0.7, 0.1), (0.8, 0.7), (0.95, 0.2), (0.9, 0.01)] {
        let expected: Vec<Expansion> = theory(q, b, 20_000).take(45).collect();
        let experiment = PathCount::new(overlap(q)).bias(bias(b)).codewords(48).steps(45);
        for seed in 0..2 {
            let steps = experiment.seed(seed).run().unwrap();
            for (step, expected) in steps.iter().zip(&expected).step_by(4) {
                let pairs = [(step.gamma, expected.gamma), (step.log2_paths, expected.log2_paths)];
                let found = pairs.map(|(measured, expected)| {
                    (measured.value - expected) / measured.standard_error.unwrap()
                });
                if step.degenerate { marked += 2 } else { scores.extend(found) }
            }
        }
    }
    let spread = (scores.iter().map(|z| z * z).sum::<f64>() / scores.len() as f64).sqrt();
    assert!((0.5..1.5).contains(&spread) && marked < scores.len(), "{spread} {marked}");
}

#[test]
fn the_histogram_has_the_shape_of_the_theory() {
    let tally = PathCount::new(overlap(0.7))
        .bias(bias(0.2))
        .block_length(256)
        .codewords(2000)
        .steps(10)
        .tally()
        .unwrap();
    let mut spectrum = theory(0.7, 0.2, 20_000);
    for i in 1..=10 {
        let bins =
            tally.density(i, 20).unwrap().into_iter().zip(tally.density_errors(i, 20).unwrap());
        for ((found, error), expected) in bins.zip(spectrum.density(20)) {
            assert!((found - expected).abs() < 5.0 * error + 0.02, "{i}: {found} {expected}");
        }
        spectrum.next();
    }
}

#[test]
fn a_histogram_keeps_its_shape_past_what_single_precision_can_count() {
    // So short a codeword puts a fifth of all paths in one bin.
    let experiment = PathCount::new(overlap(0.99)).bias(bias(0.4)).block_length(16).precision(8);
    let peak = |codewords| {
        let density = experiment.steps(12).codewords(codewords).tally().unwrap().density(12, 1000);
        density.unwrap().into_iter().fold(0.0, f64::max)
    };
    let (of_few, of_many) = (peak(2000), peak(60_000));
    assert!((of_many / of_few - 1.0).abs() < 0.02, "{of_few} {of_many}");
}
