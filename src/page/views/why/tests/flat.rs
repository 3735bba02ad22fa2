//! The scene `flat`, against the recursion written out as a sum over all paths.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use serde_json::Value;

use crate::page::testing::opened;

/// The folds' JSON records at a link.
fn folds(link: &str) -> Vec<Value> {
    let document: Value =
        serde_json::from_str(&opened(&format!("view=why&p=0&{link}")).json("")).unwrap();
    document["results"]["folds"].as_array().unwrap().clone()
}

/// The area under the shape from 0 to u, after this many folds with no rescaling.
fn area_below(heights: &[f64], q: f64, folds: usize, u: f64) -> f64 {
    if folds > 0 {
        let before = |u| area_below(heights, q, folds - 1, u);
        return before(q * u) + before(q * u + 1.0 - q) - before(1.0 - q);
    }
    let pieces = (heights.len() - 1) as f64;
    let area_of_piece = |(piece, ends): (usize, &[f64])| {
        let covered = (u * pieces - piece as f64).clamp(0.0, 1.0);
        covered * (ends[0] + (ends[1] - ends[0]) * covered / 2.0) / pieces
    };
    heights.windows(2).enumerate().map(area_of_piece).sum()
}

/// The slope of that curve at u.
fn slope(heights: &[f64], q: f64, folds: usize, u: f64) -> f64 {
    if folds > 0 {
        return q
            * q
            * (slope(heights, q, folds - 1, q * u)
                + slope(heights, q, folds - 1, q * u + 1.0 - q));
    }
    let pieces = (heights.len() - 1) as f64;
    let piece = (u * pieces) as usize;
    (heights[piece + 1] - heights[piece]) * pieces
}

#[test]
fn any_shape_folds_as_the_sum_over_its_paths_does() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(25);
    for q in [0.5, 0.53, 0.6, 0.618_033_988_749_894_9, 0.7, 0.75, 0.9, 0.99] {
        for length in [2, 3, 9, 11, 17] {
            let mut digits: Vec<u32> = (0..length).map(|_| random.next_u32() % 10).collect();
            digits[0] = digits[0].max(1);
            let shape: String = digits.iter().map(u32::to_string).collect();
            let heights: Vec<f64> = digits.into_iter().map(f64::from).collect();
            let records = folds(&format!("q={q}&shape={shape}"));
            assert_eq!(records.len(), 11);
            for (read, record) in records.iter().enumerate() {
                let area = area_below(&heights, q, read, 1.0);
                let gamma = area_below(&heights, q, read + 1, 1.0) / area;
                assert!(
                    (record["gamma"].as_f64().unwrap() - gamma).abs() < 1e-9,
                    "{q} {shape} {read}"
                );
                // Later folds have pieces too narrow for these samples to find.
                if read <= 3 {
                    let sampled = |sample| {
                        slope(&heights, q, read, (f64::from(sample) + 0.37) / 30_000.0).abs() / area
                    };
                    let steepest = (0..30_000).map(sampled).fold(0.0, f64::max);
                    assert!(
                        (record["steepest_slope"].as_f64().unwrap() - steepest).abs() < 1e-7,
                        "{q} {shape} {read}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_ramp_keeps_exactly_q_of_its_slope() {
    for q in [0.5_f64, 0.55, 0.7, 0.9, 0.99] {
        for (read, record) in (0..).zip(folds(&format!("q={q}&shape=09"))) {
            assert!((record["steepest_slope"].as_f64().unwrap() - 2.0 * q.powi(read)).abs() < 1e-9);
            assert!((record["gamma"].as_f64().unwrap() - 2.0 * q).abs() < 1e-9);
        }
    }
}

#[test]
fn no_curve_keeps_more_of_its_slope_than_the_bound_beside_it() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(31);
    for q in ["0.5", "0.55", "golden", "0.7", "0.9", "0.99"] {
        let drawn: String = (0..9).map(|_| (1 + random.next_u32() % 9).to_string()).collect();
        for shape in ["963101369", "09", "55", "000010000", &drawn] {
            let session = opened(&format!("view=why&q={q}&shape={shape}"));
            for row in session.chart("flat").unwrap().table().rows() {
                let percent = |cell: &str| cell.trim_matches(['<', '%']).parse::<f64>().unwrap();
                assert!(percent(&row[1]) <= percent(&row[2]), "{q} {shape} {row:?}");
                assert!(shape != "09" || row[1] == row[2], "{q} {row:?}");
            }
        }
    }
}

#[test]
fn a_shape_that_cannot_be_drawn_is_refused_with_its_cause() {
    for (shape, cause) in [
        ("000", "no area"),
        ("7", "1 digit"),
        ("123456789123456789", "18 digits"),
        ("1.5", "not made of digits"),
        ("3,10,3", "not one digit"),
    ] {
        let session = opened(&format!("view=why&shape={shape}"));
        assert!(session.model.messages()[0].contains(cause), "{shape}");
        assert_eq!(session.model.settings.shape.to_string(), "963101369");
    }
    assert_eq!(opened("view=why&shape=0,9,0").model.settings.shape.to_string(), "090");
}
