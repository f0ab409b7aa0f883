/** The built-in functions beyond + - × ÷. All that the solver knows of one is in its row. */
import type { Primitive } from './primitive.js';
import { ALGEBRAIC } from './rows/algebraic.js';
import { ANGLES } from './rows/angles.js';
import { CIRCULAR } from './rows/circular.js';
import { EXPONENTIAL } from './rows/exponential.js';
import { SPECIAL } from './rows/special.js';

const ROWS = { ...ALGEBRAIC, ...EXPONENTIAL, ...CIRCULAR, ...ANGLES, ...SPECIAL };

export type Elementary = keyof typeof ROWS;

export const PRIMITIVES: Readonly<Record<Elementary, Primitive>> = ROWS;

/** The number of arguments of each. */
export const ARITY = Object.fromEntries(Object.entries(ROWS).map(([name, { domain }]) => [name, domain.length])) as {
  readonly [Name in Elementary]: (typeof ROWS)[Name]['domain']['length'];
};
