/**
 * Cuts that relate two applications of one function: equal arguments give equal values, a monotone function keeps or
 * reverses their order, and sine and cosine change no faster than their argument. An odd or even function is compared
 * with its mirror image too. Applications are sorted by their arguments' values, so only neighbours need comparing.
 */
import { Rational } from '@ksmt/linear';
import type { ApplyNode, CallNode, Constraint, Elementary, Node } from '@ksmt/terms';
import { enforceSigns, hasSign } from '../products/multiplication.js';
import { neighbours } from '../products/scaling.js';
import type { Round } from '../round.js';

type Application = ApplyNode | CallNode;

/** value = f(argument). */
interface Image {
  readonly argument: Node;
  readonly value: Node;
  readonly node: Node;
}

type Table = Readonly<Partial<Record<Elementary, number>>>;

/** 1 for strictly increasing, -1 for strictly decreasing. */
const DIRECTION: Table = { exp: 1, log: 1, asin: 1, acos: -1, atan: 1, sinh: 1, tanh: 1 };
/** f(-x) = parity · f(x). */
const PARITY: Table = { sin: -1, cos: 1, tan: -1, asin: -1, atan: -1, sinh: -1, cosh: 1, tanh: -1 };
/** Functions that their facts or a multiplication define completely. */
const DEFINED: readonly Elementary[] = ['pi', 'sqrt', 'abs', 'min', 'max'];

export function isApplication(node: Node): node is Application {
  return node.kind === 'apply' || node.kind === 'call';
}

export function cutByPairs(round: Round, applications: readonly Application[]): void {
  const groups = new Map<unknown, Application[]>();
  for (const node of applications) {
    if (node.kind === 'apply' && DEFINED.includes(node.name)) continue;
    const key = node.kind === 'apply' ? node.name : node.callee;
    if (!groups.get(key)?.push(node)) groups.set(key, [node]);
  }
  for (const group of groups.values()) {
    const [first] = group;
    if (first.kind === 'apply' && first.args.length === 1) compareImages(round, first.name, group);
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

function compareImages(round: Round, name: Elementary, group: readonly Application[]): void {
  const { graph, values } = round;
  const [parity, direction] = [PARITY[name], DIRECTION[name]];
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
    } else if (name === 'sin' || name === 'cos') {
      add('slope', hasSign(run, -1, true), hasSign(graph.sub(run, rise), 1, false));
      add('slope', hasSign(run, -1, true), hasSign(graph.add(run, rise), 1, false));
      add(
        'monotonicity',
        hasSign(run, -1, false),
        ...leavesFirstArc(round, name, p, q),
        hasSign(rise, name === 'sin' ? 1 : -1, true),
      );
    } else add('congruence', { term: run, relation: '!=' }, { term: rise, relation: '=' });
  }
}

/** The sine rises on [-π/2, π/2], and the cosine falls on [0, π]. */
function leavesFirstArc({ graph }: Round, name: 'sin' | 'cos', from: Image, to: Image): Constraint[] {
  const beyond = ({ argument }: Image, halves: number): Node =>
    graph.sub(argument, graph.scale(Rational.of(halves, 2), graph.apply('pi', [])));
  return [
    hasSign(beyond(from, name === 'sin' ? -1 : 0), -1, true),
    hasSign(beyond(to, name === 'sin' ? 1 : 2), 1, true),
  ];
}
