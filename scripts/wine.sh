# shellcheck shell=bash
# Runs Windows programs on x86-64 Linux. Source it after scripts/lib.sh.

# After it, `wine PROGRAM.exe` works, in a Windows of the project's own.
use_wine() {
  need wine wine wine64
  need x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
  # Wine takes the encoding of file names from the locale. It must not offer .NET or a browser.
  export WINEPREFIX=$TOOLS/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
  [ ! -e "$WINEPREFIX/installed" ] || return 0
  mkdir -p "$WINEPREFIX"
  wine wineboot --init >/dev/null 2>&1
  wine winecfg -v win10 >/dev/null 2>&1
  # Rust's library takes random numbers from a function that Wine 8 has only under an older name.
  local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -x c -o "$library" - -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
  return RtlGenRandom(data, size);
}
C
  touch "$WINEPREFIX/installed"
}
