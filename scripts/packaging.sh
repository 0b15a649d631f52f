# shellcheck shell=bash
# What the scripts that build and check packages share. Source it after scripts/lib.sh.
# They also run in Git's Bash on Windows, and in the Bash 3.2 of macOS.

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

version() {
  sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml
}

host_target() {
  rustc -vV | sed -n 's/^host: //p'
}

# program_name TARGET
program_name() {
  if [[ $1 = *-windows-* ]]; then echo kuroda.exe; else echo kuroda; fi
}

# vscode_platform TARGET: VS Code's name for it.
vscode_platform() {
  local system processor
  case $1 in
    *-linux-*) system=linux ;;
    *-windows-*) system=win32 ;;
    *-apple-darwin) system=darwin ;;
    *) fail "VS Code does not run on $1" ;;
  esac
  case $1 in
    x86_64-*) processor=x64 ;;
    aarch64-*) processor=arm64 ;;
    armv7-*) processor=armhf ;;
    *) fail "VS Code does not run on $1" ;;
  esac
  echo $system-$processor
}

use_maturin() {
  use_python_packages maturin maturin==1.16.0
}

# third_party_licences TARGET: prints the notices of all that is linked into the program.
third_party_licences() {
  local crates name release licence folder file sum printed=
  # A crate with a folder in brackets is one of ours.
  crates=$(cargo tree --quiet --locked --package kuroda --target "$1" --edges normal,no-proc-macro \
    --prefix none --format '{p} {l}' | tr -d '\r' | sed 's/ (\*)$//' | grep -Ev '^[^ ]+ [^ ]+ \((/|.:)' | sort -u)
  echo "The kuroda program contains Rust's standard library (MIT OR Apache-2.0), and what follows."
  echo "A licence's text is printed where it first occurs. Of MIT or Apache-2.0, MIT is taken."
  while read -r name release licence; do
    printf '\n======== %s %s: %s\n' "$name" "$release" "$licence"
    set -- "$1" "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${release#v}"
    folder=$2
    [ -d "$folder" ] || fail "the source of $name is not in Cargo's cache"
    while read -r file; do
      [[ $licence != *MIT* || $licence = *AND* || ${file##*/} != *-[Aa][Pp][Aa][Cc][Hh][Ee]* ]] || continue
      sum=$(cksum <"$file")
      [[ $printed != *"<$sum>"* ]] || continue
      printed+="<$sum>"
      printf '\n-------- %s\n\n' "${file#"$folder"/}"
      cat "$file"
    done < <(find "$folder" -type f \( -iname 'licen[cs]e*' -o -iname 'copy[ir]*[gt]' -o -iname 'notice*' \) | sort)
  done <<<"$crates"
  if [[ $1 = *-musl ]]; then
    printf '\n======== musl: MIT\n\n'
    cat /usr/share/doc/musl/copyright
  fi
}
