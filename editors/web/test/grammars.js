export const ANBN = "S -> a S b | ε\n// accept: aabb\n// reject: aab";

/** A counter of 64 bits, which must overflow before the word is written. */
export const ENDLESS = `S -> L Q Q Q Q Q Q Q Q I R
Q -> Z Z Z Z Z Z Z Z
Z I -> O G
O I -> I Z
G Z -> Z G
G R -> I R
L I -> E
E Z -> E
E R -> a`;

export const JFLAP = `<?xml version="1.0" encoding="UTF-8"?><structure><type>grammar</type>
<production><left>S</left><right>aSb</right></production>
<production><left>S</left><right/></production></structure>`;
