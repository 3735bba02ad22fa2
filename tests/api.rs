//! Every item of the API released at commit a5c5848, used as a dependent crate would use it.
//! Additions leave this file alone. If it must change in order to compile, the API has broken.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dac_spectrum::codec::{
    Attempt, Codec, Codeword, Decoded, Decoder, PathCounter, SpectrumMetric, Widened,
    WideningDecoder,
};
use dac_spectrum::experiment::{
    Band, Bound, CountedStep, ErrorBounds, ErrorCounts, ErrorRates, Estimate, Metric, PathCount,
    Proportion, binary_entropy, noisy_copy, random_source,
};
use dac_spectrum::theory::{
    Expansion, Method, PathSpectrum, TimeSpectrum, expansion_limit, first_approximate_step,
    paths_by_distance, paths_by_distance_in_block, pisots_by_excess, remaining_spectra,
};
use dac_spectrum::{Error, Overlap, Pisot};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};

type Fallible<T> = Result<T, Error>;
type Words = Vec<Vec<bool>>;
type Table = Vec<Vec<f64>>;

/// Compiles only if each type has all the bounds.
macro_rules! implement {
    ([$($bounds:tt)+] $($type:ty),+) => {{
        fn check<T: $($bounds)+>() {}
        $(check::<$type>();)+
    }};
}

const _: fn() = || {
    implement!([Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]
        Error, Overlap, Pisot, Codec, Codeword, Decoded, Decoder, PathCounter, SpectrumMetric,
        Expansion, Method, PathSpectrum, TimeSpectrum, CountedStep, ErrorCounts, ErrorRates,
        Estimate, Metric, PathCount, Proportion, Attempt, Widened, WideningDecoder, Band, Bound,
        ErrorBounds);
    implement!([Clone + Debug] Codec, SpectrumMetric, PathSpectrum, Decoder, PathCounter,
        WideningDecoder, TimeSpectrum, ErrorBounds);
    implement!([Clone + Debug + PartialEq] Widened);
    implement!([Copy + Debug + PartialEq] Overlap, Pisot, Expansion, Method, CountedStep,
        ErrorCounts, ErrorRates, Estimate, Metric, PathCount, Proportion, Attempt, Band, Bound);
    implement!([Clone + Debug + Eq] Pisot, Codeword, Decoded, Method, Metric, ErrorCounts);
    implement!([Serialize + DeserializeOwned]
        Overlap, Expansion, Method, ErrorCounts, ErrorRates, Metric, PathCount, Pisot, Codeword,
        Decoded, Attempt, Widened, CountedStep, Estimate, Proportion, Band, Bound);
    implement!([Hash] Pisot);
    implement!([Default] Codeword, Method, Metric);
    implement!([Hash + Display + FromIterator<bool>] Codeword);
    implement!([PartialOrd + TryFrom<f64, Error = Error> + Into<f64>] Overlap);
    implement!([Clone + PartialEq + std::error::Error] Error);
    implement!([Iterator<Item = Expansion>] TimeSpectrum);
};

