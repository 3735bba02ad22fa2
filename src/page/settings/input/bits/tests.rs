use proptest::prelude::*;
use proptest::sample::select;

use super::{Problem, note_on_bits, parse_bits, spell_bits};

fn read(text: &str) -> Result<String, Problem> {
    parse_bits(text).map(|bits| spell_bits(&bits))
}

/// Checks each text as it is, with Windows' line ends, and with what a careless selection adds.
#[track_caller]
fn assert_read(expected: &str, texts: &[&str]) {
    for text in texts {
        let from_windows = text.replace('\n', "\r\n");
        let selected_carelessly = format!("\u{feff}\n{text}\u{202c} \n");
        for variant in [*text, &from_windows, &selected_carelessly] {
            assert_eq!(read(variant).as_deref(), Ok(expected), "{variant:?}");
        }
    }
}

#[test]
fn typed_bits_are_read_through_their_punctuation() {
    assert_read("0110", &["0110", "0b0110", "0B01 0b10", "0, 1, 1, 0", "01\n10\n", "[0 1 1 0]"]);
    assert_read("0110", &["０１１０", "0，1、1，0", "【0110】", "“0110”", "`0110`", "x = 0110"]);
    assert_read("0110", &["0 1\n1 0", "0,1\n1,0", "0,1;1,0", "[01] 10", "01_10", "[01, 10]"]);
    assert_read("1010", &["[1] [0] [1] [0]", "[[1]\n [0]\n [1]\n [0]]", "[1]010", "[10] 10"]);
    assert_read("1000", &["1,0,0,0", "1,0 0,0", "[1,0;0,0]", "[[1,],[0,],[0,],[0,]]", "1,000"]);
    assert_read("1", &["[1]", "(1,)", "[1,]", "[1] 1", "1.0"]);
}

#[test]
fn what_r_prints_is_read() {
    assert_read(
        "0110",
        &[
            "[1] 0 1 1 0",
            "[1] 0 1\n[3] 1 0",
            "[1] 0 1 [3] 1 0",
            "[1] \"0110\"",
            "[1] 0110",
            "[1] \"0\" \"1\"\n[3] \"1\" \"0\"",
            "[1] FALSE  TRUE  TRUE FALSE",
            "[1] 0 1 1 0\nLevels: 0 1",
            "> rbinom(4, 1, 0.5)\n[1] 0 1 1 0\n> ",
            "## [1] 0 1\n## [3] 1 0",
            "> x <- c(0L, 1L, 1L, 0L)",
            "c(F, T, T, F)",
            "as.integer(c(0, 1, 1, 0))",
            "     [,1] [,2] [,3]\n[1,]    0    1    1\n     [,4]\n[1,]    0",
            "     [,1]\n[1,]    0\n[2,]    1\n[3,]    1\n[4,]    0",
            "  x\n1 0\n2 1\n3 1\n4 0",
            "\"\",\"x\"\n\"1\",0\n\"2\",1\n\"3\",1\n\"4\",0",
        ],
    );
}

#[test]
fn r_labels_that_look_like_bits_are_never_bits() {
    let bits: Vec<_> = (0..120).map(|place| if place % 3 == 0 { "1" } else { "0" }).collect();
    for width in [9, 10, 25, 100] {
        let mut printed = String::new();
        for (row, row_bits) in bits.chunks(width).enumerate() {
            let label = format!("[{}]", row * width + 1);
            printed += &format!("{label:>5} {}\n", row_bits.join(" "));
        }
        assert_read(&bits.concat(), &[&printed, &printed.replace('\n', " ")]);
    }
}

