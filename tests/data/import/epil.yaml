gtype: epil
grammar:
  nonterminals: ['S', 'A']
  terminals: ['first', 'next']
  start: 'S'
  environment: [1, 0]
  productions:
    - {lhs: ['S'], rhs: ['A', 'A']}
    - {lhs: ['A'], rhs: ['A', 'A']}
    - {lhs: ['A'], rhs: ['first'], lenv: ['g'], renv: []}
    - {lhs: ['A'], rhs: ['next'], lenv: ['A']}
