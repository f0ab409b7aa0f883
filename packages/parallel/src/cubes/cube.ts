/** A cube is a conjunction of bounds and literals on declared variables. It is plain data. */
import { Rational } from '@ksmt/core';
import type { OpenCheck } from '@ksmt/smtlib';
import type { Formula } from '@ksmt/terms';

/** With `at`, its sides are `variable ≤ at` and `variable > at`. Without, the variable is Boolean. */
export interface Split {
  readonly variable: string;
  readonly at?: string;
}

export type Cube = readonly (Split & { readonly isAbove: boolean })[];

export function formulasOf(cube: Cube, { variables }: Pick<OpenCheck, 'variables'>): Formula[] {
  return cube.map(({ variable: name, at = '0', isAbove }) => {
    const variable = variables.find((each) => each.name === name);
    if (!variable) throw new RangeError('a cube names a variable that the script does not declare');
    if (variable.sort === 'Bool') return isAbove ? variable : variable.not();
    return isAbove ? variable.gt(Rational.parse(at)) : variable.le(Rational.parse(at));
  });
}