#[test]
fn what_python_prints_is_read() {
    assert_read(
        "0110",
        &[
            "(0, 1, 1, 0)",
            "{0,1,1,0}",
            "['0', '1', '1', '0']",
            "b'0110'",
            "bytearray(b'0110')",
            "bitarray('0110')",
            "[False, True, True, False]",
            "False True\nTrue False",
            ">>> x[:4]\n[0, 1, 1, 0]\n>>> ",
            ">>> x = [0, 1,\n1, 0]",
            "In [10]: x\nOut[10]: array([0, 1, 1, 0])",
            "[1]:\narray([0, 1,\n       1, 0], dtype=uint8)",
            "array([0, 1, 1, 0], shape=(4,), dtype=int8)",
            "array(['0', '1', '1', '0'], dtype='<U1')",
            "[-0. 1. 1. 0.]",
            "[np.int64(0), np.int64(1),\n np.float32(1.0), np.uint8(0)]",
            "[np.False_, np.True_, np.True_, np.False_]",
            "0.000000000000000000e+00\n1.000000000000000000e+00\n1.0e 00\n0.0e 00",
            "tensor([0., 1., 1., 0.], device='cuda:0', grad_fn=<RoundBackward0>)",
            "tensor([[0., 1.],\n        [1., 0.]], dtype=torch.float16, requires_grad=True)",
            "tf.Tensor([0 1 1 0], shape=(4,), dtype=int32)",
            "0    0\n1    1\n2    1\n3    0\nName: bit 1, dtype: int64",
            "10    0\n11    1\n100    1\n101    0\ndtype: int64",
            "   0\n0  0\n1  1\n2  1\n3  0",
            ",bit\n0,False\n1,True\n2,True\n3,False",
        ],
    );
    assert_read("10", &["0    1\n1    0\ndtype: int64", "   x\n0  1\n1  0", "   0\n0  1\n1  0"]);
}

#[test]
fn what_matlab_and_julia_print_is_read() {
    assert_read(
        "0110",
        &[
            ">> x\n\nans =\n\n     0     1     1     0\n",
            "x =\n\n  1×4 logical array\n\n   0   1   1   0",
            "x = 1x4 logical array 0 1 1 0",
            "x1 =\n  4×1 uint8 column vector\n 0\n 1\n 1\n 0",
            "x =\n  Columns 1 through 3\n\n 0 1 1\n\n  Column 4\n\n 0",
            " Columns 1 and 2:\n 0 1\n Columns 3 and 4:\n 1 0",
            "x = logical([0 1 1 0]);",
            "         0    1.0000    1.0000         0",
            "julia> x\n4-element Vector{Int64}:\n 0\n 1\n 1\n 0",
            "1×4 BitMatrix:\n 0  1  1  0",
            "Bool[0, 1, 1, 0]",
            "(4) [0, 1, 1, 0]",
        ],
    );
}

#[test]
fn spreadsheet_cells_are_read() {
    assert_read(
        "0110",
        &[
            "0\t1\t1\t0",
            "0.00\n1.00\n1.00\n0.00",
            "0,00\t1,00\t1,00\t0,00",
            "0,00;1,00;1,00;0,00",
            "\"0,00\",\"1,00\",\"1,00\",\"0,00\"",
            "0,00E+00\n1,00E+00\n1,00E+00\n0,00E+00",
            "0E+00\n1E+00\n1E+00\n0E+00",
            "0E+00,1E+00,1E+00,0E+00",
            "0.E+00\t1.E+00\t1e0\t0e-000",
            "0E 00\n1E 00\n1.E 00\n0E 00",
            "Source bit\n0,00\n1,00\n1,00\n0,00",
            "V1\n0\n1\n1\n0",
            "Column 1\n0\n1\n1\n0",
            "比特\n0\n1\n1\n0",
            "x\t0\t1\t1\t0",
            "row\tbit\n1\t0\n2\t1\n3\t1\n4\t0",
            "FALSCH\nWAHR\nWAHR\nFALSCH",
            "FALSO\nVERO\nVERO\nFALSO",
        ],
    );
}

