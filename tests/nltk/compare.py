"""Kuroda reads NLTK's files as NLTK does. Run it with scripts/test-nltk."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import nltk

LONGEST = 3

TEXTS = [
    "S -> NP VP \\\n  | VP\nNP -> 'dog'\nVP -> 'runs'\n",
    "S -> NP \\\n  VP | \\\n NP\nNP -> 'dog'\nVP -> 'runs'\n",
    "% start VP\nS -> NP VP\nNP -> 'dog'\nVP -> 'runs'\n",
    "S -> NP VP/NP\nVP/NP -> V NP/NP\nNP/NP ->\nNP -> 'dog'\nV -> 'sees'\n",
    "S -> NP^<S> //V\nNP^<S> -> 'dog'\n//V -> 'runs'\n",
    "S -> NP vp | NP | NP-OBJ\nNP -> 'dog'\n",
    "S -> N | V | NV\nN -> 'n'\nV -> 'v'\nNV -> 'q'\n",
    "S -> NP'and'NP | 'a'S'b'\nNP -> 'dog'\n",
    "S -> 'a' | lambda\nlambda -> 'fun' 'x'\n",
    "S -> 'New York' '|' | '->' '\\' | \"it's\" '#'\n",
    "# test: a toy\nS -> 1 2\n1 -> 'a'\n2 -> 'ε'\n",
    "S -> NP VP [1.0]\nNP -> 'dog' [0.5] | 'cat' [0.5]\nVP -> 'runs' [1.0]\n",
]

NAMES = ["S", "N", "V", "NV", "np", "VP/NP", "N-1", "X^Y", "eps", "_a", "2", "句"]
TERMINALS = ["'a'", '"b c"', "'N'", "'+'", '"\'s"', "'null'"]


def random_text(rng):
    lefts = rng.sample(NAMES, 4)
    symbols = lefts + rng.sample(NAMES, 1) + TERMINALS
    lines = [f"{lefts[0]} -> 'word'"]
    for left in lefts:
        rights = [" ".join(rng.choices(symbols, k=rng.randrange(4))) for _ in range(2)]
        lines.append(f"{left} -> " + rng.choice([" | ", "|", " \\\n | "]).join(rights))
    lines += [rng.choice(["", "# a note", f"%start {lefts[1]}", f"% start {lefts[2]}"])]
    return "\n".join(lines) + "\n"


def nltk_words(text):
    """The least solution of NLTK's productions, in words of at most LONGEST terminals."""
    grammar = (nltk.PCFG if "[" in text else nltk.CFG).fromstring(text)
    words = {production.lhs(): set() for production in grammar.productions()}
    size = -1
    while size < (size := sum(map(len, words.values()))):
        for production in grammar.productions():
            strings = {()}
            for item in production.rhs():
                ends = {(item,)} if isinstance(item, str) else words.get(item, set())
                strings = {a + b for a in strings for b in ends if len(a + b) <= LONGEST}
            words[production.lhs()] |= strings
    return words[grammar.start()]


def kuroda(*arguments):
    command = [os.environ["KURODA_BINARY"], *map(str, arguments)]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


def kuroda_words(path):
    output = kuroda("words", path, "--max-length", LONGEST, "--format", "json")
    return {tuple(row["symbols"]) for row in map(json.loads, output.splitlines()) if "word" in row}


class SameLanguage(unittest.TestCase):
    def check(self, text):
        with self.subTest(text), tempfile.TemporaryDirectory() as folder:
            source, imported = Path(folder, "g.cfg"), Path(folder, "g.kgr")
            source.write_text(text, encoding="utf-8")
            expected = nltk_words(text)
            self.assertEqual(kuroda_words(source), expected)
            kuroda("import", source, "--output", imported)
            self.assertEqual(kuroda_words(imported), expected)

    def test_each_feature(self):
        for text in TEXTS:
            self.check(text)

    def test_random_grammars(self):
        for seed in range(60 * int(os.environ.get("KURODA_SEEDS", "1"))):
            self.check(random_text(random.Random(seed)))


if __name__ == "__main__":
    unittest.main()
