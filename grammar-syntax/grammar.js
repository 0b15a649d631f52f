/**
 * The syntax of .kgr files.
 *
 * The grammar is total: every text parses without tree-sitter's error recovery, so a broken
 * line is an ordinary node that cannot reach into its neighbours, and an incremental parse
 * equals a fresh one. How a run of text splits into symbols depends on the whole file and is
 * left to the reader of the tree.
 */

// Unicode spaces, then the invisible characters that come along with pasted text.
const BLANK =
  " \\t\\x0B\\x0C\\u0085\\u00A0\\u1680\\u2000-\\u200A\\u2028\\u2029\\u202F\\u205F\\u3000" +
  "\\u00AD\\u200B-\\u200F\\u2060\\uFEFF";
const LETTER = "\\p{L}\\p{N}\\p{M}_";
const PRIME = "'’′″‴";
const QUOTE = "\"'“”„‘’";
// What a bracketed name cannot hold, so that it never swallows an arrow, a bar or a comment.
const STRUCTURE = '\\r\\n<>|∣→⟶:/"“”„‘';

const pattern = (source) => new RegExp(source);
const separated = (item, separator) => seq(item, repeat(seq(separator, item)));
const marks = ($, ...texts) => texts.map((text) => alias(text, $.punctuation));

export default grammar({
  name: "kuroda",

  extras: () => [pattern(`[${BLANK}]`)],

  // Brackets are structure only if the rest of the line agrees, so both readings are tried.
  conflicts: ($) => [
    [$.tuple, $._opening],
    [$.matrix, $._opening],
    [$.production],
  ],

  rules: {
    source_file: ($) => separated(optional($._line), /\r\n|\r|\n/),

    _line: ($) =>
      choice(
        $.test,
        $.comment,
        alias($._hash_comment, $.comment),
        seq(
          choice($.directive, $.rule, $.matrix, $.continuation, $.unreadable),
          optional($.comment),
        ),
      ),

    comment: () => /\/\/[^\r\n]*/,
    _hash_comment: () => token(prec(1, /#[^\r\n]*/)),

    test: ($) => seq(field("keyword", $.test_keyword), optional(field("word", $.test_string))),
    test_keyword: () =>
      token(prec(2, seq(choice("//", "#"), pattern(`[${BLANK}]*`), /(accept|reject|test):/i))),
    test_string: () => pattern(`[^${BLANK}\\r\\n]([^\\r\\n]*[^${BLANK}\\r\\n])?`),

    directive: ($) =>
      seq(
        field("name", $.directive_name),
        optional(field("arguments", choice($.tuple, alias($._arguments, $.symbols)))),
      ),
    directive_name: () => /%\p{L}[\p{L}\p{N}_-]*/,
    _arguments: ($) =>
      seq(choice($._first, $.arrow, $.bar), repeat(choice($._atom, $.arrow, $.bar))),

    rule: ($) =>
      seq(
        optional($.label),
        optional(field("left", choice($.tuple, alias($._left, $.symbols)))),
        $.arrow,
        optional($._right),
        repeat(seq($.bar, optional($._right))),
        optional($.surplus),
      ),
    continuation: ($) => seq(repeat1(seq($.bar, optional($._right))), optional($.surplus)),
    _right: ($) => field("right", choice($.tuple, alias($._plain_right, $.symbols))),
    // A second arrow and all that follows it.
    surplus: ($) => seq($.arrow, repeat(choice($._atom, $.arrow, $.bar))),
    // A line with no arrow before its first bar.
    unreadable: ($) =>
      choice(
        seq($.label, optional($._barred)),
        seq(optional($.label), choice($.tuple, alias($._left, $.symbols)), optional($._barred)),
      ),
    _barred: ($) => seq($.bar, repeat(choice($._atom, $.arrow, $.bar))),

    label: ($) =>
      choice(
        $._spaced_label,
        prec(1, seq(alias($.word, "name"), ":")),
      ),
    _spaced_label: () =>
      token(
        seq(
          choice(/\d+[.)]/, /\(\d+\)/, pattern(`[${LETTER}][${LETTER}.-]*:`)),
          pattern(`[${BLANK}]`),
        ),
      ),

    tuple: ($) => prec.dynamic(1, seq("(", separated(optional($.part), ","), ")")),
    part: ($) => repeat1($._part_atom),
    _part_atom: ($) =>
      choice($._text, $._glued_slash, $._parenthesised, ...marks($, "[", "]", "<", ">", ":")),
    _parenthesised: ($) =>
      seq(
        alias("(", $.punctuation),
        repeat(choice($._part_atom, ...marks($, ","))),
        alias(")", $.punctuation),
      ),

    matrix: ($) =>
      prec.dynamic(2, seq(optional($.label), "[", separated($.production, ","), "]")),
    production: ($) =>
      seq(
        field("left", alias($._matrix_left, $.symbols)),
        $.arrow,
        optional(field("right", alias($._matrix_right, $.symbols))),
      ),
    _matrix_left: ($) => repeat1(choice($._text, $._glued_slash, ...marks($, "(", ")"))),
    _matrix_right: ($) => repeat1($._matrix_right_atom),
    _matrix_right_atom: ($) =>
      choice($._text, $._glued_slash, ...marks($, "(", ")", "[", "]", "<", ">", ":")),

    // On a left side `<` and `>` set off an L-system's context.
    _left: ($) =>
      seq(
        choice($._text, $._opening, $._separator, $.context_mark),
        repeat(choice($._text, $._glued_slash, $._bracket, $._separator, $.context_mark)),
      ),
    context_mark: () => choice("<", ">"),
    _plain_right: ($) => seq($._first, repeat($._atom)),

    _first: ($) =>
      choice($._text, $._glued_slash, $._opening, $._separator, ...marks($, "<", ">")),
    _atom: ($) => choice($._text, $._glued_slash, $._bracket, $._separator, ...marks($, "<", ">")),
    _opening: ($) => choice(...marks($, "(", "[")),
    _bracket: ($) => choice(...marks($, "(", "[")),
    _separator: ($) => choice(...marks($, ")", "]", ",", ":")),
    _text: ($) =>
      choice(
        $.word,
        $.quoted,
        $.angle_name,
        $.bracket_name,
        $.call_mode,
        $.punctuation,
        $.stray_quote,
      ),
    // `//` starts a comment only after a space.
    _glued_slash: ($) => alias(token.immediate(prec(1, "/")), $.punctuation),

    word: () => pattern(`[${LETTER}]([${LETTER}${PRIME}]|_\\{[${LETTER}${PRIME},+-]+\\})*`),
    quoted: () =>
      token(choice(/"[^"\r\n]*"/, /'[^'\r\n]*'/, /[“”„][^“”\r\n]*[“”]/, /[‘’][^‘’\r\n]*[‘’]/)),
    angle_name: () =>
      pattern(`<[${LETTER}]([^${STRUCTURE}]*[^${STRUCTURE}${BLANK}=-])?>[${PRIME}]*`),
    bracket_name: () =>
      pattern(`\\[[^${STRUCTURE}\\[\\](),]+(,[^${STRUCTURE}\\[\\](),]+)+\\][${PRIME}]*`),
    call_mode: () => /\{ *([tT]|(=|<=|>=|≤|≥) *@?\d+) *\}/,
    arrow: () => token(choice("->", "-->", "→", "⟶", "::=")),
    bar: () => /[|∣]/,
    punctuation: () => pattern(`[^${BLANK}${LETTER}${QUOTE}\\r\\n()\\[\\]<>,:|∣→⟶]`),
    stray_quote: () => pattern(`[${QUOTE}]`),
  },
});