#[test]
fn what_could_be_misread_is_refused_with_its_cause() {
    let cases = [
        ("01 é0", "has “é” at position 4, which is not a bit"),
        ("10b1", "has “b” at position 3, which is not a bit"),
        ("[0.1 1.0]", "“0.1” at position 2"),
        ("01.", "not a bit"),
        ("1.0e+01 0.0", "not a bit"),
        ("0E+00 1E+01", "not a bit"),
        ("0 1E+", "not a bit"),
        ("-1 1", "not a bit"),
        ("O110\n1\n0", "“O”"),
        ("NaN\n1\n0", "“NaN”"),
        ("[1] 0 NA 1", "“NA”"),
        ("zeros(1, 10)", "“zeros”"),
        ("logical(10)", "“logical”"),
        ("{0: 1, 1: 0}", "“:”"),
        ("b'\\x00\\x01'", "not a bit"),
        ("t\n0\n1", "word among digits"),
        ("array([0, 1, ..., 1, 0])", "shortened"),
        ("100-element BitVector:\n 1\n ⋮\n 0", "shortened"),
        ("[1] 0 1\n [ reached getOption(\"max.print\") -- omitted 10 entries ]", "shortened"),
        ("array([10, 1])", "one value"),
        ("[1] 00 01 01 00", "one value"),
        ("[11] 0 1 1", "R label"),
        ("[1] 0 1\n[1] 1 0", "R label"),
        ("[[1]]\n[1] 0 1", "R list"),
        ("     [,1] [,2]\n[1,] 0 1\n[2,] 1 0", "one whole row or column"),
        ("Columns 1 through 2\n0 1\n1 0\nColumn 3\n1\n0", "one whole row or column"),
        ("2×2 Matrix{Int64}:\n 0 1\n 1 0", "matrix"),
        ("  (0, 0)\t1\n  (0, 1)\t1", "sparse"),
        ("x,y\n0,1\n1,0", "one column"),
        ("   0  1\n0  1  0\n1  0  1", "one column"),
        ("0 1 1 0 dtype: int64", "one column"),
        ("1,0\t0,0\t1,0", "decimal comma"),
    ];
    for (text, cause) in cases {
        let found = read(text);
        assert!(found.as_ref().is_err_and(|problem| problem.contains(cause)), "{text}: {found:?}");
    }
}

#[test]
fn an_empty_cell_is_refused_with_its_place() {
    for (text, place) in [
        ("0,1,,0,1", "cell 3"),
        ("0;1; ;0", "cell 3"),
        ("0\t1\t\t0", "cell 3"),
        (",1,0", "cell 1"),
        ("\t1\t0", "cell 1"),
        ("[0, 1, , 0]", "cell 3"),
        ("\"0\",\"\",\"1\"", "cell 2"),
        ("['0', '', '1']", "cell 2"),
        ("0,1,1\n0,,1", "cell 2 of line 2"),
        ("a,b,c\n0,,1", "cell 2"),
        ("1,00\t\t0,00", "cell 2"),
        ("0\n1\n\n0\n1", "line 3"),
        ("0\r\n1\r\n\r\n0\r\n", "line 3"),
        ("x\n0\n\"\"\n1", "line 3"),
        ("x\n\"\"\n0\n1", "line 2"),
        ("0\n\n1", "line 2"),
        ("bit\n\n1\n1\n0", "line 2"),
        ("Source bit\r\n\r\n1\r\n1\r\n0", "line 2"),
        ("0,1,1,\n0,1,0,1", "cell 4 of line 1"),
        ("0\t1\t1\n0\t1\t\n1\t1\t1", "cell 3 of line 2"),
        ("TRUE\n\nFALSE\nTRUE", "line 2"),
        (",x\n0,1\n1,\n2,0\n3,1", "line 2"),
    ] {
        let problem = parse_bits(text).expect_err(text);
        assert!(problem.contains(place), "{text:?}: {problem}");
    }
}

#[test]
fn titles_headings_and_fences_are_left_out() {
    for text in [
        "a,b,c,d\n0,1,1,0",
        "Bit 1\tBit 2\tBit 3\tBit 4\r\n0\t1\t1\t0\r\n",
        ",a,b,c,d\n0,0,1,1,0",
        "   a  b  c  d\n0  0  1  1  0",
        "Run 1\n0\n1\n1\n0",
        "2024 data\n0\n1\n1\n0",
        "Trial 12, left camera\n0110",
        "Source bits for run 3\n\n0 1 1 0",
        "# seed 1, 0 flips\n0 1 1 0",
        "# saved by a script\n# x\n0\n1\n1\n0\n",
        "## My bits\n0110",
        "My bits\nx\n0\n1\n1\n0",
        "```\n0110\n```",
        "```python\n[0, 1, 1, 0]\n```\n",
        "~~~text\nx\n0\n1\n1\n0\n~~~",
        "0,1,1,0,",
        "0, 1,\n\t1, 0,\n",
        "0\n\n1\n\n1\n\n0",
        "01\n\n10",
        "\n\n0\n1\n1\n0\n\n",
    ] {
        assert_eq!(parse_bits(text), Ok(vec![false, true, true, false]), "{text:?}");
    }
    assert_eq!(parse_bits("Two bytes\n0110 0000\n1111 0000").map(|bits| bits.len()), Ok(16));
}

