//! A static file server on loopback.

use std::fs::File;
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use tiny_http::{Header, Response, Server};

/// Takes the port, or says why it cannot be had. Port 0 takes any free one.
pub fn listen(port: &str) -> Result<TcpListener> {
    let number: u16 = port
        .parse()
        .map_err(|_| anyhow!("the port must be a number from 0 to 65535, not \"{port}\""))?;
    TcpListener::bind((Ipv4Addr::LOCALHOST, number)).map_err(|error| match error.kind() {
        ErrorKind::AddrInUse => anyhow!(
            "port {port} is already in use. Name another, as in `./build.sh serve 8090`, \
             or 0 for any free port"
        ),
        _ => anyhow!("cannot listen on port {port}: {error}"),
    })
}

pub fn serve(folder: &Path, port: &str) -> Result<()> {
    let listener = listen(port)?;
    let address = listener.local_addr().context("the socket has no address")?;
    let server = Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
    println!("DAC Spectrum is at http://{address}/ (Ctrl+C stops it)");
    for request in server.incoming_requests() {
        let found = locate(folder, request.url())
            .and_then(|path| Some((File::open(&path).ok()?, content_type(&path))));
        // A failed reply means that the browser left, which is no reason to stop serving.
        let _ = match found {
            Some((file, kind)) => request.respond(
                Response::from_file(file)
                    .with_header(header("Content-Type", kind))
                    .with_header(header("Cache-Control", "no-cache")),
            ),
            None => request.respond(Response::from_string("Not found").with_status_code(404)),
        };
    }
    Ok(())
}

/// The file that a URL names, if it lies inside the folder.
fn locate(folder: &Path, url: &str) -> Option<PathBuf> {
    let relative = Path::new(url.split('?').next()?.trim_start_matches('/'));
    let inside = |part| matches!(part, Component::Normal(_));
    if !relative.components().all(inside) {
        return None;
    }
    let path = folder.join(relative);
    Some(if path.is_dir() { path.join("index.html") } else { path })
}

fn content_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("txt") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("woff2") => "font/woff2",
        _ => "application/octet-stream",
    }
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("the headers are ASCII")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_busy_port_is_named() {
        let held = listen("0").unwrap();
        let port = held.local_addr().unwrap().port().to_string();
        let message = listen(&port).unwrap_err().to_string();
        assert!(message.starts_with(&format!("port {port} is already in use")));
    }

    #[test]
    fn only_files_inside_the_folder_are_served() {
        let folder = Path::new("site");
        assert_eq!(locate(folder, "/www/a.css?v=1"), Some("site/www/a.css".into()));
        assert_eq!(locate(folder, "/../Cargo.toml"), None);
    }
}
