/**
 * The user's numeric variables as nodes, and the elimination of those that a permanent equation x = a·y + b or x = b
 * defines. Longer equations stay in the simplex, since substituting them would make the other atoms dense.
 */
import { Rational } from '@ksmt/linear';
import { asSum, constantOf, solveFor } from '@ksmt/terms';
import type { Comparison, Formula, Graph, Meter, Node, Term, Variable, VariableNode } from '@ksmt/terms';

/** An equation with more operations than this is not looked at. */
const MAX_OPERATIONS = 48;
/** A value can make a product linear, and so another equation fit; that is followed this many times. */
const ROUNDS = 8;

/** `variable` was replaced by `value`, because of an equation whose sides differ by `difference`. */
export interface Elimination {
  readonly difference: Node;
  readonly variable: VariableNode;
  readonly value: Node;
}

export class Variables {
  private readonly graph: Graph;
  private readonly nodes = new Map<string, VariableNode>();
  private readonly definitions = new Map<Node, Node>();
  /** Variables that an atom may mention already: it is too late to eliminate these. */
  private readonly used = new Set<Node>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The node to put in the variable's place. */
  use(variable: Variable): Node {
    const node = this.#resolve(this.#nodeOf(variable));
    this.used.add(soleVariable(node) ?? node);
    return node;
  }

  /** Each variable's key, with the constant or the function of one variable that stands for it. */
  entries(): [string, Node][] {
    return Array.from(this.nodes, ([key, node]) => [key, this.#resolve(node)]);
  }

  /** The formulas must be asserted for good. */
  eliminate(formulas: readonly Formula[], meter: Meter): Elimination[] {
    const eliminations: Elimination[] = [];
    let equations = equationsOf(formulas);
    for (let round = 0, before = -1; round < ROUNDS && before < eliminations.length; round++) {
      before = eliminations.length;
      equations = equations.filter((equation) => {
        meter.spend(5);
        const elimination = this.#solve(equation);
        if (!elimination) return true;
        this.definitions.set(elimination.variable, elimination.value);
        eliminations.push(elimination);
        return false;
      });
    }
    return eliminations;
  }

  #solve({ args }: Comparison): Elimination | undefined {
    const fuel = { left: MAX_OPERATIONS };
    const [left, right] = args.map((side) => this.#polynomial(side, fuel));
    const difference = left && right && this.graph.sub(left, right);
    if (!difference?.linear) return undefined;
    const { summands } = asSum(difference);
    if (summands.length > 2) return undefined;
    for (const summand of summands.toReversed()) {
      const variable = summand.node;
      if (variable.kind !== 'variable' || this.used.has(variable)) continue;
      const value = solveFor(this.graph, summand, difference);
      if (value.integer || !variable.integer) return { difference, variable, value };
    }
    return undefined;
  }

  /** The term's node, if it is a small polynomial. The fuel bounds the depth of the recursion. */
  #polynomial(term: Term, fuel: { left: number }): Node | undefined {
    if (term.op === 'constant') return this.graph.constant(term.value);
    if (term.op === 'variable') return this.#resolve(this.#nodeOf(term));
    if (term.op !== '+' && term.op !== '-' && term.op !== '*' && term.op !== '/') return undefined;
    if ((fuel.left -= term.args.length) < 0) return undefined;
    const args = term.args.map((arg) => this.#polynomial(arg, fuel));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    if (term.op === '*') return this.graph.product(args.map((node) => ({ node, exponent: 1 })));
    if (term.op === '/') {
      const divisor = constantOf(args[1]);
      return divisor && !divisor.isZero() ? this.graph.scale(divisor.inverse(), args[0]) : undefined;
    }
    const subtracted = (i: number): boolean => term.op === '-' && (i > 0 || args.length === 1);
    return this.graph.sum(args.map((node, i) => ({ coefficient: Rational.of(subtracted(i) ? -1 : 1), node })));
  }

  #nodeOf(variable: Variable): VariableNode {
    const { key } = variable;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = this.graph.variable(variable.name, variable.sort === 'Int')));
    return node;
  }

  /** Follows the chain of definitions to its end, and shortens it for the next time. */
  #resolve(start: Node): Node {
    const chain: Node[] = [];
    for (let at: Node | undefined = start; at && this.definitions.has(at);) {
      chain.push(at);
      at = soleVariable(this.definitions.get(at) ?? at);
    }
    for (const variable of chain.reverse()) {
      const value = this.definitions.get(variable) ?? variable;
      const image = (node: Node): Node => this.definitions.get(node) ?? node;
      this.definitions.set(variable, value.kind === 'variable' ? image(value) : this.graph.rebuild(value, image));
    }
    return this.definitions.get(start) ?? start;
  }
}

function soleVariable(node: Node): Node | undefined {
  return asSum(node).summands.at(0)?.node;
}

/** The equations among the formulas' conjuncts. */
function equationsOf(formulas: readonly Formula[]): Comparison[] {
  const conjuncts = new Set(formulas);
  const equations: Comparison[] = [];
  for (const formula of conjuncts) {
    if (formula.op === 'and') for (const conjunct of formula.args) conjuncts.add(conjunct);
    else if (formula.op === 'compare' && formula.relation === '=') equations.push(formula);
  }
  return equations;
}
