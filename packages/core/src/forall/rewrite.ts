/** The changes that are made to a matrix: values for its variables, and more room or less for its atoms. */
import { negate, type Rational } from '@ksmt/linear';
import { Connective, operandsOf, optionsFor, subexpressions, truth } from '@ksmt/terms';
import type { Expression, Formula, Term } from '@ksmt/terms';
import { rebuilt } from '../form/quantifiers.js';

/** Gives the formula that is to stand for an atom's having the truth value. */
export type Leaf = (atom: Formula, truth: boolean) => Formula;

export const all = (parts: readonly Formula[]): Formula =>
  parts.length === 1 ? parts[0] : new Connective('and', parts);
export const any = (parts: readonly Formula[]): Formula =>
  parts.length === 1 ? parts[0] : new Connective('or', parts);

/** Replaces each part that `imageOf` has an image for. What is shared stays shared, also between calls. */
export function substitution(
  imageOf: (part: Expression) => Expression | undefined,
): <Root extends Expression>(root: Root) => Root {
  const images = new Map<Expression, Expression>();
  const isKnown = (part: Expression): boolean => {
    const image = images.get(part) ?? imageOf(part);
    if (image) images.set(part, image);
    return image !== undefined;
  };
  return <Root extends Expression>(root: Root): Root => {
    for (const part of subexpressions([root], isKnown)) {
      images.set(
        part,
        rebuilt(
          part,
          operandsOf(part).map((operand) => images.get(operand) as Expression),
        ),
      );
    }
    return images.get(root) as Root;
  };
}

/** Spells out that a formula has a truth value, in `and`, `or` and leaves. This is Kleene's logic, by its cases. */
export function spelling(leaf: Leaf): Leaf {
  const claims = new Map<Formula, Formula[]>();
  const claim: Leaf = (formula, value) => claims.get(formula)?.[Number(value)] ?? leaf(formula, value);
  const spell = (formula: Formula, value: boolean): Formula =>
    any(optionsFor(formula, value).map((option) => all(option.map((part) => claim(...part)))));
  return (root, value) => {
    const isKnown = (part: Expression): boolean => !(part instanceof Connective) || claims.has(part);
    for (const part of subexpressions([root], isKnown) as Formula[])
      claims.set(part, [spell(part, false), spell(part, true)]);
    return claim(root, value);
  };
}

/** The claim that the atom has the truth value, weakened by the room as by δ. Negative room tightens an inequality. */
export function withRoom(atom: Formula, value: boolean, room: Rational): Formula {
  const exact = value ? atom : atom.not();
  if (atom.op !== 'compare') return exact;
  const relation = value ? atom.relation : negate(atom.relation);
  const [small, large] = relation[0] === '>' ? atom.args.toReversed() : atom.args;
  if (relation === '=') return room.sign() > 0 ? small.sub(large).between(room.neg(), room) : exact;
  if (relation === '!=') return room.sign() > 0 ? truth(true) : exact;
  // An error bound |t| ≤ e is two inequalities, which are often linear once the variables have values.
  const signed = (side: Term): Term[] => (side.op === 'abs' ? [side.args[0], side.args[0].neg()] : [side]);
  const below = (a: Term, b: Term): Formula => a[relation.length === 1 ? 'lt' : 'le'](room.isZero() ? b : b.add(room));
  return all(signed(small).map((a) => any(signed(large).map((b) => below(a, b)))));
}

/** The parts of the root that have a part that passes the test. */
export function partsAbove(root: Expression, test: (part: Expression) => boolean): Set<Expression> {
  const found = new Set<Expression>();
  for (const part of subexpressions([root])) {
    if (test(part) || operandsOf(part).some((operand) => found.has(operand))) found.add(part);
  }
  return found;
}
