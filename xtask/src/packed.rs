//! The site's binary files as text, for pages that cannot fetch them.

use std::io::Write;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use lzma_rust2::{LzmaOptions, LzmaWriter};

use crate::minify;
use crate::one_file::{Files, UNPACKER, read, text};

const WASM: &str = "pkg/dac_spectrum_bg.wasm";
/// The faces that `www/theme.css` declares, by weight.
const FONTS: [(&str, &str); 2] =
    [("400", "www/fonts/inter-regular.woff2"), ("600 700", "www/fonts/inter-semibold.woff2")];

/// How hard to compress the wasm.
#[derive(Clone, Copy)]
pub enum Packing {
    Smallest,
    Quickest,
}

/// Base64 hides repetition from a server's compression, so the wasm is compressed first.
pub fn wasm(files: Files, packing: Packing) -> Result<String> {
    Ok(BASE64_STANDARD.encode(lzma(&read(files, WASM)?, packing)?))
}

/// A classic script, which is the one kind of file that a sandboxed frame may load from any host.
pub fn script(files: Files, wasm: &str, worker: &str) -> Result<String> {
    let mut fonts = String::new();
    for (weight, path) in FONTS {
        fonts += &format!("\"{weight}\": \"{}\",\n", BASE64_STANDARD.encode(read(files, path)?));
    }
    let worker = BASE64_STANDARD.encode(worker);
    let unpacker = minify::script(&text(files, UNPACKER)?);
    Ok(format!(
        "{unpacker}\nconst packedSite = {{\nwasm: \"{wasm}\",\nworker: \"{worker}\",\nfonts: {{\n{fonts}}},\n}};\n"
    ))
}

/// A fifth smaller than gzip, which is all that browsers can unpack themselves.
fn lzma(bytes: &[u8], packing: Packing) -> Result<Vec<u8>> {
    let mut options = LzmaOptions::with_preset(match packing {
        Packing::Smallest => 6,
        Packing::Quickest => 0,
    });
    // Wasm's instructions are not aligned, so a byte's position tells nothing.
    options.pb = 0;
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(bytes.len() as u64))?;
    writer.write_all(bytes)?;
    Ok(writer.finish()?)
}
