gtype: eol
delimiter: ';'
grammar:
  nonterminals: ['T']
  terminals: ['no']
  start: 'T'
  productions:
    - lhs: ['T']
      rhs: ['T', 'T', 'T']
    - lhs: ['T']
      rhs: ['no']
