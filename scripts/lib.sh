# shellcheck shell=bash
# Shared by the scripts in this folder. Sourcing it moves to the root of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Test tools that are no system packages are installed here, outside version control.
export TOOLS=${KURODA_TOOLS:-$PWD/.tools}

# The folder of a virtual environment that holds its programs.
case $OSTYPE in
  msys* | cygwin*) PYTHON_PROGRAMS=Scripts ;;
  *) PYTHON_PROGRAMS=bin ;;
esac

# Installs Debian packages.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "Please install what Debian calls: $*" >&2
    exit 1
  fi
  local sudo=()
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get -qq -o DPkg::Lock::Timeout=300 update
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "$@" >/dev/null
}

# need COMMAND PACKAGE...: installs the packages unless the command is there.
need() {
  command -v "$1" >/dev/null || install_packages "${@:2}"
}

# use_python_packages NAME REQUIREMENT...: puts a virtual environment that has them on the PATH.
use_python_packages() {
  local home=$TOOLS/python-$1
  if [ "$(cat "$home/installed" 2>/dev/null)" != "$*" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    python3 -m venv --clear "$home"
    "$home/$PYTHON_PROGRAMS/pip" install --quiet --disable-pip-version-check "${@:2}"
    echo "$*" >"$home/installed"
  fi
  PATH=$home/$PYTHON_PROGRAMS:$PATH
}
