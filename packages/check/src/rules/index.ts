import { enclose } from '../enclose/rule.js';
import { axiom } from './axiom.js';
import { combine } from './combine.js';
import { congruence, rewrite } from './equality.js';
import { linear } from './linear.js';
import { instance, witness } from './quantifiers.js';
import { range } from './range.js';
import { resolve } from './resolve.js';
import type { Rule } from './rule.js';

/** The rules that derive clauses which are true whatever the script says, from earlier steps or from nothing. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({ resolve, linear, combine, rewrite, congruence, instance, witness, axiom, range, enclose }),
);
