//! Previews, and each codeword's own counts.

use super::own_counts::measure;
use super::preview::preview;
use crate::Overlap;
use crate::experiment::paths::tests::{at, density_scores, expected_density, root_mean_square};
use crate::experiment::{PathCount, random_source};
use crate::theory::{Method, TimeSpectrum};

#[test]
fn a_preview_counts_the_same_blocks_as_the_full_run() {
    for q in [0.5, 0.55, 0.7, 0.99] {
        let (tally, own) = preview(&at(q).seed(7), 256, &[4]).unwrap();
        let full = at(q).seed(7).codewords(256);
        let (steps, exact) = (full.run().unwrap(), measure(&full, 0..256).unwrap());
        assert_eq!((tally.codewords, tally.step_count(), own.codewords()), (256, 30, 256));
        assert!(tally.step(7).exact && tally.density(4, 50).is_some());
        assert!(tally.density(5, 50).is_none());
        for (quick, full) in tally.steps().zip(&steps) {
            assert!(!quick.exact || quick == *full);
            assert!((quick.log2_paths.value - full.log2_paths.value).abs() < 0.03, "{q} {quick:?}");
        }
        let gaps: Vec<_> =
            own.at(30).zip(exact.at(30)).map(|(a, b)| a.log2_paths - b.log2_paths).collect();
        assert!(root_mean_square(&gaps) < 0.2, "{q}: {}", root_mean_square(&gaps));
    }
}

#[test]
fn a_preview_has_honest_error_bars() {
    for q in [0.6, 0.65, 0.8, 0.95].map(|q| Overlap::new(q).unwrap()) {
        let theory = TimeSpectrum::new(q, 20_000, Method::Best).unwrap().nth(29).unwrap();
        let expected = expected_density(q, 30, 25);
        let mut scores = [Vec::new(), Vec::new(), Vec::new()];
        for seed in 0..60 {
            let (tally, _) = preview(&PathCount::new(q).seed(seed), 256, &[30]).unwrap();
            let (gamma, paths) = (tally.step(30).gamma, tally.step(30).log2_paths);
            scores[0].push((gamma.value - theory.gamma) / gamma.standard_error.unwrap());
            scores[1].push((paths.value - theory.log2_paths) / paths.standard_error.unwrap());
            scores[2].extend(density_scores(&tally, 30, &expected));
        }
        let spreads = scores.map(|scores| root_mean_square(&scores));
        assert!(spreads.iter().all(|spread| (0.7..1.35).contains(spread)), "{q:?}: {spreads:?}");
    }
}

#[test]
fn a_deep_preview_covers_the_first_steps() {
    for (q, bits) in [(0.5, 31), (0.516, 8), (0.7, 31), (0.99, 31), (0.99, 8)] {
        let experiment = at(q).block_length(4096).steps(4096).precision(bits);
        let (tally, own) = preview(&experiment, 256, &[0, 100, 4096]).unwrap();
        assert!(
            (200..1000).contains(&tally.step_count()) && own.step_count() == tally.step_count()
        );
        assert!(tally.steps().all(|step| step.log2_paths.standard_error.unwrap().is_finite()));
        assert!(tally.density_errors(100, 20).is_some() && tally.density(4096, 20).is_none());
    }
    assert!(preview(&at(0.7).steps(0), 256, &[]).is_err());
}

#[test]
fn own_counts_equal_the_listed_paths_however_they_are_divided() {
    let experiment = at(0.7).codewords(12).steps(40);
    let (whole, mut joined) =
        (measure(&experiment, 0..99).unwrap(), measure(&experiment, 0..5).unwrap());
    joined.merge(&measure(&experiment, 5..12).unwrap());
    joined.merge(&measure(&experiment, 20..30).unwrap());
    assert_eq!((whole.codewords(), &whole), (12, &joined));
    let codec = experiment.coder().unwrap().fair().unwrap().clone();
    let mut counter = crate::codec::PathCounter::new(&codec, 40, 12).unwrap();
    for (index, (early, late)) in whole.at(30).zip(whole.at(40)).enumerate() {
        let codeword = codec.encode(&random_source(1, index, 1024)).unwrap();
        assert_eq!(early.exact_paths, Some(codec.paths(&codeword, 30).unwrap().len() as u64));
        let digits = (1..).zip(codeword.bits()).filter(|digit| digit.1);
        assert!((early.u - digits.map(|(place, _)| 0.5f64.powi(place)).sum::<f64>()).abs() < 1e-9);
        let exact = counter.count(&codeword).unwrap()[39] as f64;
        assert!(late.exact_paths.is_none() && (late.log2_paths - exact.log2()).abs() < 0.1);
    }
    assert_eq!(whole.at(0).chain(whole.at(41)).count(), 0);
}
