//! The Pisot catalogue, against a search and reference values (see `data/README.md`).

use dac_spectrum::theory::{
    Method, PathSpectrum, TimeSpectrum, expansion_limit, paths_by_distance, pisots_by_excess,
};
use dac_spectrum::{Overlap, Pisot};
use proptest::prelude::*;

use crate::support::{overlap, seeded};

/// The name, q and limit of γᵢ of each value, by rising q.
fn references() -> Vec<(String, f64, f64)> {
    serde_json::from_str(include_str!("../data/pisot.json")).unwrap()
}

/// A polynomial's coefficients run from the constant term up.
fn evaluate(polynomial: &[f64], x: f64) -> f64 {
    polynomial.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}

/// The Schur–Cohn test, with a margin that rejects roots on the circle.
fn has_every_root_inside_the_unit_circle(polynomial: &[f64]) -> bool {
    let degree = polynomial.len() - 1;
    let ratio = polynomial[0] / polynomial[degree];
    let reduced = (1..=degree).map(|k| polynomial[k] - ratio * polynomial[degree - k]);
    degree == 0
        || ratio.abs() < 1.0 - 1e-6
            && has_every_root_inside_the_unit_circle(&reduced.collect::<Vec<_>>())
}

/// The root between 1 and 2 of a monic polynomial, if all its other roots are inside the circle.
fn pisot_root(polynomial: &[f64]) -> Option<f64> {
    let (mut low, mut high) = (1.0, 2.0);
    if polynomial[0] == 0.0 || evaluate(polynomial, low) >= 0.0 || evaluate(polynomial, high) <= 0.0
    {
        return None;
    }
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if evaluate(polynomial, middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    let others: Vec<_> = (1..polynomial.len()).map(|k| evaluate(&polynomial[k..], low)).collect();
    has_every_root_inside_the_unit_circle(&others).then_some(low)
}

#[test]
fn a_search_finds_exactly_the_catalogue() {
    // With one root below 2 and the rest below 1, no coefficient passes those of (x + 2)(x + 1)ᵏ.
    let bounds: [&[i32]; 4] = [&[2, 3], &[2, 5, 4], &[2, 7, 9, 5], &[2, 9, 16, 14, 6]];
    let mut roots = Vec::new();
    for (bounds, expected) in bounds.into_iter().zip([1, 4, 4, 13]) {
        let candidates: i32 = bounds.iter().map(|bound| 2 * bound - 1).product();
        let polynomial = |mut number: i32| -> Vec<f64> {
            let digit = |&bound: &i32| {
                let digit = number % (2 * bound - 1);
                number /= 2 * bound - 1;
                f64::from(digit - bound + 1)
            };
            bounds.iter().map(digit).chain([1.0]).collect()
        };
        let found: Vec<_> = (0..candidates).filter_map(|k| pisot_root(&polynomial(k))).collect();
        assert_eq!(found.len(), expected, "degree {}", bounds.len());
        roots.extend(found);
    }
    roots.extend((6..=8).map(|k| pisot_root(&[vec![-1.0; k], vec![1.0]].concat()).unwrap()));
    roots.sort_by(|a, b| b.total_cmp(a));
    assert_eq!(roots.len(), Pisot::CATALOGUE.len());
    for (root, pisot) in roots.iter().zip(Pisot::CATALOGUE) {
        assert!((root * pisot.overlap().get() - 1.0).abs() < 1e-14, "{pisot:?}: {root}");
    }
}

#[test]
fn names_values_and_limits_match_the_reference() {
    assert_eq!(references().len(), Pisot::CATALOGUE.len());
    for ((name, q, limit), &pisot) in references().into_iter().zip(Pisot::CATALOGUE) {
        assert_eq!((pisot.numeric_name(), pisot.overlap().get()), (name.clone(), q));
        assert!((expansion_limit(overlap(q)) - limit).abs() < 1e-10, "{name}");
        assert_eq!(pisot.name() != name, Pisot::ALL.contains(&pisot));
        assert_eq!([&name, pisot.name()].map(Pisot::from_name), [Some(pisot); 2]);
        let json = serde_json::to_string(&pisot).unwrap();
        assert_eq!(json, format!("{:?}", pisot.name()));
        assert_eq!(serde_json::from_str::<Pisot>(&json).unwrap(), pisot);
    }
    assert_eq!(["", "pisot", "pisot1.5", "Golden"].map(Pisot::from_name), [None; 4]);
}

#[test]
fn a_q_is_recognised_to_its_last_bits_and_no_further() {
    // The second is one float below the nearest.
    for (typed, limit) in [("0.5698402909980532", 1.147051980), ("0.5086603916420041", 1.028685616)]
    {
        let q: f64 = typed.parse().unwrap();
        assert!((expansion_limit(overlap(q)) - limit).abs() < 1e-9);
        assert_eq!(expansion_limit(overlap(q + 1e-15)), 2.0 * (q + 1e-15));
    }
    for &pisot in Pisot::CATALOGUE {
        let q = pisot.overlap();
        assert_eq!(overlap(q.get().next_up()).pisot(), Some(pisot));
        assert_eq!(Overlap::from_rate(q.rate()).unwrap().pisot(), Some(pisot));
    }
}

#[test]
fn equations_read_as_they_are_written_by_convention() {
    for (name, equation) in [
        ("golden", "x² = x + 1"),
        ("plastic", "x³ = x + 1"),
        ("pisot1.7549", "x³ = 2x² − x + 1"),
        ("pisot1.9052", "x⁴ = x³ + 2x² − 1"),
        ("pisot1.7347", "x⁵ = x³ + 2x² + 2x + 1"),
        ("pisot1.9960", "x⁸ = x⁷ + x⁶ + x⁵ + x⁴ + x³ + x² + x + 1"),
    ] {
        assert_eq!(Pisot::from_name(name).unwrap().equation(), equation);
    }
}

#[test]
fn the_ranking_follows_the_reference_limits() {
    let mut rows = references();
    rows.sort_by(|a, b| (b.2 - 2.0 * b.1).total_cmp(&(a.2 - 2.0 * a.1)));
    let ranked = pisots_by_excess().iter().map(|pisot| pisot.numeric_name());
    assert!(ranked.eq(rows.into_iter().map(|row| row.0)));
}

#[test]
fn each_value_starts_like_its_neighbour_and_ends_at_its_limit() {
    for pisot in Pisot::CATALOGUE {
        // The neighbour's offsets are listed as floats, so it shares none of the integer method.
        let (q, neighbour) = (pisot.overlap(), overlap(pisot.overlap().get() + 1e-14));
        let start = |q| TimeSpectrum::new(q, 100_000, Method::Best).unwrap();
        let mut spectrum = start(q);
        for (near, step) in start(neighbour).take(10).zip(&mut spectrum) {
            assert!((step.gamma - near.gamma).abs() < 2e-5, "{pisot:?}: {step:?} {near:?}");
        }
        let last = spectrum.nth(1000).unwrap();
        assert!(last.exact_offsets && (last.gamma - expansion_limit(q)).abs() < 1e-8, "{pisot:?}");
        let [found, near] = [q, neighbour].map(|q| paths_by_distance(q, 8).unwrap().remove(7));
        assert!(found.iter().zip(near).all(|(a, b)| (a - b).abs() < 2e-5), "{pisot:?}");
        assert_eq!(PathSpectrum::new(q, 256).unwrap().integral_of_square(), None);
    }
}

#[test]
fn merging_offsets_within_a_bin_hardly_changes_the_picture() {
    let mut largest = 0.0f64;
    for pisot in Pisot::CATALOGUE {
        let mut spectrum = TimeSpectrum::new(pisot.overlap(), 20_000, Method::Best).unwrap();
        for _ in 0..3 {
            spectrum.nth(14);
            // There are more of these bins than offsets, so none is merged.
            let unmerged = spectrum.density(3072);
            for bins in [256, 1024] {
                let merged = spectrum.density(bins);
                assert!((merged.iter().sum::<f64>() / bins as f64 - 1.0).abs() < 1e-9);
                for (found, parts) in merged.iter().zip(unmerged.chunks(3072 / bins)) {
                    let expected = parts.iter().sum::<f64>() / parts.len() as f64;
                    largest = largest.max((found - expected).abs());
                }
            }
        }
    }
    println!("merged offsets: {largest:.1e}");
    assert!((2e-3..5e-3).contains(&largest), "{largest}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_value_is_nearer_than_the_nearest(q in 0.5..=0.99f64) {
        let gap = |pisot: Pisot| (pisot.overlap().get() - q).abs();
        prop_assert!(Pisot::CATALOGUE.iter().all(|&other| gap(other) >= gap(Pisot::nearest(overlap(q)))));
    }
}
