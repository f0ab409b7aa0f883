/**
 * Looks for a solution in which one side of each product has one of a few values (Borralleras and others, "SAT modulo
 * linear arithmetic for solving polynomial constraints", 2012). The values are assumptions of a linear search, and when they
 * fail, each variable of the core gets one more.
 */
import { Rational } from '@ksmt/linear';
import { Cuts } from '@ksmt/linearise';
import type { Node, Task } from '@ksmt/terms';
import type { Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { INPUT } from '../search/clause.js';
import type { Suggestion } from '../simulation/simulation.js';
import { valuesOf } from './cases.js';
import { SideSearch } from './side-search.js';
import type { Sides } from './sides.js';
import type { System } from './system.js';

const SMALL = ['0', '1', '-1', '2', '-2', '1/2', '-1/2', '3', '-3', '4', '-4'];

/** The values to try for a variable: the first few at once, and then one more each time. */
export interface Menu {
  readonly values: readonly Rational[];
  readonly first: number;
}

export function smallMenus({ multipliers, nonNegative }: Sides): Map<Node, Menu> {
  const small = SMALL.map((text) => Rational.parse(text));
  const menuOf = (variable: Node): Menu => {
    const isSigned = nonNegative.has(variable);
    const values = small.filter(
      (value) => (value.isInteger() || !variable.integer) && (value.sign() >= 0 || !isSigned),
    );
    return { values, first: isSigned ? 2 : 3 };
  };
  return new Map(Array.from(multipliers, (variable) => [variable, menuOf(variable)]));
}

/** Only the point's value, for each variable of one side. */
export function menusAt(point: ReadonlyMap<Node, Rational>, side: ReadonlySet<Node>): Map<Node, Menu> {
  return new Map(Array.from(side, (node) => [node, { values: [point.get(node) ?? Rational.ZERO], first: 1 }]));
}

export function* tryValues(
  instance: Instance,
  system: System,
  menus: ReadonlyMap<Node, Menu>,
): Task<never, Suggestion | undefined> {
  const { graph, circuit, atoms, meter } = instance;
  const search = new SideSearch(instance, system.clauses);
  const cuts = new Cuts(graph);
  const domains = new Map<Node, Rational[]>();
  const assumed = new Map<Literal, Node>();
  const widen = (variable: Node): boolean => {
    const { values, first } = menus.get(variable) as Menu;
    const size = Math.max(first, (domains.get(variable)?.length ?? 0) + 1);
    if (size > values.length) return false;
    domains.set(variable, values.slice(0, size));
    const gaps = values.slice(0, size).map((value) => graph.scale(Rational.ONE, variable, value.neg()));
    assumed.set(circuit.or(gaps.map((term) => atoms.abstraction({ term, relation: '=' }))), variable);
    return true;
  };
  for (const variable of menus.keys()) widen(variable);
  for (;;) {
    search.engine.backtrack(0);
    for (const product of system.products) {
      const lemmas = cuts.byCases([product], (factor) => valuesOf(factor, domains), meter);
      for (const lemma of lemmas) search.engine.addRule(search.literalsOf(lemma), INPUT);
      yield;
    }
    const core = yield* search.solve([...assumed.keys()]);
    if (!core) break;
    const widened = core.filter((literal) => widen(assumed.get(literal) as Node));
    if (widened.length === 0) return undefined;
    for (const literal of widened) assumed.delete(literal);
  }
  const literals = search.needed();
  return { literals, point: search.point(literals) };
}
