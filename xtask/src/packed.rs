//! The site's binary files as text, for pages that cannot fetch them.

use std::io::Write;
use std::num::NonZeroU64;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::build::Build;
use crate::files::{Files, WASM};

/// The faces that `www/theme.css` declares, by weight.
const FONTS: [(&str, &str); 2] =
    [("400", "www/fonts/inter-regular.woff2"), ("600 700", "www/fonts/inter-semibold.woff2")];

/// The wasm in base64. That hides repetition from a server's compression, so the wasm is gzipped
/// first, which browsers can undo by themselves.
pub fn wasm(files: &dyn Files, build: Build) -> Result<String> {
    let wasm = files.bytes(WASM)?;
    let gzipped = match build {
        Build::Release => gzip_tightly(&wasm)?,
        Build::Draft => gzip_quickly(&wasm)?,
    };
    Ok(BASE64_STANDARD.encode(gzipped))
}

/// One round of Zopfli gives nearly all of its gain over gzip's best.
fn gzip_tightly(bytes: &[u8]) -> Result<Vec<u8>> {
    let options = zopfli::Options { iteration_count: NonZeroU64::MIN, ..Default::default() };
    let mut gzipped = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut gzipped)?;
    Ok(gzipped)
}

fn gzip_quickly(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

/// The wasm, the worker and the fonts as a classic script, which is the one kind of file that a
/// sandboxed frame may load from any host.
pub fn script(files: &dyn Files, packed_wasm: &str, worker: &str) -> Result<String> {
    let worker = BASE64_STANDARD.encode(worker);
    let mut fonts = String::new();
    for (weight, path) in FONTS {
        let font = BASE64_STANDARD.encode(files.bytes(path)?);
        fonts += &format!("\"{weight}\": \"{font}\",\n");
    }
    Ok(format!(
        r#"const packedSite = {{
wasm: "{packed_wasm}",
worker: "{worker}",
fonts: {{
{fonts}}},
}};
"#
    ))
}
