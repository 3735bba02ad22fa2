# shellcheck shell=bash
# Finds or installs what the tests and benchmarks need beyond Rust, and keeps the list of what was
# skipped for want of it. Sourced by build.sh.
#
# Each `obtain` function succeeds, or fails and leaves the cause and its cure in `lacking`.

lacking=
LEAST_NODE=20

has_any() {
    local command
    for command in "$@"; do
        has "$command" && return
    done
    return 1
}

install_package() {
    [[ $(id -u) -eq 0 ]] && has apt-get || return 1
    say "Installing $1"
    [[ -n ${apt_updated:-} ]] || apt-get -qq update
    apt_updated=1
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --yes --no-install-recommends "$1" >/dev/null
}

# obtain PACKAGE COMMAND...: one of the commands. Only root installs Debian's package.
obtain() {
    local package=$1
    shift
    lacking="$1 is missing (on Debian: sudo apt-get install $package)."
    has_any "$@" || { install_package "$package" && has_any "$@"; }
}

# obtain_component COMPONENT CARGO_COMMAND
obtain_component() {
    lacking="$1 is missing (rustup component add $1)."
    cargo "$2" --version >/dev/null 2>&1 && return
    has rustup && rustup component add "$1" && cargo "$2" --version >/dev/null 2>&1
}

obtain_node() {
    local version
    obtain nodejs node && obtain npm npm || return 1
    version=$(node --version)
    lacking="Node $LEAST_NODE or later is needed, and $(command -v node) is $version."
    version=${version#v}
    [[ ${version%%.*} -ge $LEAST_NODE ]] || return 1
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        say "Installing the JavaScript tools"
        npm ci || fail "npm could not install the JavaScript tools."
    fi
}

# Debian's pandas is for Debian's own Python, which need not be the first on the path.
find_pandas() {
    for DAC_PYTHON in python3 /usr/bin/python3; do
        export DAC_PYTHON
        "$DAC_PYTHON" -c 'import pandas' 2>/dev/null && return
    done
    return 1
}

obtain_pandas() {
    obtain_node || return 1
    lacking="Python's pandas is missing (on Debian: sudo apt-get install python3-pandas)."
    find_pandas || { install_package python3-pandas && find_pandas; }
}

obtain_chromium() {
    local place places=()
    obtain_node || return 1
    if [[ -n ${CHROMIUM:-} ]]; then
        has "$CHROMIUM" || fail "CHROMIUM is \"$CHROMIUM\", which is not a program."
        return
    fi
    while read -r place; do
        [[ $place != "~"* ]] || place=$HOME${place#"~"}
        places+=("$place")
    done <scripts/chromium-places.txt
    obtain chromium "${places[@]}" && return
    lacking="$lacking CHROMIUM may name Chrome or Chromium."
    return 1
}

# A test that lacks one of the optional tools below skips itself, through `optionalProgram` in its harness.
obtain_test_helpers() {
    # Without the shell, the tests are only slower.
    obtain chromium-headless-shell chromium-headless-shell || true
    obtain librsvg2-bin rsvg-convert || refuse_in_ci
    obtain poppler-utils pdftotext || refuse_in_ci
}

obtain_other_browsers() {
    PATH="$PATH:/Applications/Firefox.app/Contents/MacOS:$HOME/Applications/Firefox.app/Contents/MacOS"
    obtain firefox-esr firefox-esr firefox || refuse_in_ci
    obtain webkit2gtk-driver WebKitWebDriver || refuse_in_ci
    obtain xvfb Xvfb || refuse_in_ci
}

refuse_in_ci() {
    [[ -z ${CI:-} ]] || fail "$lacking With CI set, nothing is skipped."
}

# can STEP OBTAIN...: whether the step has its tools. If not, it is noted as skipped.
can() {
    local step=$1
    shift
    "$@" && return
    refuse_in_ci
    printf '%s: %s\n' "$step" "$lacking" >>"$DAC_SKIPPED"
    return 1
}

list_skipped() {
    if [[ -s $DAC_SKIPPED ]]; then
        say "Skipped:"
        sed 's/^/    /' "$DAC_SKIPPED" >&2
    fi
    rm -f "$DAC_SKIPPED"
}

# listing_skipped COMMAND: runs it and ends with the list, whether it passes or not.
listing_skipped() {
    DAC_SKIPPED=$(mktemp "${TMPDIR:-/tmp}/dac-spectrum-skipped.XXXXXX")
    export DAC_SKIPPED
    trap list_skipped EXIT
    "$1"
    say "Passed"
}
