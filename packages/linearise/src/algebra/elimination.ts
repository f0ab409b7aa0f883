/**
 * Removes variables from claims on terms, where polynomials cannot: inside the arguments of functions. An equation
 * that has the variable as a summand and nowhere else defines it. And a variable that is nowhere more than a summand
 * can be eliminated from inequalities too, by adding each lower bound to each upper one (Fourier and Motzkin).
 */
import { asSum, childrenOf, isolatedSummands, nodesBelow, solveFor, variablesOf, type Node } from '@ksmt/terms';
import type { Task } from '@ksmt/terms';
import { addSigns, ANY_SIGN, multiplySigns, NON_ZERO, POSITIVE, signsOfNumber, ZERO, type Claim } from './claim.js';
import { replace } from './rewriting.js';
import type { Workspace } from './workspace.js';

/** The variables that occur in the terms other than as summands. */
function buriedVariables(terms: readonly Node[]): Set<Node> {
  return new Set(variablesOf(terms.flatMap((term) => asSum(term).summands).flatMap(({ node }) => childrenOf(node))));
}

/** Substitutes for the variables that occur in the argument of a function. The last one removed comes first. */
export function* substituteInArguments(
  space: Workspace,
  given: readonly Claim[],
): Task<never, { claims: readonly Claim[]; removed: [variable: Node, value: Node][] }> {
  const removed: [Node, Node][] = [];
  for (let claims = given; ;) {
    const applications = nodesBelow(claims.map(({ term }) => term)).filter((node) => 'args' in node);
    const inArguments = new Set<Node>(variablesOf(applications));
    const step = substituteOne(space, claims, (variable) => inArguments.has(variable));
    yield;
    if (!step) return { claims, removed };
    claims = step.claims;
    removed.unshift([step.variable, step.value]);
  }
}

/** Substitutes for the first wanted variable that an equation defines, and reports the term put in its place. */
export function substituteOne(
  space: Workspace,
  claims: readonly Claim[],
  isWanted: (variable: Node) => boolean,
): { claims: Claim[]; variable: Node; value: Node } | undefined {
  const equations = claims.filter(({ signs }) => signs === ZERO);
  for (const equation of equations.sort((a, b) => Number(b.term.linear) - Number(a.term.linear))) {
    space.effort.spend(2 + childrenOf(equation.term).length);
    const summand = isolatedSummands(equation.term).findLast(({ node }) => isWanted(node));
    if (!summand) continue;
    const variable = summand.node;
    const value = solveFor(space.graph, summand, equation.term);
    return { claims: replace(space, claims, variable, value, equation.why), variable, value };
  }
  return undefined;
}

/** Claims that follow from these, without the variables that are nowhere more than summands, as far as that is cheap. */
export function* removeSummands(space: Workspace, given: readonly Claim[]): Task<never, readonly Claim[]> {
  for (let claims = given; ; yield) {
    const buried = buriedVariables(claims.map(({ term }) => term));
    const next = substituteOne(space, claims, (variable) => !buried.has(variable))?.claims ?? projectOne(space, claims);
    if (!next) return claims;
    claims = next;
  }
}

/** Claims that follow from these and have one variable less, if that takes few more of them. */
export function projectOne(space: Workspace, claims: readonly Claim[]): Claim[] | undefined {
  const terms = claims.map(({ term }) => term);
  const buried = buriedVariables(terms);
  for (const variable of variablesOf(terms).filter((node) => !buried.has(node))) {
    const [lower, upper, rest]: Claim[][] = [[], [], []];
    space.effort.spend(claims.length);
    for (const claim of claims) {
      const coefficient = asSum(claim.term).summands.find(({ node }) => node === variable)?.coefficient;
      if (!coefficient) rest.push(claim);
      else if (claim.signs !== NON_ZERO) {
        const signs = multiplySigns(signsOfNumber(coefficient.sign()), claim.signs);
        const term = space.graph.scale(coefficient.inverse(), claim.term);
        (signs & POSITIVE ? lower : upper).push({ term, signs, why: claim.why });
      }
    }
    if (lower.length * upper.length > lower.length + upper.length + 2) continue;
    const sums = lower.flatMap((low) =>
      upper.map((high) => ({
        term: space.graph.sub(low.term, high.term),
        signs: addSigns(low.signs, multiplySigns(signsOfNumber(-1), high.signs)),
        why: low.why | high.why,
      })),
    );
    return [...rest, ...sums.filter(({ signs }) => signs !== ANY_SIGN)];
  }
  return undefined;
}
