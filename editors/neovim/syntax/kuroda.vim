" Colours for when the tree-sitter parser is not built. The server's semantic tokens refine them,
" since only the whole file tells how a word splits into symbols.
if exists('b:current_syntax')
  finish
endif

syntax match kurodaTerminal /[^[:space:][:upper:]()[\],]['’′]*/
syntax match kurodaNonterminal /[[:upper:]][[:alnum:]_'’′]*/
syntax match kurodaNonterminal /<\w[^<>|:"]*>/
syntax match kurodaTerminal /"[^"]*"\|'[^']*'\|[“„][^“”]*[“”]\|‘[^‘’]*’/
syntax match kurodaEmpty /[εϵɛλ𝜀𝜖𝜆]\|\<\%(eps\|epsilon\|lambda\)\>/
syntax match kurodaOperator /--\?>\|::=\|[→⟶|∣]/
syntax match kurodaLabel /^\s*\%(\d\+[.)]\|(\d\+)\|\w[[:alnum:]_.-]*:\)\ze\s/
syntax match kurodaDirective /^\s*%\a[[:alnum:]_-]*/
syntax match kurodaComment +\%(^\|\s\)\@1<=//.*\|^\s*#.*+ contains=@Spell
syntax match kurodaTestKeyword +\c^\s*\%(//\|#\)\s*\%(accept\|reject\|test\):+
      \ nextgroup=kurodaTestString
syntax match kurodaTestString /.*/ contained

highlight default link kurodaTerminal String
highlight default link kurodaNonterminal Type
highlight default link kurodaEmpty Constant
highlight default link kurodaOperator Operator
highlight default link kurodaLabel Label
highlight default link kurodaDirective Keyword
highlight default link kurodaComment Comment
highlight default link kurodaTestKeyword Keyword
highlight default link kurodaTestString String

let b:current_syntax = 'kuroda'
