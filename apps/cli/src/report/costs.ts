/** The optima of a `.dr` file, which has no command to ask for them. */
import type { Result } from '@ksmt/core';
import type { Request } from '../usage/request.js';
import { decimalOf } from './decimal.js';
import { showsModel } from './model.js';
import { describeOptimum, optimaOf } from './objectives.js';

const DIGITS = 17;

/** `costs` has the terms as they were written. dReal's line is given only for a minimum that was found. */
export function describeCosts(request: Request, result: Result, costs: readonly string[]): string[] {
  const isDreal = request.dialect === 'dreal';
  if (isDreal && !showsModel(request)) return [];
  return optimaOf(result)
    .slice(0, costs.length)
    .flatMap((optimum, i) => {
      const value = isDreal && optimum.status === 'closed' && 'model' in result && result.model.value(optimum.term);
      if (value) return `Found minimum for ${costs[i]} is ${decimalOf(value, DIGITS)}`;
      const line = `; ${costs[i]}: ${describeOptimum(optimum)}${optimum.status === 'open' ? ', and the gap is open' : ''}`;
      return request.presets[':smtlib2-compliant'] === 'true' ? [] : line;
    });
}