#[test]
fn a_line_that_may_hold_bits_is_no_title() {
    for text in [
        "x 0101\n0110",
        "x 0 1\n1 0",
        "a,1\nb,0\nc,1",
        "a 1\nb 0\nc 1",
        "#N/A\n0\n1",
        "#REF!\n0\n1",
        "a,b\n0,1\n1,0",
        "a b\n0 1\n1 0",
        "x\n1\n10\n0",
        "# x y\n0 1\n1 1\n1 0\n0 0",
        "#x,y\n0,1\n1,1",
        "bit\n#NV\n1\n1\n0",
        "bit\n#ND\n1\n1\n0",
        "#NV\n1\n1\n0",
        "q1101001\n11010010",
    ] {
        assert!(parse_bits(text).is_err(), "{text:?}");
    }
}

#[test]
fn what_is_left_out_is_quoted_with_the_number_of_bits() {
    for (text, note) in [
        ("n = 10\n0110100111", "Read 10 bits, and left out “n = 10”."),
        ("Length: 10\r\n0\n1\n1\n0\n1\n0\n0\n1\n1\n1", "Read 10 bits, and left out “Length: 10”."),
        ("bits = 10\n0110", "Read 6 bits, and left out “bits =”."),
        ("WAAR\n0\n1", "Read 2 bits, and left out “WAAR”."),
        (",x\n0,1\n1,1\n2,0\n3,1", "Read 4 bits, and left out “,x”, “0”, “1” and 2 more."),
    ] {
        assert_eq!(note_on_bits(text).as_deref(), Some(note));
    }
}

/// Pastes of 01101 that need no note.
const PLAIN_PASTES: [&str; 9] = [
    "01101",
    "0 1 1 0 1",
    "0\n1\n1\n0\n1",
    "0, 1, 1,\n0, 1",
    "FALSE\nTRUE\nTRUE\nFALSE\nTRUE",
    "[1] 0 1 1\n[4] 0 1\nLevels: 0 1",
    "Out[3]: array([0, 1, 1, 0, 1], dtype=uint8)",
    "ans =\n\n 1×5 logical array\n\n 0 1 1 0 1",
    "0    0\n1    1\n2    1\n3    0\n4    1\nName: bit, dtype: int64",
];

#[test]
fn a_programs_fixed_labels_need_no_note() {
    for text in PLAIN_PASTES {
        assert_eq!((read(text).as_deref(), note_on_bits(text)), (Ok("01101"), None), "{text}");
    }
}

/// Words that are not bits, or a few of those that the reader of pastes knows, and perhaps a number.
fn junk() -> impl Strategy<Value = String> {
    let known = vec!["#", "#NV", "n =", "x:", "> y", "Column", "Levels: 2", "dtype:", "row,", "NA"];
    let word = prop_oneof![select(known).prop_map(String::from), "[a-eg-su-z#é][a-z0-9=:.]{0,7}"];
    (word, "( [01]{1,3})?").prop_map(|(word, number)| word + &number)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn junk_gives_the_same_bits_a_refusal_or_a_note(
        paste in select(&PLAIN_PASTES[..]),
        junk in junk(),
        place in any::<prop::sample::Index>(),
        gap in select(&[" ", "\n", "\t", ","][..]),
    ) {
        let mut pieces: Vec<_> = paste.split_inclusive([' ', '\n']).collect();
        let place = place.index(pieces.len() + 1);
        let apart = if place == pieces.len() { gap.to_owned() + &junk } else { junk + gap };
        pieces.insert(place, &apart);
        let text = pieces.concat();
        let is_changed = read(&text).is_ok_and(|bits| bits != "01101");
        prop_assert!(!is_changed || note_on_bits(&text).is_some(), "{text:?}");
    }
}
