//! The native half of `build.sh`. It shares the workspace's lock file, so the binding generator
//! always matches the `wasm-bindgen` that the page was compiled with.

mod minify;
mod one_file;
mod packed;
mod preview;
mod serve;
mod site;

use std::process::ExitCode;

use anyhow::{Result, bail};

use packed::Packing;

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bind", wasm, folder] => site::bind(wasm.as_ref(), folder.as_ref(), Packing::Smallest),
        ["site", wasm, folder] => site::write(wasm.as_ref(), folder.as_ref(), Packing::Smallest),
        ["draft", wasm, folder] => site::write(wasm.as_ref(), folder.as_ref(), Packing::Quickest),
        ["check-port", port] => serve::listen(port).map(drop),
        ["serve", folder, port] => serve::serve(folder.as_ref(), port),
        _ => {
            bail!("usage: xtask bind|site|draft WASM FOLDER, check-port PORT, or serve FOLDER PORT")
        }
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