const _: () = {
    let _: fn(f64) -> Fallible<Overlap> = Overlap::new;
    let _: fn(f64) -> Fallible<Overlap> = Overlap::from_rate;
    let _: [fn(Overlap) -> f64; 3] = [Overlap::get, Overlap::rate, expansion_limit];
    let _: fn(Overlap) -> Option<Pisot> = Overlap::pisot;
    let _: fn(Pisot) -> Overlap = Pisot::overlap;
    let _: fn(Pisot) -> &'static str = Pisot::name;
    let _: (f64, f64, Overlap) = (Overlap::MIN, Overlap::MAX, Overlap::HALF_RATE);
    let _: (&[Pisot], u64) = (Pisot::ALL, Decoder::MEMORY_LIMIT);

    let _: fn(Overlap, usize, u32) -> Fallible<Codec> = Codec::new;
    let _: fn(Overlap, usize, u32, usize) -> Fallible<Codec> = Codec::with_tail;
    let _: [fn(&Codec) -> usize; 2] = [Codec::block_length, Codec::codeword_length];
    let _: fn(&Codec) -> f64 = Codec::rate;
    let _: fn(&Codec, &[bool]) -> Fallible<Codeword> = Codec::encode;
    let _: fn(&Codec, &Codeword, usize) -> Fallible<Words> = Codec::paths;
    let _: fn(&Codeword) -> usize = Codeword::len;
    let _: fn(&Codeword) -> bool = Codeword::is_empty;
    let _: fn(&Codec, usize, usize) -> Fallible<PathCounter> = PathCounter::new;
    let _: fn(&mut PathCounter, &Codeword) -> Fallible<Vec<u64>> = PathCounter::count;
    let _: fn(&Codec, usize) -> Fallible<Decoder> = Decoder::new;
    let _: fn(Decoder, SpectrumMetric) -> Decoder = Decoder::with_spectrum;
    let _: fn(&mut Decoder, &Codeword, &[bool]) -> Fallible<Decoded> = Decoder::decode;
    let _: fn(f64, &[Vec<f64>]) -> Fallible<SpectrumMetric> = SpectrumMetric::new;

    let _: fn(Overlap, usize) -> Fallible<PathSpectrum> = PathSpectrum::new;
    let _: fn(&PathSpectrum, f64) -> f64 = PathSpectrum::cdf;
    let _: fn(&PathSpectrum, usize) -> Vec<f64> = PathSpectrum::density;
    let _: fn(Overlap, usize, Method) -> Fallible<TimeSpectrum> = TimeSpectrum::new;
    let _: fn(&TimeSpectrum, usize) -> Vec<f64> = TimeSpectrum::density;
    let _: fn(Overlap, usize) -> Fallible<Table> = paths_by_distance;
    let _: fn(Overlap) -> Table = remaining_spectra;

    let _: fn(Overlap) -> PathCount = PathCount::new;
    let _: [fn(PathCount, usize) -> PathCount; 3] =
        [PathCount::block_length, PathCount::codewords, PathCount::steps];
    let _: [fn(PathCount, u32) -> PathCount; 2] = [PathCount::precision, PathCount::seed];
    let _: fn(&PathCount) -> Fallible<Vec<CountedStep>> = PathCount::run;
    let _: fn(Overlap, f64) -> ErrorRates = ErrorRates::new;
    let _: [fn(ErrorRates, usize) -> ErrorRates; 4] =
        [ErrorRates::block_length, ErrorRates::tail, ErrorRates::paths_kept, ErrorRates::trials];
    let _: [fn(ErrorRates, u32) -> ErrorRates; 2] = [ErrorRates::precision, ErrorRates::seed];
    let _: fn(ErrorRates, Metric) -> ErrorRates = ErrorRates::metric;
    let _: fn(&ErrorRates) -> Fallible<ErrorCounts> = ErrorRates::run;
    let _: [fn(&ErrorCounts) -> Proportion; 2] =
        [ErrorCounts::frame_error_rate, ErrorCounts::bit_error_rate];
    let _: fn(f64) -> f64 = binary_entropy;
    let _: fn(u32, usize, usize) -> Vec<bool> = random_source;
    let _: fn(u32, usize, &[bool], f64) -> Vec<bool> = noisy_copy;

    let _: &[Pisot] = Pisot::CATALOGUE;
    let _: fn(&str) -> Option<Pisot> = Pisot::from_name;
    let _: fn(Overlap) -> Pisot = Pisot::nearest;
    let _: [fn(Pisot) -> String; 2] = [Pisot::numeric_name, Pisot::equation];
    let _: fn() -> &'static [Pisot] = pisots_by_excess;

    let _: fn(&Codeword) -> Vec<u8> = Codeword::to_bytes;
    let _: fn(&[u8], usize) -> Fallible<Codeword> = Codeword::from_bytes;
    let _: fn(&Decoder) -> usize = Decoder::memory;
    type Widening = WideningDecoder;
    let _: (usize, usize, f64) = (Widening::NARROWEST, Widening::GROWTH, Widening::TOLERATED_DOUBT);
    let _: fn(&Codec, f64) -> Fallible<Widening> = Widening::new;
    let _: fn(Widening, SpectrumMetric) -> Widening = Widening::with_spectrum;
    let _: fn(Widening, usize) -> Fallible<Widening> = Widening::up_to;
    let _: [fn(&Widening) -> usize; 2] = [Widening::widest, Widening::memory];
    let _: fn(&mut Widening, &Codeword, &[bool]) -> Fallible<Widened> = Widening::decode;

    let _: fn(&PathSpectrum) -> Option<f64> = PathSpectrum::integral_of_square;
    let _: fn(Overlap, usize, Method, usize) -> Fallible<TimeSpectrum> = TimeSpectrum::for_block;
    let _: fn(&TimeSpectrum, f64, f64, usize) -> Fallible<Vec<f64>> = TimeSpectrum::density_between;
    let _: [fn(&TimeSpectrum) -> f64; 2] = [TimeSpectrum::cell_width, TimeSpectrum::resolution];
    let _: fn(Overlap, usize) -> Fallible<Option<usize>> = first_approximate_step;
    let _: fn(Overlap, usize, usize) -> Fallible<Table> = paths_by_distance_in_block;

    type Progress = fn(usize, usize);
    let _: fn(&PathCount, Progress) -> Fallible<Vec<CountedStep>> = PathCount::run_with_progress;
    let _: fn(&ErrorRates, Progress) -> Fallible<ErrorCounts> = ErrorRates::run_with_progress;
    let _: fn(ErrorRates) -> ErrorRates = ErrorRates::widening;
    let _: fn(ErrorRates, usize) -> ErrorRates = ErrorRates::widening_up_to;
    let _: [fn(&ErrorCounts) -> Proportion; 2] =
        [ErrorCounts::pruned_rate, ErrorCounts::outscored_rate];
    let _: fn(usize, usize) -> Fallible<ErrorBounds> = ErrorBounds::new;
    let _: fn(&ErrorBounds, f64) -> Fallible<Band> = ErrorBounds::at;
};

