# shellcheck shell=bash
# Lets cargo build for another system. Source it after scripts/lib.sh.

CONDA_RUST=1.96.0
CONDA_HOME=$TOOLS/rust-cross-$CONDA_RUST

has_standard_library() {
  [ -d "$(rustc --print target-libdir --target "$1")" ]
}

# use_target TARGET: after it, `cargo build --target TARGET` works, into a folder for such builds.
use_target() {
  local target=$1 name=${1//-/_}
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target/cross}
  case $target in
    *-linux-musl)
      need musl-gcc musl-tools
      export "CC_$name=musl-gcc"
      # GCC's helpers for these need glibc.
      export CFLAGS_aarch64_unknown_linux_musl=-mno-outline-atomics
      ;;
    x86_64-pc-windows-gnu) need x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32 ;;
  esac
  has_standard_library "$target" || rustup target add "$target" 2>/dev/null ||
    use_standard_library_from_source "$target"
}

# Where rustup cannot add a target, conda-forge has a toolchain with the library's source.
use_standard_library_from_source() {
  if [ ! -d "$CONDA_HOME/lib/rustlib/src" ]; then
    if ! command -v micromamba >/dev/null; then
      echo "Please install Rust's target $1, or micromamba." >&2
      exit 1
    fi
    micromamba create --quiet --yes --prefix "$CONDA_HOME" --override-channels \
      --channel conda-forge "rust=$CONDA_RUST" "rust-src=$CONDA_RUST"
  fi
  PATH=$CONDA_HOME/bin:$PATH
  export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
  case $1 in
    *-linux-musl) add_musl_runtime "$1" ;;
    *-windows-gnu) add_mingw_runtime "$1" ;;
  esac
}

# Cargo builds the library's crates, but not what rustup ships beside them: libc and the unwinder.
add_musl_runtime() {
  local folder=$CONDA_HOME/lib/rustlib/$1/lib/self-contained
  local unwinder=$CONDA_HOME/lib/rustlib/src/rust/src/llvm-project/libunwind
  [ ! -e "$folder/libunwind.a" ] || return 0
  need g++ g++
  mkdir -p "$folder"
  (
    cd "$folder" || exit
    cp "/usr/lib/${1%%-*}-linux-musl"/{libc.a,*crt*.o} .
    for object in crtbegin.o crtbeginS.o crtend.o crtendS.o; do
      cp "$(gcc -print-file-name=$object)" .
    done
    local flags=(-c -O2 -fPIC -w -funwind-tables -DNDEBUG -D_LIBUNWIND_IS_NATIVE_ONLY "-I$unwinder/include")
    musl-gcc "${flags[@]}" -fno-exceptions -fno-rtti -nostdinc++ "$unwinder/src/libunwind.cpp"
    musl-gcc "${flags[@]}" -fexceptions "$unwinder"/src/{UnwindLevel1*.c,UnwindRegisters*.S}
    ar rcs libunwind.a libunwind.o Unwind*.o
  )
}

# The same for the two objects that start and end a Windows program.
add_mingw_runtime() {
  local folder=$CONDA_HOME/lib/rustlib/$1/lib object
  mkdir -p "$folder"
  for object in rsbegin rsend; do
    [ -e "$folder/$object.o" ] || rustc --target "$1" --emit obj -o "$folder/$object.o" \
      "$CONDA_HOME/lib/rustlib/src/rust/library/rtstartup/$object.rs"
  done
}
