//! The command's numbers, and the work that they cost.

use dac_spectrum::Overlap;
use dac_spectrum::experiment::ErrorRates;

use crate::support::{ENDLESS, SMALL, listed_views, printed};

#[test]
fn every_view_gives_the_same_results_on_any_number_of_threads() {
    for view in listed_views() {
        let link = format!("view={}&{SMALL}&sweep=1&compare=0.9", view.name);
        let on_one = printed(&[&link, "--json", "--threads", "1"]);
        let on_many = printed(&[&link, "--json", "--threads", "5"]);
        assert!(on_one == on_many && on_one.contains("\"complete\":true"), "{link}");
    }
}

#[test]
fn error_counts_are_the_librarys() {
    let experiment = ErrorRates::new(Overlap::new(0.7).unwrap(), 0.09).block_length(64);
    let counts = experiment.paths_kept(16).trials(40).run().unwrap();
    let csv = printed(&[&format!("view=decode&p=0.09&{SMALL}"), "--csv", "errors"]);
    let ending = format!(",40,{},{}\n", counts.frame_errors, counts.bit_errors);
    assert!(counts.frame_errors > 0);
    assert!(csv.starts_with("q,p,n,") && csv.ends_with(&ending), "{csv}");
}

#[test]
fn a_file_costs_only_the_work_that_it_needs() {
    // Each link asks for hours of some other work.
    let counts = "view=decode&n=64&t=64&codewords=10000000&trials=5";
    assert_eq!(printed(&[counts, "--csv", "errors"]).lines().count(), 2);
    assert!(printed(&[ENDLESS, "n=64", "codewords=9", "--svg", "distance"]).contains("<circle"));
}

#[test]
fn both_ends_print_their_bits_on_a_line_of_their_own() {
    let code = ["view=send", "q=0.7", "tail=0"];
    for (end, bits) in
        [(&["x=01011001"][..], "01110"), (&["received=01110", "y=01111001"], "01011001")]
    {
        let summary = printed(&[&code, end].concat());
        let is_bits =
            |line: &&str| !line.is_empty() && line.chars().all(|digit| "01".contains(digit));
        assert_eq!(summary.lines().filter(is_bits).collect::<Vec<_>>(), [bits]);
    }
    let no_copy = crate::support::run(&["view=send", "received=01110"]);
    assert_eq!(no_copy.status.code(), Some(1));
}

#[test]
fn the_spectra_are_each_steps_own_over_any_range_of_u() {
    let densities = |keys: &str, table| -> Vec<f64> {
        let csv = printed(&[&format!("q=0.8&codewords=9&{keys}"), "--csv", table]);
        csv.lines().skip(1).map(|row| row.split(',').nth(4).unwrap().parse().unwrap()).collect()
    };
    let whole = densities("steps=5", "spectra");
    assert_eq!(whole.len(), 5000);
    assert_eq!(whole[3000..4000], densities("t=4", "spectrum"));

    let upper_half = densities("steps=5&u=0.5_1", "spectra");
    for (index, pair) in upper_half.chunks(2).enumerate() {
        let wider_bin = index / 500 * 1000 + 500 + index % 500;
        assert!((f64::midpoint(pair[0], pair[1]) - whole[wider_bin]).abs() < 1e-6, "{index}");
    }
    assert_eq!(densities("steps=300&cells=10000", "spectra").len(), 256_000);
}
