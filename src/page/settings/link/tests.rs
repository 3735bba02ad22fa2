use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::codec::{Codec, GeneralCodec};
use crate::page::settings::input::{
    parse_bits, parse_count, parse_overlaps, parse_real, spell_bits, spell_overlap,
};
use crate::{Overlap, Pisot};

fn clean(fragment: &str) -> Settings {
    let (settings, notices) = read("", fragment);
    assert_eq!(notices, Notices::default(), "{fragment}");
    settings
}

fn messages(fragment: &str) -> Vec<String> {
    read("", fragment).1.messages().map(str::to_owned).collect()
}

#[test]
fn the_defaults_never_change() {
    let settings = clean("");
    let spelled: Vec<_> =
        KEYS.iter().map(|key| format!("{}={}", key.name, key.value_in_force(&settings))).collect();
    let expected = "view=spectrum scene= present=0 alone=0 q=0.7 alpha=0.5145731728297583 bias=0.5 n=1024 x= y= received= steps=30 t=1 overlay= stage= \
        codewords=10000 bits=31 cells=100000 method=best seed=1 block=0 compare= paper=0 approx= u=0_1 magnify=0 \
        message=01011001 flips=00100000 place=0.44 shape=963101369 path= p=0.05 m=256 tail=16 sent=527 metric=plain trials=200 until= noises= \
        sweep=0 zoom=0.5_0.99_0_1 tour=0 embed=0";
    assert_eq!(spelled.join(" "), expected);
    let short = clean("n=20");
    assert_eq!(short.steps(), 20);
    assert_eq!(short.tail_for(20), 5);
}

#[test]
fn every_key_survives_a_round_trip() {
    let link = "view=decode&q=golden&n=64&x=0110&y=0100&steps=40&t=3&codewords=500&bits=12&cells=4096&method=paper\
        &seed=4294967295&compare=0.6_sqrt2&paper=1&approx=numeric_closed&path=01&p=0.125&m=7&tail=0&metric=spectrum\
        &trials=9&sweep=1&zoom=0.6_0.64_0.25_0.5&tour=2&embed=1";
    let later = "q=pisot1.7549&stage=stack&block=77&u=0.25_0.5&magnify=1&place=0.9&m=auto&tour=map";
    let study = "view=decode&q=0.7&steps=40&overlay=2_3_40&until=100&noises=0_0.03_0.5";
    let story = "view=why&scene=fold&present=1&q=0.7&message=00001111&flips=10000001";
    let biased = "q=0.6180339887498949&bias=0.1";
    for link in [link, later, study, story, biased] {
        assert_eq!(write(&clean(link)), link);
    }
}

#[test]
fn links_survive_their_journeys() {
    let expected = clean("q=0.8&t=5&seed=7");
    for link in [
        "#q=0.8&amp;t=5&amp;amp;seed=7",
        "Q=0%2C8&T=%205&Seed=7.",
        "q=4/5&utm_source=mail&t=5&seed=7).",
        "q%3D0.8%26t%3D5%26seed%3D7",
        "q=0.6&&q=.8&t=5&seed=7%3E",
    ] {
        assert_eq!(clean(link), expected, "{link}");
    }
    assert_eq!(read("?q=0.6&t=5", "#q=0.8&seed=7").0, expected);
    for link in ["q=1/sqrt(2)", "q=1/sqrt(2)).", "q=1%2F%E2%88%9A2", "q=SQRT2", "alpha=0,5"] {
        assert_eq!(clean(link).q, Overlap::HALF_RATE, "{link}");
    }
    assert_eq!(clean("q=0.6180339887498948&alpha=1").q, Pisot::Golden.overlap());
    for link in ["compare=0.6,0.8", "compare=0,6_0,8", "compare=0.6,+0.8", "compare=0,6;0,8;0.6"] {
        assert_eq!(write(&clean(link)), "q=0.7&compare=0.6_0.8", "{link}");
    }
}

