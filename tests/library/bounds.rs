//! The bounds on any code's frame error rate, against brute force and exact arithmetic.

use dac_spectrum::experiment::{Band, ErrorBounds};

fn band(n: usize, m: usize, p: f64) -> Band {
    ErrorBounds::new(n, m).unwrap().at(p).unwrap()
}

fn near(value: f64, expected: f64, tolerance: f64) -> bool {
    (value - expected).abs() <= tolerance * expected
}

#[test]
fn short_blocks_match_a_list_of_every_pattern() {
    for n in 1..=11usize {
        let mut flips: Vec<_> = (0..1u32 << n).map(|word| word.count_ones() as i32).collect();
        flips.sort_unstable();
        for (m, p) in (0..=n + 2).flat_map(|m| [0.0, 1e-20, 0.06, 0.3, 0.5f64].map(|p| (m, p))) {
            let chance = |&t: &i32| p.powi(t) * (1.0 - p).powi(n as i32 - t);
            let confused = |&t: &i32| {
                (flips.partition_point(|&other| other <= t) as f64 / f64::from(1 << m)).min(1.0)
            };
            let converse = flips.iter().skip(1 << m).map(chance).sum();
            let achievable = flips.iter().map(|t| chance(t) * confused(t)).sum();
            let band = band(n, m, p);
            assert!(near(band.converse.value, converse, 1e-10), "{n} {m} {p} {band:?}");
            assert!(near(band.achievable.value, achievable, 1e-10), "{n} {m} {p} {band:?}");
            assert_eq!(band.converse.log10.is_none(), converse == 0.0);
        }
    }
}

/// Computed apart from this crate, to three digits.
#[test]
fn rate_one_half_matches_known_values() {
    for (n, converse, achievable) in
        [(128, 4.23e-3, 1.06e-2), (256, 3.56e-4, 6.82e-4), (1024, 1.49e-10, 3.01e-10)]
    {
        let band = band(n, n / 2, 0.06);
        assert!(near(band.converse.value, converse, 5e-3), "{band:?}");
        assert!(near(band.achievable.value, achievable, 5e-3), "{band:?}");
    }
}

/// The logarithms come from sums of Python's exact integers. The last two rows have the sizes of
/// a Hamming code and of Golay's, whose codewords fill a ball exactly.
#[test]
fn long_blocks_and_tiny_rates_match_exact_arithmetic() {
    let rows = [
        (4096, 2048, 0.06, -34.222429, -34.003175),
        (4096, 2048, 0.001, -743.786829, -509.049479),
        (4096, 2048, 0.11, -0.343011, -0.330623),
        (4096, 4095, 0.5, 0.5f64.log10(), -0.122416),
        (4095, 4094, 0.3, -156.883933, -77.113418),
        (4096, 60, 0.0001, -5.414669, -5.288512),
        (4095, 12, 1e-18, -29.076628, -3.612360),
        (23, 11, 1e-30, -116.052811, -3.311330),
    ];
    for (n, m, p, converse, achievable) in rows {
        let band = band(n, m, p);
        for (bound, expected) in [(band.converse, converse), (band.achievable, achievable)] {
            assert!((bound.log10.unwrap() - expected).abs() < 1e-5, "{n} {m} {p} {band:?}");
        }
    }
}

/// With n odd, the words within distance (n − 1)/2 are exactly half of all. What is left is a
/// majority of flips, whose probability at a tiny p is that of its first term.
#[test]
fn half_of_all_words_leave_no_sliver_at_any_length() {
    let (p, mut log_shell) = (1e-30f64, 0.0);
    for t in 1..=2048 {
        let n = 2 * t - 1;
        let expected = log_shell + t as f64 * p.log10();
        assert!((band(n, n - 1, p).converse.log10.unwrap() - expected).abs() < 1e-6, "{n}");
        log_shell += (2.0 * (n + 2) as f64 / (t + 1) as f64).log10();
    }
}

#[test]
fn the_ends_have_closed_forms_and_the_band_rises_between_them() {
    for n in [1, 100, 4096] {
        for m in [0, 1, n / 2, n - 1, n, 2 * n] {
            let bounds = ErrorBounds::new(n, m).unwrap();
            let mut last = bounds.at(0.0).unwrap();
            assert_eq!((last.converse.value, last.converse.log10), (0.0, None));
            assert!((last.achievable.log10.unwrap() + m as f64 * 2f64.log10()).abs() < 1e-9);
            for step in 1..=50 {
                let band = bounds.at(f64::from(step) / 100.0).unwrap();
                assert!(last.converse.value <= band.converse.value * (1.0 + 1e-9));
                assert!(band.converse.value <= band.achievable.value * (1.0 + 1e-9));
                assert!(band.achievable.value <= 1.0);
                last = band;
            }
            let guessing = (1.0 - (m as f64 - n as f64).exp2()).max(0.0);
            assert!(near(last.converse.value, guessing, 1e-9), "{n} {m} {last:?}");
        }
    }
}

#[test]
fn bad_input_is_refused() {
    assert!(ErrorBounds::new(0, 0).is_err() && ErrorBounds::new(usize::MAX, 1).is_err());
    let bounds = ErrorBounds::new(8, usize::MAX).unwrap();
    assert!([-0.1, 0.6, f64::NAN].into_iter().all(|p| bounds.at(p).is_err()));
    assert_eq!(bounds.at(0.1).unwrap().achievable.value, 0.0);
}
