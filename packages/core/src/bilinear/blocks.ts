/**
 * A conjunction of a bilinear system as linear programs in the multipliers, whose entries are linear in the parameters. It
 * falls into blocks that share no multiplier: in a template, one for each implication.
 */
import { Rational } from '@ksmt/linear';
import { asSum, constantOf, variablesOf, type Constraint, type Graph, type Node, type Summand } from '@ksmt/terms';

/** Σ entry · variable ⋄ 0, where a variable is a multiplier or the constant 1. */
export interface Row {
  readonly constraint: Constraint;
  readonly relation: '<' | '<=' | '=';
  readonly entries: ReadonlyMap<Node, Node>;
}

export interface Column {
  /** Its variable is the constant 1. */
  readonly isOne: boolean;
  readonly entries: { readonly row: number; readonly entry: Node }[];
  /** The variables of the entries. */
  readonly parameters: Set<Node>;
  /** A constraint that keeps the variable at or above zero, and one that keeps it at or below. */
  above?: Row;
  below?: Row;
}

export interface Block {
  /** The strict ones first, and the equations last. Those that only give a variable a sign are with its column. */
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
}

/** The sign that a column's variable has unless it is zero, or 0 if it may have either. */
export function signOf({ isOne, above, below }: Column): number {
  return isOne || above ? 1 : below ? -1 : 0;
}

/** The sign of a column's variable if that is not zero, or else 0. */
export function strictSignOf(column: Column): number {
  return column.isOne || (column.above ?? column.below)?.relation === '<' ? signOf(column) : 0;
}

export class Blocks {
  private readonly graph: Graph;
  private readonly parameters: ReadonlySet<Node>;
  private readonly one: Node;
  private readonly rows = new Map<Constraint, Row>();

  constructor(graph: Graph, parameters: ReadonlySet<Node>) {
    this.graph = graph;
    this.parameters = parameters;
    this.one = graph.constant(Rational.ONE);
  }

  /** Leaves out disequations, and constraints without a multiplier. */
  of(constraints: readonly Constraint[]): Block[] {
    const left = new Set(constraints.filter(({ relation }) => relation !== '!=').map((each) => this.#rowOf(each)));
    const byVariable = new Map<Node, Row[]>();
    for (const row of left) {
      for (const variable of row.entries.keys())
        if (!byVariable.get(variable)?.push(row)) byVariable.set(variable, [row]);
    }
    byVariable.delete(this.one);
    const blocks: Block[] = [];
    for (const first of byVariable.keys()) {
      const [variables, rows] = [new Set([first]), [] as Row[]];
      for (const variable of variables) {
        for (const row of byVariable.get(variable)?.filter((each) => left.delete(each)) ?? []) {
          rows.push(row);
          for (const other of row.entries.keys()) variables.add(other);
        }
        byVariable.delete(variable);
      }
      blocks.push(this.#arrange(rows, variables));
    }
    return blocks;
  }

  #arrange(all: readonly Row[], variables: ReadonlySet<Node>): Block {
    const columns = new Map<Node, Column>();
    for (const node of variables) columns.set(node, { isOne: node === this.one, entries: [], parameters: new Set() });
    const rows: Row[] = [];
    for (const row of ['<', '<=', '='].flatMap((kind) => all.filter(({ relation }) => relation === kind))) {
      for (const [variable, entry] of row.entries) {
        const column = columns.get(variable) as Column;
        const sign = row.entries.size === 1 && constantOf(entry)?.sign();
        if (sign && (sign < 0 || row.relation === '=')) column.above ??= row;
        if (sign && (sign > 0 || row.relation === '=')) column.below ??= row;
        if (sign) continue;
        if (rows.at(-1) !== row) rows.push(row);
        column.entries.push({ row: rows.length - 1, entry });
        for (const { node } of asSum(entry).summands) column.parameters.add(node);
      }
    }
    return { rows, columns: [...columns.values()] };
  }

  #rowOf(constraint: Constraint): Row {
    let row = this.rows.get(constraint);
    if (!row) this.rows.set(constraint, (row = this.#read(constraint)));
    return row;
  }

  #read(constraint: Constraint): Row {
    const { graph, one, parameters } = this;
    const term = constraint.relation.startsWith('>') ? graph.neg(constraint.term) : constraint.term;
    const parts = new Map<Node, Summand[]>();
    for (const { coefficient, node } of this.#summandsOf(term)) {
      const factors = node.kind === 'product' ? node.factors.map((factor) => factor.node) : [node];
      const entry = factors.find((factor) => parameters.has(variablesOf([factor])[0])) ?? one;
      for (const other of this.#summandsOf(factors.find((factor) => factor !== entry) ?? one)) {
        const part = { coefficient: coefficient.mul(other.coefficient), node: entry };
        if (!parts.get(other.node)?.push(part)) parts.set(other.node, [part]);
      }
    }
    const relation = constraint.relation.replace('>', '<') as Row['relation'];
    return {
      constraint,
      relation,
      entries: new Map(Array.from(parts, ([variable, sum]) => [variable, graph.sum(sum)])),
    };
  }

  #summandsOf(node: Node): readonly Summand[] {
    const { constant, summands } = asSum(node);
    return constant.isZero() ? summands : [...summands, { coefficient: constant, node: this.one }];
  }
}