#[test]
fn links_survive_chat_programs() {
    let expected = clean("q=0.8&compare=0.6_0.9");
    for link in [
        r"q=0.8\&compare=0.6\_0.9",
        r"q=0\.8&compare\=0.6%5C_0.9",
        r"q=0.8\u0026compare=0.6\\_0.9",
        "q=0.8&#38;compare=0.6_0.9",
    ] {
        assert_eq!(clean(link), expected, "{link}");
    }
    for ending in [
        "_",
        "**",
        "~~",
        "`",
        "||",
        "\\",
        "。",
        "）。",
        "」",
        "】",
        "》",
        "”",
        "！",
        "\u{202c}",
        "\n",
        "%E3%80%82",
        "%60",
        "%2A%29.",
        "_).",
        "，然后看图",
        "](https://example.org/#q=0.8)",
    ] {
        for link in ["compare=0.6_0.9&q=0.8", "q=0.8&compare=0.6_0.9&view=spectrum"] {
            assert_eq!(clean(&format!("{link}{ending}")), expected, "{link}{ending}");
        }
    }
    // This is not decoration: it says 10,000.
    assert_eq!(messages("codewords=1万").len(), 1);
}

#[test]
fn a_link_that_looks_cut_is_applied_and_says_so() {
    let says_cut = |notices: &Notices| notices.messages().all(|text| text.contains("looks cut"));
    for ending in
        ["...", "…", "%E2%80%A6", "..", "...)", "….", "。。。", "%2E%2E%2E", "&ste...", "&..."]
    {
        for link in ["q=0.8&x=0110", "seed=12", "compare=0.6_0.9", "view=tree", "t=2&utm_source=ma"]
        {
            let cut = format!("{link}{ending}");
            for (settings, notices) in [read("", &cut), read(&cut, "")] {
                assert_eq!(settings, clean(link), "{cut}");
                assert!(notices.doubts.len() == 1 && says_cut(&notices), "{cut}: {notices:?}");
            }
        }
    }
    for link in ["q=0.8&st...ed=7", "q=0.8…&t=2", "seed=12...&t=2"] {
        assert!(messages(link)[0].contains("looks cut"), "{link}");
    }
    assert_eq!(read("?from=../a&title=more...", "#q=0.8.").1, Notices::default());
}

#[test]
fn a_key_that_is_one_slip_from_a_real_one_is_mentioned() {
    for (typed, meant) in [
        ("trails=500", "trials"),
        ("Step=60", "steps"),
        ("codewordss=5", "codewords"),
        ("veiw=tree", "view"),
        ("sead=3", "seed"),
        ("t=1&q0.8", "q=0.8"),
        ("n:64", "n=64"),
        ("view:tree", "view=tree"),
    ] {
        let (settings, notices) = read("", typed);
        assert_eq!(settings, Settings::default());
        assert_eq!(notices.refusals().count(), 0);
        assert!(notices.doubts[0].ends_with(&format!("Did you mean {meant}?")), "{notices:?}");
    }
    clean("utm_source=a&fbclid=b&gclid=c&mc_cid=d&ref=e&si=f&s=20&_ga=1&lang=en&l=en&p1=2&page=3");
}

#[test]
fn typed_keys_override_a_link_and_are_not_decoded() {
    let typed = |link, typed| read_with("", link, typed);
    assert_eq!(
        typed("q=2&t=2000", &[(keys::ALPHA, "1"), (keys::BLOCK_LENGTH, "4096")]),
        read("", "q=0.5&n=4096&t=2000")
    );
    assert_eq!(
        typed("", &[(keys::CODEWORDS, "100+100"), (keys::NOISE, "5%")]),
        read("", "codewords=200&p=.05")
    );
}

#[test]
fn a_plus_is_a_sum_or_a_space() {
    for (link, same) in [
        ("q=2/(1+sqrt(5))", "q=golden"),
        ("q=2%2F%281+%2B+sqrt%285%29%29", "q=golden"),
        ("q=0.5+0.25", "q=0.75"),
        ("p=1/8+0.125", "p=0.25"),
        ("p=0.05+1e-2", "p=0.060000000000000005"),
        ("p=0.25+25e-2", "p=0.5"),
        ("place=0.5+0", "place=0.5"),
        ("u=0_0.25+25e-2", "u=0_0.5"),
        ("q=0.618+034", "q=0.618034"),
        ("x=0E+00+1E+00", "x=01"),
        ("n=2^10+1", "n=1025"),
        ("alpha=log2(phi)", "q=golden"),
        ("compare=2/(1+√5)_2^-0.5", "compare=golden_sqrt2"),
        ("compare=(sqrt(5) - 1) / 2, 0.9", "compare=golden_0.9"),
        ("x=1.0e+00+0.0e+00", "x=10"),
        ("x=[1]+0+1+1+0", "x=0110"),
        ("codewords=10+500", "codewords=10500"),
        ("p=1/10+000", "p=0.0001"),
        ("q=1+/+sqrt+2", "q=sqrt2"),
        ("compare=2/3+3/4", "compare=2/3_0.75"),
    ] {
        assert_eq!(clean(link), clean(same), "{link}");
    }
}

