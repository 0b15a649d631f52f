; Later patterns win. The language server's semantic tokens refine these colours, since only the
; whole file tells how a word splits into symbols.

(word) @string
(quoted) @string
(punctuation) @string

((word) @type
  (#match? @type "^[A-Z]"))
(angle_name) @type
(bracket_name) @type

((word) @constant.builtin
  (#any-of? @constant.builtin "ε" "ϵ" "ɛ" "λ" "𝜀" "𝜖" "𝜆" "eps" "epsilon" "lambda"))

(directive_name) @keyword
(label) @label
(call_mode) @attribute
(arrow) @operator
(bar) @operator
(context_mark) @operator

(tuple ["(" ")"] @punctuation.bracket)
(tuple "," @punctuation.delimiter)
(matrix ["[" "]"] @punctuation.bracket)
(matrix "," @punctuation.delimiter)

(comment) @comment
(test_keyword) @keyword
(test_string) @string
