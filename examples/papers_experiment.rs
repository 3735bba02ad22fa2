//! Reproduces the results of Fang's paper: γᵢ by its numeric method and by a real 31-bit codec.

use dac_spectrum::experiment::PathCount;
use dac_spectrum::theory::{Method, TimeSpectrum};
use dac_spectrum::{Error, Overlap};

fn main() -> Result<(), Error> {
    println!("q,i,gamma_theory,gamma_sim,gamma_sim_se");
    for q in [0.6, 0.7, 0.8] {
        let theory = TimeSpectrum::new(Overlap::new(q)?, 100_000, Method::Paper)?;
        let measured = PathCount::new(Overlap::new(q)?).steps(20).run()?;
        for (i, (expected, step)) in (1..).zip(theory.zip(measured)) {
            let error = step.gamma.standard_error.unwrap_or_default();
            println!("{q},{i},{:.5},{:.5},{error:.5}", expected.gamma, step.gamma.value);
        }
    }
    Ok(())
}
