"""Runs the program that was installed with this package, never another one on PATH."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from importlib import metadata
from pathlib import Path

NAME = "kuroda.exe" if sys.platform == "win32" else "kuroda"


def _find_program() -> Path | None:
    site = Path(__file__).resolve().parent.parent
    packages = metadata.distributions(name="kuroda", path=[str(site)])
    recorded = [site / file for package in packages for file in package.files or []]
    # `pip install --target` moves the program there after recording its place.
    places = [site / "bin" / NAME, *(path for path in recorded if path.name == NAME)]
    return next((path for path in places if path.is_file()), None)


def _main() -> int:
    program = _find_program()
    if program is None:
        print(f"error: the package has lost its {NAME}; install it again", file=sys.stderr)
        return 2
    command = [str(program), *sys.argv[1:]]
    if sys.platform == "win32":
        # There, exec would hand the console back at once. Ctrl+C reaches the program by itself.
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.call(command)
    os.execv(program, command)


if __name__ == "__main__":
    sys.exit(_main())
