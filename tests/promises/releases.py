"""The releases, oldest first. Each has a folder with what it promises beyond the earlier ones."""

from pathlib import Path

HERE = Path(__file__).resolve().parent
RELEASED = HERE / "released"
FOLDERS = [RELEASED / commit[:7] for commit in (HERE / "releases.txt").read_text().split()]
*EARLIER, NEWEST = FOLDERS


def write(file: Path, lines: list[str]) -> None:
    file.parent.mkdir(exist_ok=True)
    file.write_text("".join(f"{line}\n" for line in lines), "utf-8")
