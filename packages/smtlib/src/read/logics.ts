/** A logic restricts nothing. It only says what a numeral is, and whether a declaration may name a built-in function. */

export function isKnownLogic(logic: string): boolean {
  return /ALL|UF|[IR]DL|[LN](I|R|IR)A|NTA/.test(logic);
}

export function hasRealNumerals(logic = ''): boolean {
  return /RDL|[LN]RA|NTA/.test(logic);
}

/** In MathSAT's `QF_NTA`, scripts declare `sin`, `exp` and `pi` before they use them. */
export function declaresBuiltins(logic = ''): boolean {
  return logic.endsWith('NTA');
}
