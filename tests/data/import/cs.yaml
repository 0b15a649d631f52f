# As many 0 as 1
gtype: cs
delimiter: ' '
grammar:
  nonterminals: [top, Zero, One, 'x y']
  terminals: [0, 1]
  start: top
  productions:
    - {lhs: [top], rhs: &pair [Zero, One]}
    - {lhs: [top], rhs: [top, 'x y']}
    - {lhs: ['x y'], rhs: *pair}
    - {lhs: *pair, rhs: [One, Zero]}
    - {lhs: [Zero], rhs: [0]}
    - {lhs: [One], rhs: [1]}
