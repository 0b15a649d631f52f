---
gtype: sc
grammar:
  nonterminals: ['S', 'L', 'R']
  terminals: ['(', ',', 'X']
  start: 'S'
  productions:
    - lhs: ['S']
      rhs: ['L', 'R']
    - lhs: ['L', 'R']
      rhs: [['(', 'L'], ['X', 'R']]
    - lhs: ['L', 'R']
      rhs: [[','], []]
...
