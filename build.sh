#!/usr/bin/env bash
# Builds, serves, tests and measures DAC Spectrum. Each command fetches what it lacks.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

TARGET_DIR=${CARGO_TARGET_DIR:-target}

usage() {
    cat <<'USAGE'
Usage: ./build.sh [COMMAND]

  build         Write the static site and the one-file page to dist/ (the default)
  serve [PORT]  Build, then serve dist/ on loopback (port 8080, or $PORT; 0 takes any free one)
  lint          Run the formatter check, the linters and the type check
  test          Lint, then run the native tests and the browser tests
  bench         Measure speed, natively and in Chromium
USAGE
}

has() { command -v "$1" >/dev/null 2>&1; }
say() { printf '==> %s\n' "$*" >&2; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# shellcheck source=scripts/wasm-toolchain.sh
source scripts/wasm-toolchain.sh
# shellcheck source=scripts/test-tools.sh
source scripts/test-tools.sh

XTASK=(cargo run --locked --quiet --package xtask --profile tool --)

prepare_rust() {
    has cargo || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    has cargo || fail "cargo is missing. Install Rust from https://rustup.rs and run this again."
    has cc || fail "cc is missing, and Rust needs it to link. Install a C compiler (on Debian: gcc)."
}

build() {
    prepare_wasm_toolchain
    say "Building the page"
    wasm_cargo build --release --lib
    "${XTASK[@]}" site "$TARGET_DIR/wasm/$WASM_TARGET/release/dac_spectrum.wasm" dist
    say "The site is in dist/"
}

serve() {
    local port=${1:-${PORT:-8080}}
    say "Preparing the server. The first run compiles for a few minutes"
    "${XTASK[@]}" check-port "$port"
    build
    exec "${XTASK[@]}" serve dist "$port"
}

lint() {
    prepare_wasm_toolchain
    prepare_linters
    prepare_chromium
    say "Linting"
    cargo fmt --all --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    wasm_cargo clippy --lib --examples
    shellcheck --external-sources build.sh scripts/*.sh .ci/run
    npm run --silent lint
    npm run --silent types
}

run_tests() {
    lint
    prepare_other_browsers
    say "Native tests"
    cargo test --locked --workspace
    say "Packaging test"
    scripts/check-package.sh "$TARGET_DIR"
    build
    say "Browser tests"
    npm run --silent test
}

bench() {
    prepare_chromium
    build
    say "Building the benchmarks"
    cargo build --locked --release --example kernels
    wasm_cargo build --release --example kernels
    "${XTASK[@]}" bind "$TARGET_DIR/wasm/$WASM_TARGET/release/examples/kernels.wasm" "$TARGET_DIR/bench"
    node benches/run.js "$TARGET_DIR/release/examples/kernels" "$TARGET_DIR/bench"
}

case ${1:-build} in
    build) prepare_rust && build ;;
    serve) prepare_rust && serve "${2:-}" ;;
    lint) prepare_rust && lint ;;
    test) prepare_rust && run_tests ;;
    bench) prepare_rust && bench ;;
    help | -h | --help) usage ;;
    *)
        usage >&2
        fail "\"$1\" is not a command."
        ;;
esac