#[test]
fn a_bad_value_is_named_and_the_rest_applies() {
    let (settings, notices) = read("", "q=1.5&t=7&bits=many&view=tree");
    assert_eq!(settings.q.get(), 0.7);
    assert_eq!(settings.time, 7);
    assert_eq!(settings.precision, 31);
    assert_eq!(settings.view, View::Tree);
    let expected = [
        "q = “1.5” is out of range. Allowed: 0.5 to 0.99, such as 0.7 or 1/phi; or a name: sqrt2, golden, tribonacci, tetranacci, plastic, pisot1.7549 and the like.",
        "bits = “many” is not a number. Allowed: 8 to 31.",
    ];
    assert!(notices.messages().eq(expected));
    assert_eq!(messages("n=64&t=65"), ["t = “65” is out of range. Allowed: 1 to 64."]);
    assert_eq!(messages("compare=0.6_0.7_0.8_0.9_0.95").len(), 1);
}

#[test]
fn time_past_the_steps_extends_them() {
    assert_eq!(clean("t=50&steps=10").steps(), 50);
    assert_eq!(clean("view=decode&t=900").steps(), 30);
}

#[test]
fn a_scene_or_presenting_opens_the_story_unless_a_view_is_named() {
    assert_eq!(clean("scene=fork"), clean("view=why&scene=fork"));
    assert_eq!(clean("present=1").view, View::Why);
    assert_eq!(clean("view=tree&scene=fork&present=1"), clean("view=tree"));
}

#[test]
fn lists_of_steps_and_noises_are_sorted_and_bounded() {
    for link in ["overlay=8,2,3", "overlay=2,+3,+8,+8", "overlay=[2;3 2^3]"] {
        assert_eq!(clean(link).overlay, [2, 3, 8], "{link}");
    }
    for link in ["noises=0.1_0.02", "noises=2%25,+10%25", "noises=0,02;0,1;1/10", "noises=.02+.1"] {
        assert_eq!(clean(link).noises, [0.02, 0.1], "{link}");
    }
    assert_eq!(clean("steps=5&overlay=2_50").steps(), 50);
    assert_eq!(clean("overlay=&noises=&until="), Settings::default());
    let many: Vec<_> = (0..33).map(|index| format!("{index}e-2")).collect();
    for (link, cause) in [
        ("overlay=1_2_3_4_5_6_7", "has 7 values"),
        ("n=64&overlay=2_65", "number 2, that is out of range"),
        ("overlay=0", "out of range"),
        ("overlay=2.5", "not a whole number"),
        ("noises=0.1_0.6", "number 2, that is out of range"),
        (&format!("noises={}", many.join("_")), "has 33 values"),
        ("until=0", "out of range"),
        ("until=1000001", "out of range"),
    ] {
        assert!(messages(link)[0].contains(cause), "{link}");
    }
}

#[test]
fn sent_gives_the_least_q_with_that_codeword_in_each_view() {
    for (link, length, tail, bits) in [
        ("n=256", 256, 0, 31),
        ("n=256&tail=40&bits=16&view=tree", 256, 0, 16),
        ("n=256&view=decode", 256, 16, 31),
        ("n=300&tail=40&view=decode", 300, 40, 31),
    ] {
        let sent = |q| {
            Codec::with_tail(Overlap::nearest(q), length, bits, tail).unwrap().codeword_length()
        };
        let q = clean(&format!("sent=128&{link}")).q.get();
        assert_eq!(sent(q), 128, "{link}");
        assert_eq!(sent(q - 1e-6), 129, "{link}");
    }
    assert_eq!(clean("sent=128&q=0.6"), clean("q=0.6"));
    assert_eq!(clean("sent=128&alpha=1"), clean("q=0.5"));
    for link in ["n=256&sent=257", "n=256&sent=3", "sent=100.5", "view=decode&tail=200&sent=150"] {
        assert!(messages(link)[0].starts_with("sent = "), "{link}");
    }
}

