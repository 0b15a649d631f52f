"""The command lines whose results are promised.

A fact names its command line, so one that has been recorded must stay as it is. Add others.
"""

ANBN = "S -> a S b | ε\n// accept: aabb\n// accept: aab\n"
JFLAP = (
    "<structure><type>grammar</type><production><left>S</left><right>aSb</right></production>"
    "<production><left>S</left><right/></production></structure>"
)
YAML = """gtype: cs
delimiter: ' '
grammar:
  nonterminals: [S]
  terminals: [a]
  start: S
  productions: [{lhs: [S], rhs: [a, a]}]
"""
STATED = "%language { a^n b^n | n >= 0 }\n"
# They lie beside the examples, in the folder where the commands run.
FILES = {
    "exercise.kgr": f"%terminals a b\n{STATED}%form chomsky\n// reject: a^9 b^8\n",
    "holds.kgr": f"{STATED}S -> a S b | ε\n",
    "extra.kgr": f"{STATED}S -> a S b | a S | ε\n// accept: ab\n// reject: aab\n",
    "missing-word.kgr": f"{STATED}S -> a S b | a b\n",
    "broken.kgr": f"{STATED}S -> a -> b\n",
    "in-form.kgr": "Z -> A B | A T | ε\nS -> A B | A T\nT -> S B\nA -> a\nB -> b\n",
    "answer.jff": JFLAP,
}
# Command lines, with their standard input.
RUNS = [
    ("check --format json broken-form.kgr", ""),
    ("check --format json -", "S => a"),
    ("check missing.kgr", ""),
    ("test --format json --jobs 1 --timeout 60 --memory 64 --engine cyk -", ANBN),
    ("test --format junit -", ANBN),
    ("parse --format json - aabb", ANBN),
    ("parse --format json - aab", ANBN),
    *[(f"parse --format {name} --chart --max-steps 9 - ab", ANBN) for name in ("svg", "latex")],
    ("parse --format dot - ab", ANBN),
    ("fmt --check --format json -", "S->a"),
    ("words --max-length 4 --format json -", ANBN),
    ("compare --max-length 4 --format json - chomsky.kgr", "S -> z"),
    ("compare --max-length 4 --format json chomsky.kgr chomsky.kgr", ""),
    ("ambiguity --max-length 4 --format json -", "S -> S S | a"),
    ("ambiguity --max-length 4 --format json -", ANBN),
    ("completions bash", ""),
    ("man-pages manual", ""),
    *[
        (f"verify --max-length 4 --format json {name}.kgr", "")
        for name in ("holds", "extra", "missing-word", "broken", "absent")
    ],
    ("verify --max-length 4 --suggest --timeout 60 --format json missing-word.kgr", ""),
    *[
        (f"grade --max-length 4 --timeout 60 --format json exercise.kgr {name}", "")
        for name in ("in-form.kgr", "holds.kgr", "missing-word.kgr", "broken.kgr")
    ],
    ("grade --max-length 4 --timeout 60 --format json holds.kgr answer.jff", ""),
    ("grade --max-length 4 --timeout 60 --format csv exercise.kgr extra.kgr", ""),
    ("grade broken.kgr holds.kgr", ""),
    ("test --format json extra.kgr", ""),
    ("test --format junit broken.kgr", ""),
    ("test --format junit absent.kgr", ""),
    ("test --output holds.kgr extra.kgr", ""),
    ("test --output report.txt --force chomsky.kgr", ""),
    ("check --all --encoding latin2 hold?.kgr", ""),
    ("parse --format json answer.jff ab", ""),
    ("parse --chart --page 1 --row 1 --symbol 1 --from-step 1 --verbose - aabb", ANBN),
]
# Command lines that print a grammar.
REWRITES = [
    ("import -", JFLAP),
    ("import -", YAML),
    ("fmt -", ANBN),
    *[(f"convert - --to {form}", ANBN) for form in ("chomsky", "greibach", "kuroda", "penttonen")],
    *[
        (f"convert - --to {form} --explain", ANBN)
        for form in ("chomsky-strict", "weak-chomsky", "kuroda-unit", "penttonen-unit")
    ],
    ("convert - --to 2-limited --drop-empty-word", ANBN),
    ("convert - --to penttonen --allow-erasing", "S -> A B\nA B -> B A | a\nB A -> b b\n"),
    ("import -", "S → 0S1 / λ\n"),
    ("import -", '<list> ::= "x" { "," "x" }\n'),
    ("import -", "$S \\to aSb \\mid \\varepsilon$\n"),
    ("import -", "G = ({S}, {a, b}, P, S)\nP = { S -> aSb, S -> ab }\n"),
    ("import - --declare '%terminals *'", "S -> a* | b\n"),
]
