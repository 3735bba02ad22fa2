//! Links, keys and options: how they are read, warned of and refused.

use std::fs;

use dac_spectrum::page::settings::{keys, link};
use serde_json::Value;

use crate::support::{ENDLESS, SMALL, printed, refusal, run_in};

fn json(link: &str) -> Value {
    serde_json::from_str(&printed(&[link, "--json"])).unwrap()
}

#[test]
fn keys_are_set_over_the_link() {
    for (words, link) in [
        (&["view=tree", "q=0.8", "N=2^6"][..], "#view=tree&q=0.8&n=64"),
        (
            &["https://example.org/?q=7#view=tree&n=99", "alpha=1", "n=32+32"],
            "https://example.org/#view=tree&q=0.5&n=64",
        ),
        (&["q=80%", "#view=tree&n=64"], "#view=tree&q=0.8&n=64"),
        (&["file:///home/a/dac.html#view=tree", "n=64"], "#view=tree&q=0.7&n=64"),
    ] {
        assert_eq!(printed(words).lines().next(), Some(link));
    }
    assert!(refusal(&[ENDLESS, "trails=500"]).contains("Did you mean trials?"));
    assert!(refusal(&["colour=red", "--save", "gamma.svg"]).contains("“colour” is not a key"));
    assert!(refusal(&[ENDLESS, "q=2"]).contains("q = “2” is out of range"));
    assert!(refusal(&[ENDLESS, "#q=0.8"]).contains("Only one link"));
}

#[test]
fn a_link_may_be_an_address_or_a_fragment() {
    let keys = "view=tree&q=0.8&n=64";
    for (link, page) in [
        (keys.into(), ""),
        (format!("#{keys}"), ""),
        (format!("?{keys}"), ""),
        ("q=4/5&amp;n=2^6&#38;view=tree".into(), ""),
        ("view%3Dtree%26q%3D0.8%26n%3D64".into(), ""),
        (format!("dac-spectrum.html#{keys}"), "dac-spectrum.html"),
        (format!("<https://example.org/a%20b/#{keys}>"), "https://example.org/a%20b/"),
        (
            "https://example.org/?q=0.6&n=64&l=en#view=tree&q=0.8".into(),
            "https://example.org/?l=en",
        ),
    ] {
        assert_eq!(json(&link)["link"], format!("{page}#{keys}"), "{link}");
    }
    assert!(refusal(&["expansion"]).contains("is not a link"));
}

#[test]
fn a_doubtful_command_runs_with_one_warning_that_gives_the_fix() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, fix) in [
        ("0.8 --csv spectrum", "Did you mean q=0.8?"),
        ("#0.8 --csv spectrum", "Did you mean q=0.8?"),
        ("links.txt --csv spectrum", "No file is read"),
        ("--csv spectrum", "without quotes"),
        (&format!("#{SMALL}&trails=500"), "Did you mean trials?"),
        ("trails=500 --csv spectrum", "Did you mean trials?"),
        (&format!("{SMALL}&colour=red"), "--help lists the keys"),
        (&format!("'#{SMALL}"), "stray quote"),
        (&format!("#{SMALL}\""), "stray quote"),
        (&format!("{SMALL}&seed=12..."), "looks cut"),
        (&format!("{SMALL} q=0.6 alpha=1"), "alpha is ignored"),
        (&format!("{SMALL} --svg gamma --out g.png"), "did you mean --save gamma=g.png?"),
        (&format!("{SMALL} --out g.csv"), "did you mean --csv NAME --out g.csv?"),
        (&format!("{SMALL} --csv spectrum --out g.json"), "did you mean --json"),
        (&format!("{SMALL} --bare"), "none is asked for"),
        (
            &format!("{SMALL} view=decode p=0.02 p=0.04 p=0.06 --csv errors"),
            "“0.06”, is used. To measure at several, write noises=",
        ),
        (&format!("{SMALL}&q=0.6&q=0.8 --csv spectrum"), "write compare="),
        (&format!("{SMALL} view=decode compare=0.6 --csv errors"), "It is for view=spectrum."),
        ("tail=3 --csv spectrum", "tail is not used by the spectrum view"),
        (&format!("{SMALL} view=decode n=8 y=01101001 --csv errors"), "random message"),
        (
            &format!("{SMALL} view=tree x=n=10\n0110100111 --svg encoding"),
            "x: Read 10 bits, and left out “n=10”.",
        ),
        (&format!("{SMALL} view=tree x= --csv tree"), "x= is empty"),
        (&format!("{SMALL}&view=decode&y= --csv errors"), "y= is empty"),
        (&format!("{SMALL} q=0.9805 n=200 --csv expansion"), "only 6 bits"),
        (&format!("{SMALL} q=0.99 view=decode --csv distance"), "theory of distances"),
    ] {
        let warnings = run_in(folder.path(), arguments).warnings;
        assert!(warnings.lines().count() == 1 && warnings.contains(fix), "{arguments}: {warnings}");
    }
    assert!(fs::read(folder.path().join("g.png")).unwrap().starts_with(b"<svg"));
}

