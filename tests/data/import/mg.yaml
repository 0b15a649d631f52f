gtype: mg
delimiter: ' '
string_delim: '\n'
grammars:
  - nonterminals: ['S', 'Idle']
    terminals: ['x']
    start: 'S'
    productions:
      - {lhs: ['S'], rhs: ['x', 'S']}
      - {lhs: ['S'], rhs: ['x']}
  - nonterminals: ['x']
    terminals: ['S']
    start: 'x'
    productions:
      - {lhs: ['x'], rhs: ['S', 'S', 'x']}
      - {lhs: ['x'], rhs: ['S', 'S']}
control:
  - ['S', 'x']
  - ['Idle', 'x']
