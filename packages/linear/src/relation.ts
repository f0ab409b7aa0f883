/** The six ways to compare a number with zero. */

export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>';

const NEGATED = { '<': '>=', '<=': '>', '=': '!=', '!=': '=', '>=': '<', '>': '<=' } as const;
const MIRRORED = { '<': '>', '<=': '>=', '=': '=', '!=': '!=', '>=': '<=', '>': '<' } as const;

/** The relation that holds exactly when this one does not. */
export function negate(relation: Relation): Relation {
  return NEGATED[relation];
}

/** The relation that holds once both sides are multiplied by -1, or swapped. */
export function mirror(relation: Relation): Relation {
  return MIRRORED[relation];
}

/** Whether a number with this sign stands in the relation to zero. */
export function signSatisfies(sign: number, relation: Relation): boolean {
  if (sign < 0) return relation === '<' || relation === '<=' || relation === '!=';
  if (sign > 0) return relation === '>' || relation === '>=' || relation === '!=';
  return relation === '=' || relation === '<=' || relation === '>=';
}
