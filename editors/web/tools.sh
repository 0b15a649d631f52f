# shellcheck shell=bash
# Installs what building for a browser needs. Source it after scripts/lib.sh.

WASM_TARGET=wasm32-unknown-unknown
CONDA_RUST=1.96.0

# rustup is the usual source of the target. Where it has none, conda-forge has a whole toolchain.
use_rust_with_target() {
  local home=$TOOLS/rust-wasm-$CONDA_RUST
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ] && return
  if [ ! -d "$home/lib/rustlib/$WASM_TARGET" ]; then
    rustup target add "$WASM_TARGET" 2>/dev/null && return
    if ! command -v micromamba >/dev/null; then
      echo "Please install Rust's target $WASM_TARGET, or micromamba." >&2
      exit 1
    fi
    micromamba create --quiet --yes --prefix "$home" --channel conda-forge \
      "rust=$CONDA_RUST" "rust-std-$WASM_TARGET=$CONDA_RUST"
  fi
  PATH=$home/bin:$PATH
}

# After this, cargo can build for the target, and does so in a folder of its own.
use_wasm_toolchain() {
  use_rust_with_target
  need clang clang
  need llvm-ar llvm
  export CC_wasm32_unknown_unknown=clang AR_wasm32_unknown_unknown=llvm-ar
  # A panic's message names its source file, which must not give away the builder's folders.
  export CARGO_ENCODED_RUSTFLAGS=--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo
  mkdir -p "${CARGO_TARGET_DIR:-target}/wasm"
  CARGO_TARGET_DIR=$(cd "${CARGO_TARGET_DIR:-target}/wasm" && pwd)
  export CARGO_TARGET_DIR
}