#[test]
fn trackers_keys_and_caveats_on_other_results_get_no_warning() {
    let tracked =
        format!("https://example.org/?lang=en&gclid=1#{SMALL}&utm_source=a&fbclid=b&_ga=2");
    printed(&[&tracked]);
    printed(&[SMALL, "q=0.99", "view=decode", "--csv", "errors"]);
    // A key may override a link's, repeat its own value, or come in a link for another view.
    let link = format!("{SMALL}&p=0.1&compare=0.6");
    printed(&[&link, "view=decode", "p=0.05", "p=5%", "--csv", "errors"]);
}

#[test]
fn a_notice_is_an_error_in_the_same_words() {
    let link = format!("{ENDLESS}&q=1.5&bits=many");
    let (_, notices) = link::read("", &link);
    let expected: String = notices.messages().map(|text| format!("error: {text}\n")).collect();
    assert_eq!(expected.lines().count(), 2);
    assert_eq!(refusal(&[&link, "--json"]), expected);
    assert!(refusal(&["view=decode&x=0110&y=01"]).contains("copy y has 2"));
    assert!(refusal(&["view=map&zoom=0.7_0.70001_0_1"]).contains("at least 0.0001 apart"));
}

#[test]
fn bad_options_are_refused_before_any_work() {
    let missing = refusal(&[ENDLESS, "--csv", "expansion"]);
    assert!(["distance", "errors", "view=spectrum"].iter().all(|part| missing.contains(part)));
    assert!(refusal(&[ENDLESS, "--svg", "nothing"]).contains("errors"));
    assert!(refusal(&[ENDLESS, "--json", "--csv", "errors"]).contains("cannot be used with"));
    for count in ["0", "-1", "1.5", "many", "100000"] {
        assert!(refusal(&[ENDLESS, "--threads", count]).contains("from 1 to 1024"));
    }
    for (options, cause) in [
        ("--save errors.txt", "ends in .csv"),
        ("--save figure1.pdf", "--save NAME=FILE"),
        ("--save gamma.png", "view=spectrum"),
        ("--save errors.csv --save limits=./errors.csv", "named twice"),
        ("--save errors=missing/a.pdf", "cannot be written"),
        ("--svg errors --size 85", "mm, in or px"),
        ("--svg errors --size 50x30mm", "to be read. It needs"),
    ] {
        let mut arguments = vec![ENDLESS];
        arguments.extend(options.split(' '));
        assert!(refusal(&arguments).contains(cause), "{options}");
    }
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().into(), folder.path().join("missing/out.csv")] {
        assert!(refusal(&[ENDLESS, "--out", path.to_str().unwrap()]).contains("cannot be written"));
    }
}

#[test]
fn the_help_lists_every_key() {
    let help = printed(&["--help"]);
    for key in keys::KEYS {
        let is_entry = |line: &str| line.trim().starts_with(key.name) && line.contains(key.meaning);
        assert!(help.lines().any(is_entry), "{}", key.name);
    }
}
