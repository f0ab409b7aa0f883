/** The built-in functions beyond + - × ÷, each with its number of arguments. */
export const ARITY = {
  pi: 0,
  sqrt: 1,
  exp: 1,
  log: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  sinh: 1,
  cosh: 1,
  tanh: 1,
  abs: 1,
  atan2: 2,
  min: 2,
  max: 2,
  pow: 2,
} as const;

export type Elementary = keyof typeof ARITY;

/** Whether each function is undefined somewhere. */
export const PARTIAL: Readonly<Record<Elementary, boolean>> = {
  pi: false,
  sqrt: true,
  exp: false,
  log: true,
  sin: false,
  cos: false,
  tan: true,
  asin: true,
  acos: true,
  atan: false,
  sinh: false,
  cosh: false,
  tanh: false,
  abs: false,
  atan2: true,
  min: false,
  max: false,
  pow: true,
};
