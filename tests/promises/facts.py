"""Observes what users of a build can rely on, as one fact a line.

Usage: facts.py record|check PROGRAM SOURCE_FOLDER

`record` writes the facts of the newest release that no earlier one has. `check` fails unless every
recorded fact of every release still holds. New facts are no break.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import protocol
from commands import FILES, REWRITES, RUNS
from releases import EARLIER, FOLDERS, HERE, NEWEST, RELEASED, write
from shapes import Fact, shape

EXAMPLES = RELEASED / "examples"
LONGEST_WORD = "6"


def run(program: str, line: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [program, *shlex.split(line)]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8")


def objects(output: str) -> list[object]:
    return [json.loads(line) for line in output.splitlines()]


def flags(program: str) -> Iterator[str | Fact]:
    overview = run(program, "-h").stdout
    commands = re.findall(r"^  ([\w-]+)", overview.split("Commands:")[1].split("\n\n")[0], re.M)
    for command in ["", *(name for name in commands if name != "help")]:
        subject = f"kuroda {command}".strip()
        for entry in re.split(r"\n +(?=-|<|\[[A-Z])", run(program, f"{command} -h").stdout)[1:]:
            head = entry.split("  ")[0].split("\n")[0]
            for name in re.findall(r"(?<![\w-])--?[\w-]+", head):
                yield f"{subject} has {name}{' with a value' * ('<' in head)}"
            name = head.split(", ")[-1].split(" ")[0] if head.startswith("-") else "an argument"
            for default in re.findall(r"\[default: (.*?)\]", entry):
                fact = f"{subject}: {name} is {default} by default"
                is_prose = " " in default or default == "detected"
                yield Fact(None, weaker=(fact,)) if is_prose else fact
            for values in re.findall(r"\[possible values: (.*?)\]", entry):
                yield from (f"{subject}: {name} takes {value}" for value in values.split(", "))


def language(program: str, text: str) -> str:
    listed = run(program, f"words --max-length {LONGEST_WORD} --timeout 60 -", text)
    return f"status {listed.returncode}, words {' | '.join(listed.stdout.splitlines())}"


def outputs(program: str) -> Iterator[str | Fact]:
    for line, text in RUNS:
        subject, finished = f"kuroda {line} on {text[:12]!r}", run(program, line, text)
        yield f"{subject}: exits with {finished.returncode}"
        if "json" in line:
            yield from shape(subject, objects(finished.stdout))
        elif "junit" in line:
            for tag, rest in re.findall(r"<(\w+)([^>]*)>", finished.stdout):
                yield from (f"{subject}: {tag} has {n}" for n in re.findall(r'(\w+)="', rest))
            types = re.findall(r' type="(.*?)"', finished.stdout)
            yield from (f"{subject}: has the type {name}" for name in types)
        elif "csv" in line:
            columns = finished.stdout.partition("\n")[0].split(",")
            yield from (f"{subject}: column {n} is {name}" for n, name in enumerate(columns, 1))
    for line, text in REWRITES:
        finished = run(program, line, text)
        meaning = language(program, finished.stdout) if finished.stdout else "nothing"
        yield f"kuroda {line} on {text[:12]!r}: exits with {finished.returncode}; {meaning}"


def paragraphs(name: str) -> list[str]:
    return (HERE / name).read_text("utf-8").strip().split("\n\n")


def meanings(program: str) -> Iterator[str]:
    grammars = {file.name: file.read_text("utf-8") for file in sorted(EXAMPLES.glob("*.kgr"))}
    notations = paragraphs("notations.txt")
    for name, text in {**grammars, **{repr(text): text for text in notations}}.items():
        yield f"{name}: check exits with {run(program, 'check -', text).returncode}"
        yield f"{name}: {language(program, text)}"
        for line in run(program, "test --format json -", text).stdout.splitlines():
            test = json.loads(line)
            yield f"{name}: {test.get('word')} ({test.get('expected')}) is {test.get('verdict')}"


def statements(program: str) -> Iterator[str]:
    """Each `%language` of a paragraph has the words of that paragraph's rules."""
    for paragraph in paragraphs("statements.txt"):
        rules = re.sub(r"%language.*\n", "", paragraph)
        for statement in re.findall(r"%language.*", paragraph):
            line = f"verify --max-length {LONGEST_WORD} --timeout 60 --format json -"
            answer = json.loads(run(program, line, f"{statement}\n{rules}").stdout or "{}")
            yield f"{statement} for {rules!r}: {answer.get('verdict')}"


def declarations(source: Path) -> Iterator[str | Fact]:
    """The project's tests keep these files in step with the code."""
    reference = next((source / "docs").rglob("diagnostics.md")).read_text("utf-8")
    yield from (f"diagnostic code {name}" for name in re.findall(r"^#+ `(.*?)`", reference, re.M))
    manifest = json.loads((source / "editors/vscode/package.json").read_text("utf-8"))
    for command in manifest["contributes"]["commands"]:
        yield f"VS Code command {command['command']}"
    for name, setting in manifest["contributes"]["configuration"]["properties"].items():
        values = [setting["default"], *([setting["enum"]] if "enum" in setting else [])]
        yield from shape(f"VS Code setting {name}", values, is_exact=True)
    manual = (source / "editors/neovim/doc/kuroda.txt").read_text("utf-8")
    yield from (f"Neovim has {tag}" for tag in re.findall(r"\*((?::|hl-)Kuroda\S*)\*", manual))


def observe(program: str, source: Path) -> list[Fact]:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
        for name, text in FILES.items():
            Path(folder, name).write_text(text, "utf-8")
        os.chdir(folder)
        found = [*flags(program), *outputs(program), *meanings(program), *statements(program)]
        found += [*protocol.facts(program), *declarations(source)]
        os.chdir(HERE)
    return [Fact(fact) if isinstance(fact, str) else fact for fact in found]


def recorded(release: Path) -> list[str]:
    return (release / "facts.txt").read_text("utf-8").splitlines()


def keep_examples(source: Path) -> None:
    """An example that has changed is kept beside its older text."""
    known = {file.read_bytes() for file in EXAMPLES.iterdir()}
    for file in (source / "examples").glob("*.kgr"):
        if file.read_bytes() not in known:
            is_taken = (EXAMPLES / file.name).exists()
            shutil.copy(file, EXAMPLES / (f"{NEWEST.name}-{file.name}" if is_taken else file.name))


def record(program: str, source: Path) -> None:
    keep_examples(source)
    earlier = {fact for release in EARLIER for fact in recorded(release)}
    facts = observe(program, source)
    implied = {fact.promise for fact in facts if earlier.intersection(fact.stronger)}
    promises = {fact.promise for fact in facts if fact.promise}
    write(NEWEST / "facts.txt", sorted(promises - earlier - implied))


def check(program: str, source: Path) -> bool:
    true = {wording for fact in observe(program, source) for wording in fact.wordings()}
    corrected = (HERE / "corrected.txt").read_text(encoding="utf-8").splitlines()
    is_kept = True
    for release in FOLDERS:
        promised = [fact for fact in recorded(release) if fact not in corrected]
        broken = [fact for fact in promised if fact not in true]
        for fact in broken:
            print(f"no longer true: {fact}")
        print(
            f"facts of {release.name}: {len(promised) - len(broken)} passed, {len(broken)} failed"
        )
        is_kept &= not broken
    return is_kept


def main() -> None:
    mode, program, source = sys.argv[1:]
    subject = os.path.abspath(program), Path(source).resolve()
    if mode == "record":
        record(*subject)
    elif not check(*subject):
        sys.exit(1)


if __name__ == "__main__":
    main()