#[test]
fn what_holds_only_for_fair_bits_gets_a_notice_under_a_bias() {
    for key in ["method=paper", "paper=1", "approx=closed"] {
        let (settings, notices) = read("", &format!("{key}&bias=0.3"));
        assert_eq!(settings, clean("bias=0.3"));
        assert!(notices.refusals().next().unwrap().contains("only for fair bits"), "{key}");

        let mut settings = clean(&format!("{key}&bias=0.5"));
        apply(&mut settings, &mut Notices::default(), "bias=0.3");
        settings.settle();
        assert_eq!(settings, clean("bias=0.3"));
    }
    for link in ["q=golden", "compare=0.6_pisot1.7549", "view=why"] {
        assert!(read("", &format!("{link}&bias=0.3")).1.doubts[0].contains("fair bits"), "{link}");
    }
    assert!(read("", "view=why&bias=0.3").0.intervals().is_fair());
    assert!(messages("bias=0.005")[0].contains("0.01 to 0.99"));
}

#[test]
fn with_a_bias_sent_is_the_mean_length_of_real_codewords() {
    let mut settings = clean("view=decode&n=256&tail=40&bias=0.1&sent=85.5");
    let codec = GeneralCodec::new(settings.intervals(), 256, 31, 40).unwrap();
    let lengths = (0..2000).map(|block| {
        settings.block = block;
        codec.encode(&settings.source()).unwrap().len()
    });
    // The lengths' standard deviation is about 11 bits, so their mean's is 0.25.
    assert!((lengths.sum::<usize>() as f64 / 2000.0 - 85.5).abs() < 1.2);
}

#[test]
fn what_is_too_large_is_refused() {
    assert!(messages("n=4096&m=65536")[0].contains("4,096 × 65,536"));
    assert_eq!(read("", "n=4096&m=65536").0.paths_kept, 256);
    assert!(messages(&format!("x={}", "01".repeat(500_000)))[0].contains("too long"));
    assert!(messages(&format!("x={}", "1".repeat(4097)))[0].contains("has 4,097 bits"));
}

#[test]
fn only_foreign_keys_stay_in_the_query() {
    assert_eq!(foreign_query("?q=0.8&lang=en&amp;T=4"), "?lang=en");
    assert_eq!(foreign_query("?q=0.8"), "");
    assert_eq!(foreign_query(&format!("?junk={}", "a".repeat(LONGEST_LINK))), "");
}

fn any_value() -> impl Strategy<Value = String> {
    prop_oneof![
        ".{0,12}",
        "[0-9.,e/%_ +()√-]{0,9}",
        "[01 ,b]{0,30}",
        r#"(0|1|2|\[|\]|\(|\)|,|\.| |\n|"|x|e|:|>|dtype:|Columns|array|-element|\^|sqrt){0,16}"#,
        "0\\.[5-9][0-9]{0,17}",
        "[0-9]{1,5}",
        "tree|decode|golden"
    ]
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn parsers_take_any_text(text in prop_oneof![any::<String>(), any_value()]) {
        prop_assert!(parse_real(&text).ok().is_none_or(f64::is_finite));
        prop_assert!(parse_count(&text).ok().is_none_or(|count| count.fract() == 0.0));
        if let Ok(bits) = parse_bits(&text) {
            prop_assert_eq!(parse_bits(&spell_bits(&bits)), Ok(bits));
        }
        if let Ok(values) = parse_overlaps(&text) {
            let spelled: Vec<_> = values.iter().copied().map(spell_overlap).collect();
            prop_assert_eq!(parse_overlaps(&spelled.join("_")), Ok(values));
        }
        let (settings, _) = read(&text, &text);
        prop_assert_eq!(clean(&write(&settings)), settings);
    }

    #[test]
    fn bits_are_read_whatever_stands_between_them(items in prop::collection::vec((any::<bool>(), "[ ,;]? ?|\n[ \n]?"), 0..40)) {
        // A comma between two ones cannot be a decimal mark, as that of `1,00` can.
        let items = [vec![(true, ",".into()), (true, " ".into())], items].concat();
        let text: String = items.iter().map(|(bit, gap)| format!("{}{gap}", u8::from(*bit))).collect();
        prop_assert_eq!(parse_bits(&text), Ok(items.iter().map(|&(bit, _)| bit).collect()));
    }

    #[test]
    fn any_link_gives_settings_that_reopen_unchanged(pairs in prop::collection::vec((0..KEYS.len(), any_value()), 0..12)) {
        let pairs: Vec<_> = pairs.iter().map(|(key, value)| format!("{}={value}", KEYS[*key].name)).collect();
        let (settings, _) = read("", &pairs.join("&"));
        let (reopened, notices) = read("", &write(&settings));
prop_assert_eq!(reopened, settings);
prop_assert_eq!(notices.refusals().count(), 0);
    }
}
