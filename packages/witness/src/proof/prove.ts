/**
 * Proves that a reduced conjunction has a solution, in three steps.
 *
 * 1. A square system of equations has a zero u in a tiny box: by Krawczyk's test, or by a change of sign.
 * 2. The substitutions, last to first, extend u to a point x and the box to one around x. Their terms are defined on
 *    the box, and so are those of the constraints. Each constraint's term therefore has, at x, the value that its
 *    reduced term has at u.
 * 3. Each reduced term has the right sign on the whole box, or vanishes wherever the equations hold.
 */
import { Rational, signSatisfies } from '@ksmt/linear';
import { components, encloseOver, linearValue, meets, variablesOf } from '@ksmt/terms';
import type { Node, Point, VariableNode } from '@ksmt/terms';
import type { Reduction, Setting } from '../exact/reduction.js';
import { shortBetween } from '../exact/rounding.js';
import { Screen } from '../numeric/screen.js';
import { type Box, type Span, type Witness } from '../witness.js';
import { Consequences } from './consequences.js';
import { krawczyk } from './krawczyk.js';
import { findRoot, refineRoot, type Root } from './newton.js';
import { bracketRoot } from './sign-change.js';

/** The boxes' relative widths, as powers of 1/2. The second is for constraints that pass very near the solution. */
const PRECISIONS = [136, 640];

/** Equations that share no variable with the others. */
interface Block {
  readonly equations: readonly Node[];
  readonly root: Root | undefined;
}

/** The equations are as many as the free variables. Only a thorough proof goes on to the higher precision. */
export function prove(reduction: Reduction, equations: readonly Node[], isThorough: boolean): Witness | undefined {
  const { estimate, meter } = reduction.setting;
  const blocks = components(equations, (equation) => equation).map((part) => ({
    equations: part,
    root: findRoot(part, estimate, meter),
  }));
  if (!isPlausible(reduction, blocks)) return undefined;
  const consequences = new Consequences(reduction.setting.graph, equations, meter);
  for (const bits of PRECISIONS.slice(0, isThorough ? 2 : 1)) {
    const zeros = encloseZeros(blocks, reduction.setting, bits);
    if (!zeros) return undefined;
    const holds = holdsAtZero(reduction, zeros, consequences, bits);
    if (holds === false) return undefined;
    const box = holds ? extend(reduction, zeros, bits) : undefined;
    const witness = box && witnessIn(reduction, box);
    if (witness) return witness;
  }
  return undefined;
}

function isPlausible({ constraints, setting }: Reduction, blocks: readonly Block[]): boolean {
  const estimate = new Map(setting.estimate);
  for (const { root } of blocks) root?.unknowns.forEach((variable, j) => estimate.set(variable, root.x[j]));
  const slack = blocks.every(({ root }) => root) ? 0 : 1e-6;
  return new Screen(constraints, setting.meter).admits(estimate, slack);
}

function encloseZeros(blocks: readonly Block[], { graph, estimate, meter }: Setting, bits: number): Box | undefined {
  const box = new Map<VariableNode, Span>();
  for (const { equations, root } of blocks) {
    const [variable, ...others] = variablesOf(equations);
    const centre = root && refineRoot(root, bits, meter);
    let part = centre && krawczyk(graph, root, centre, bits, meter);
    if (!part && equations.length === 1 && others.length === 0) {
      part = bracketRoot(equations[0], variable, root?.x[0] ?? estimate.get(variable) ?? 0, bits, meter);
    }
    if (!part) return undefined;
    for (const [unknown, span] of part) box.set(unknown, span);
  }
  return box;
}

/** Whether the reduced constraints hold at the zero in the box. Undefined if a narrower box may tell. */
function holdsAtZero(reduction: Reduction, box: Box, consequences: Consequences, bits: number): boolean | undefined {
  const spans = encloseOver(reduction.terms, box, bits + 64, reduction.setting.meter);
  const open = [];
  for (const [i, constraint] of reduction.constraints.entries()) {
    const span = spans[i];
    const signs = [-1, 0, 1].filter((sign) => !span || (span.lower.sign() <= sign && sign <= span.upper.sign()));
    const good = signs.filter((sign) => signSatisfies(sign, constraint.relation));
    if (good.length === 0) return false;
    if (!span || good.length < signs.length) open.push(constraint);
  }
  const enclose = (term: Node): Span | undefined => encloseOver([term], box, bits + 64, reduction.setting.meter)[0];
  for (const { term, relation } of open) {
    if (!consequences.vanishes(term) && !consequences.vanishesNear(term, enclose)) return undefined;
    if (!signSatisfies(0, relation)) return false;
  }
  return true;
}

/** The box on all variables, if every term is defined on it. */
function extend({ substitutions, setting }: Reduction, zeros: Box, bits: number): Box | undefined {
  const box = new Map(zeros);
  for (const substitution of substitutions.toReversed()) {
    const spans = encloseOver([...substitution.values()], box, bits + 64, setting.meter);
    for (const [i, variable] of [...substitution.keys()].entries()) {
      const span = spans[i];
      if (!span) return undefined;
      box.set(variable, span);
    }
  }
  const partial = setting.constraints.map(({ term }) => term).filter((term) => term.partial);
  return encloseOver(partial, box, bits + 64, setting.meter).includes(undefined) ? undefined : box;
}

function witnessIn(reduction: Reduction, box: Box): Witness | undefined {
  const { constraints, meter } = reduction.setting;
  const point = pointIn(reduction, box);
  // Where a short fraction lies in a box this small, it is probably the solution itself.
  const isShort = [...box].every(
    ([x, { lower, upper }]) => lower.equals(upper) || (point.get(x)?.bitLength() ?? 0) < 128,
  );
  const mayBeExact = isShort || constraints.every(({ relation }) => relation !== '=');
  if (mayBeExact && meets(constraints, point, Rational.ZERO, meter)) return { kind: 'exact', point };
  return meets(constraints, point, Rational.of(1n, 10n ** 30n), meter) ? { kind: 'proved', point, box } : undefined;
}

/** A variable that was replaced by a linear term takes that term's exact value, so that linear equations hold. */
function pointIn({ free, substitutions }: Reduction, box: Box): Point {
  const pick = (variable: VariableNode): Rational => {
    const { lower, upper } = box.get(variable) as Span;
    return lower.equals(upper) ? lower : shortBetween(lower, upper);
  };
  const point = new Map(free.map((variable) => [variable, pick(variable)]));
  for (const substitution of substitutions.toReversed()) {
    for (const [variable, term] of substitution)
      point.set(variable, term.linear ? linearValue(term, (x) => point.get(x)!) : pick(variable));
  }
  return point;
}