#[cfg(feature = "parallel")]
const _: () = {
    type Progress = fn(usize, usize);
    let _: fn(&PathCount) -> Fallible<Vec<CountedStep>> = PathCount::run_parallel;
    let _: fn(&PathCount, Progress) -> Fallible<Vec<CountedStep>> =
        PathCount::run_parallel_with_progress;
    let _: fn(&ErrorRates) -> Fallible<ErrorCounts> = ErrorRates::run_parallel;
    let _: fn(&ErrorRates, Progress) -> Fallible<ErrorCounts> =
        ErrorRates::run_parallel_with_progress;
};

/// The public fields and variants that the tests below do not name.
const _: fn(Widened, ErrorCounts, Band, Expansion, CountedStep) =
    |widened, counts, band, expansion, step| {
        let _: (Decoded, bool) = (widened.decoded, widened.unsure);
        let attempts: Vec<Attempt> = widened.attempts;
        let _: (usize, f64) = (attempts[0].paths_kept, attempts[0].doubt);
        let _: [usize; 4] = [counts.pruned, counts.outscored, counts.unsure, counts.unsure_errors];
        let _: u64 = counts.summed_paths_kept;
        let [bound, _]: [Bound; 2] = [band.converse, band.achievable];
        let _: (f64, Option<f64>) = (bound.value, bound.log10);
        let _: [bool; 2] = [expansion.approximate, step.degenerate];
        let _ = Error::EmptyWindow { from: 1_f64, to: 0_f64 };
    };

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}

#[test]
fn overlaps_and_their_names() -> Fallible<()> {
    assert_eq!((Overlap::MIN, Overlap::MAX), (0.5, 0.99));
    assert_near(Overlap::from_rate(0.5)?.get(), Overlap::HALF_RATE.get(), 1e-15);
    assert_near(Overlap::HALF_RATE.rate(), 0.5, 1e-15);
    assert_eq!(f64::from(Overlap::try_from(0.7)?), 0.7);
    assert!(Overlap::new(0.6)? < Overlap::new(0.7)?);
    assert_eq!(Overlap::new(0.7)?.pisot(), None);
    for (pisot, name, inverse) in [
        (Pisot::Golden, "golden", 1.618_034),
        (Pisot::Tribonacci, "tribonacci", 1.839_287),
        (Pisot::Tetranacci, "tetranacci", 1.927_562),
        (Pisot::Plastic, "plastic", 1.324_718),
    ] {
        assert!(Pisot::ALL.contains(&pisot));
        assert_eq!((pisot.name(), pisot.overlap().pisot()), (name, Some(pisot)));
        assert_near(1.0 / pisot.overlap().get(), inverse, 1e-6);
    }
    Ok(())
}

