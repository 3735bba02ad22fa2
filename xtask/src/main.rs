//! The native half of `build.sh`. This program shares the workspace's lock file, so the binding
//! generator always matches the `wasm-bindgen` that the page was compiled with.
//!
//! `site` writes the static site for a kind of `build`, and `files` reads it back. From it, `one_file` makes the
//! self-contained page and `packed` the script for sandboxes. `minify` shortens their text,
//! `preview` adds the site's address, `licences` gathers the notices, and `versions` puts the
//! build's hash in the files' names. `serve` is the local server.

mod build;
mod files;
mod licences;
mod minify;
mod one_file;
mod packed;
mod preview;
mod serve;
mod site;
mod versions;

use std::process::ExitCode;

use anyhow::{Result, bail};

use build::Build;

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["bind", wasm, folder] => site::bind(wasm.as_ref(), folder.as_ref(), Build::Release),
        ["site", wasm, folder] => site::write(wasm.as_ref(), folder.as_ref(), Build::Release),
        ["draft", wasm, folder] => site::write(wasm.as_ref(), folder.as_ref(), Build::Draft),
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
