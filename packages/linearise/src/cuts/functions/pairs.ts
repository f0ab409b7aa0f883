/**
 * Cuts that relate two applications of one function: equal arguments give equal values, a monotone function keeps or
 * reverses their order, and a wave changes no faster than its argument. An odd or even function is compared
 * with its mirror image too. Applications are sorted by their arguments' values, so only neighbours need comparing.
 */
import { negate, Rational } from '@ksmt/linear';
import { type Constraint, directionOf, type Facts, factsOf, type Node, type Stretch, within } from '@ksmt/terms';
import { enforceSigns, hasSign } from '../products/multiplication.js';
import { neighbours } from '../products/scaling.js';
import type { Round } from '../round.js';
import type { Application } from './enclosure.js';

/** value = f(argument). */
interface Image {
  readonly argument: Node;
  readonly value: Node;
  readonly node: Node;
}

export function isApplication(node: Node): node is Application {
  return node.kind === 'apply' || node.kind === 'call';
}

export function cutByPairs(round: Round, applications: readonly Application[]): void {
  const groups = new Map<Facts, Application[]>();
  for (const node of applications) {
    const facts = factsOf(node);
    if (!groups.get(facts)?.push(node)) groups.set(facts, [node]);
  }
  for (const [facts, group] of groups) {
    // Their lines or a multiplication define these completely.
    if (facts.selects || facts.root) continue;
    if (facts.domain.length === 1) compareImages(round, facts, group);
    else enforceCongruence(round, group);
  }
}

function enforceCongruence(round: Round, group: readonly Application[]): void {
  const byArguments = new Map<string, Application>();
  for (const node of group) {
    const key = node.args.map((arg) => round.values.of(arg)?.toString()).join();
    const twin = byArguments.get(key);
    byArguments.set(key, node);
    if (!twin) continue;
    const differ = node.args.map((arg, i): Constraint => ({
      term: round.graph.sub(arg, twin.args[i]),
      relation: '!=',
    }));
    round.addIfViolated({
      rule: 'congruence',
      subjects: [node, twin],
      alternatives: [...differ, { term: round.graph.sub(node, twin), relation: '=' }],
    });
  }
}

function compareImages(round: Round, facts: Facts, group: readonly Application[]): void {
  const { graph, values } = round;
  const [parity, direction] = [facts.symmetry && (facts.symmetry === 'odd' ? -1 : 1), directionOf(facts)];
  const images = group.map((node): Image => {
    const [argument] = node.args;
    if (!parity || values.of(argument)?.sign() !== -1) return { argument, value: node, node };
    return { argument: graph.neg(argument), value: graph.scale(Rational.of(parity), node), node };
  });
  for (const [{ item: p }, { item: q }] of neighbours(images, (image) => values.of(image.argument))) {
    const [run, rise, subjects] = [graph.sub(q.argument, p.argument), graph.sub(q.value, p.value), [p.node, q.node]];
    const add = (rule: string, ...alternatives: Constraint[]): boolean =>
      round.addIfViolated({ rule, subjects, alternatives });
    round.meter.spend(10);
    if (direction) {
      enforceSigns(round, 'monotonicity', {
        left: run,
        right: graph.constant(Rational.of(direction)),
        product: rise,
        subjects,
      });
      continue;
    }
    if (facts.tolerance === 'x') {
      add('slope', hasSign(run, -1, true), hasSign(graph.sub(run, rise), 1, false));
      add('slope', hasSign(run, -1, true), hasSign(graph.add(run, rise), 1, false));
    } else add('congruence', { term: run, relation: '!=' }, { term: rise, relation: '=' });
    for (const [i, stretch] of [facts.increasing, facts.decreasing].entries()) {
      if (!stretch) continue;
      add(
        'monotonicity',
        hasSign(run, -1, false),
        ...leaves(round, stretch, p, q),
        hasSign(rise, i === 0 ? 1 : -1, true),
      );
    }
  }
}

/** The first argument lies below the stretch, or the second above it. */
function leaves({ graph }: Round, stretch: Stretch, from: Image, to: Image): Constraint[] {
  return [
    ...within(graph, from.argument, { ...stretch, upper: undefined }),
    ...within(graph, to.argument, { ...stretch, lower: undefined }),
  ].map(({ term, relation }) => ({ term, relation: negate(relation) }));
}