#[test]
fn the_catalogue_keeps_its_variants_in_their_order() {
    use Pisot::*;
    #[rustfmt::skip]
    let variants = [
        Golden, Tribonacci, Tetranacci, Plastic, Root1_9960, Root1_9920, Root1_9836, Root1_9659,
        Root1_9479, Root1_9332, Root1_9052, Root1_8885, Root1_8668, Root1_8124, Root1_7846,
        Root1_7785, Root1_7549, Root1_7347, Root1_7049, Root1_6736, Root1_5701, Root1_5342,
        Root1_4656, Root1_4433, Root1_3803,
    ];
    for (place, pisot) in variants.into_iter().enumerate() {
        assert!(pisot as usize == place && Pisot::CATALOGUE.contains(&pisot));
        assert_eq!(to_string(&pisot).unwrap(), format!("{:?}", pisot.name()));
    }
}

#[test]
fn errors_keep_their_variants_and_fields() -> Fallible<()> {
    let refused = Overlap::new(2.0).unwrap_err();
    assert_eq!(refused, Error::OutOfRange { name: "q", value: 2.0, min: 0.5, max: 0.99 });
    assert!(refused.to_string().contains("0.99"));

    let codec = Codec::new(Overlap::HALF_RATE, 4096, 31)?;
    let Err(Error::WrongLength { name, found, expected }) = codec.encode(&[true]) else {
        panic!("one bit is not a block");
    };
    let (name, lengths): (&'static str, [usize; 2]) = (name, [found, expected]);
    assert!(!name.is_empty() && lengths == [1, 4096]);

    assert_eq!(Decoder::MEMORY_LIMIT, 1 << 24);
    let too_many = Error::TooManyPaths { needed: 1_u64 << 28, limit: Decoder::MEMORY_LIMIT };
    assert_eq!(Decoder::new(&codec, 1 << 16).err(), Some(too_many));
    Ok(())
}

#[test]
fn a_block_is_encoded_counted_and_decoded() -> Fallible<()> {
    let (q, source) = (Overlap::new(0.7)?, random_source(1, 0, 64));
    let codec = Codec::with_tail(q, 64, 31, 8)?;
    let codeword = codec.encode(&source)?;
    assert_eq!((codec.block_length(), codec.codeword_length()), (64, codeword.len()));
    assert_eq!(codec.rate(), codeword.len() as f64 / 64.0);
    assert!(Codeword::default().is_empty() && !codeword.is_empty());
    assert_eq!(ExactSizeIterator::len(&codeword.bits()), codeword.len());
    assert_eq!(codeword.bits().collect::<Codeword>(), codeword);
    assert_eq!(Codeword::from_iter([true, false, false]).to_string(), "100");

    let paths = codec.paths(&codeword, 12)?;
    assert!(paths.contains(&source[..12].to_vec()));
    assert_eq!(PathCounter::new(&codec, 12, 1)?.count(&codeword)?[11], paths.len() as u64);

    let side = noisy_copy(1, 0, &source, 0.03);
    let flips = source.iter().zip(&side).filter(|(sent, copied)| sent != copied).count();
    let metric = SpectrumMetric::new(0.03, &remaining_spectra(q))?;
    for mut decoder in [Decoder::new(&codec, 64)?, Decoder::new(&codec, 64)?.with_spectrum(metric)]
    {
        let Decoded { bits, distance, .. } = decoder.decode(&codeword, &side)?;
        assert_eq!((&bits, distance), (&source, flips));
    }
    Ok(())
}

#[test]
fn the_theory_gives_its_closed_forms() -> Fallible<()> {
    let q = Overlap::HALF_RATE;
    let f = PathSpectrum::new(q, 4096)?;
    assert_near(f.cdf(0.5), 0.5, 1e-6);
    assert_near(f.density(11)[5], 1.0 + q.get(), 1e-4);
    assert_near(expansion_limit(q), 2.0 * q.get(), 1e-15);
    assert_eq!(Method::default(), Method::Best);
    for method in [Method::Best, Method::Paper] {
        let mut spectrum = TimeSpectrum::new(q, 4096, method)?;
        assert_near(spectrum.density(8).iter().sum(), 8.0, 1e-2);
        let first = spectrum.next().unwrap();
        let Expansion { gamma, beta, log2_paths, exact_offsets, .. } = spectrum.next().unwrap();
        assert_near(gamma, 1.5, 1e-2);
        assert_near(beta, q.get() / gamma, 1e-12);
        assert_near(log2_paths, (first.gamma * gamma).log2(), 1e-12);
        assert_eq!(exact_offsets, method == Method::Best);
    }
    assert_near(paths_by_distance(q, 2)?[1].iter().sum(), 1.5 * (2.0 - q.get() / 2.0), 1e-4);
    Ok(())
}

#[test]
fn paths_are_counted() -> Fallible<()> {
    let q = Overlap::new(0.7)?;
    let experiment = PathCount::new(q).block_length(40).precision(20).codewords(9).steps(6).seed(3);
    let CountedStep { gamma, log2_paths, exact, .. } = experiment.run()?[5];
    let codec = Codec::new(q, 40, 20)?;
    let listed = |symbols| -> Fallible<f64> {
        let paths = |block| codec.paths(&codec.encode(&random_source(3, block, 40))?, symbols);
        (0..9).map(|block| Ok(paths(block)?.len() as f64)).sum()
    };
    let Estimate { value, standard_error, .. } = gamma;
    assert_near(value, listed(6)? / listed(5)?, 1e-12);
    assert_near(log2_paths.value, (listed(6)? / 9.0).log2(), 1e-12);
    assert!(exact && standard_error.is_some_and(|error: f64| error > 0.0));
    Ok(())
}

#[test]
fn errors_are_counted() -> Fallible<()> {
    assert_eq!((binary_entropy(0.5), Metric::default()), (1.0, Metric::Plain));
    let q = Overlap::new(0.7)?;
    let experiment = ErrorRates::new(q, 0.2).block_length(40).precision(20).tail(4).paths_kept(8);
    let counts = experiment.metric(Metric::Spectrum).trials(20).seed(3).run()?;
    let ErrorCounts { block_length, codeword_length, trials, frame_errors, bit_errors, .. } =
        counts;
    let _: ([usize; 4], u64) = ([block_length, codeword_length, trials, frame_errors], bit_errors);
    assert_eq!((block_length, trials), (40, 20));
    assert_eq!(codeword_length, Codec::with_tail(q, 40, 20, 4)?.codeword_length());
    let Proportion { value, low, high, .. } = counts.frame_error_rate();
    assert!(low < value && value == frame_errors as f64 / 20.0 && value <= high);
    assert_eq!(counts.bit_error_rate().value, bit_errors as f64 / 800.0);
    Ok(())
}

#[test]
fn what_the_release_serialized_is_still_read() -> Result<(), Box<dyn std::error::Error>> {
    let q = Overlap::new(0.7)?;
    assert_eq!((to_string(&q)?.as_str(), from_str::<Overlap>("0.7")?), ("0.7", q));
    assert!(from_str::<Overlap>("2").is_err());
    assert_eq!(from_str::<[Method; 2]>(r#"["Best","Paper"]"#)?, [Method::Best, Method::Paper]);
    assert_eq!(from_str::<[Metric; 2]>(r#"["Plain","Spectrum"]"#)?[1], Metric::Spectrum);
    let count = r#"{"q":0.7,"block_length":1024,"precision":31,"codewords":10000,"steps":null,
        "seed":1}"#;
    assert_eq!(from_str::<PathCount>(count)?, PathCount::new(q));
    let rates = r#"{"q":0.7,"flip_probability":0.25,"block_length":1024,"precision":31,
        "tail":null,"paths_kept":256,"metric":"Plain","trials":200,"seed":1}"#;
    assert_eq!(from_str::<ErrorRates>(rates)?, ErrorRates::new(q, 0.25));
    let step = r#"{"gamma":1.5,"beta":0.5,"log2_paths":2.0,"exact_offsets":true}"#;
    assert_eq!(from_str::<Expansion>(step)?.gamma, 1.5);
    let counts = r#"{"block_length":8,"codeword_length":5,"trials":4,"frame_errors":1,
        "bit_errors":2,"squared_bit_errors":4}"#;
    assert_eq!(from_str::<ErrorCounts>(counts)?.frame_error_rate().value, 0.25);
    Ok(())
}
