/**
 * The equations, solved for the basic variables. A variable is structural (given by the user) or a slack (defined as
 * a sum of structural ones). SMT problems have far more slacks than structural variables, so only the basic
 * structural variables have a row here. The row of a basic slack follows from its definition when it is wanted, which
 * is once a pivot; keeping it up to date would cost something at every pivot.
 */
import { Rational } from '@ksmt/linear';
import { Columns } from './columns.js';
import { PAST_THE_END, Row, type Summand } from './row.js';

export class Tableau {
  /** For a slack, the equation between it and structural variables. */
  readonly definitions: (Row | undefined)[] = [];
  /** For a structural variable, the slacks whose definitions hold it. */
  readonly occurrences: number[][] = [];
  /** For a basic structural variable, the equation between it and non-basic variables. */
  readonly rows: (Row | undefined)[] = [];
  readonly isBasic: boolean[] = [];
  readonly columns = new Columns(this.rows);
  /** Microseconds of work, roughly, that have not been reported yet. */
  work = 0;

  /** Rows whose memory is free for others. */
  private readonly unused: Row[] = [];
  private derived = new Row();
  private spare = new Row();

  get size(): number {
    return this.isBasic.length;
  }

  addStructural(): number {
    this.definitions.push(undefined);
    this.occurrences.push([]);
    this.rows.push(undefined);
    this.columns.addVariable();
    return this.isBasic.push(false) - 1;
  }

  addSlack(sum: readonly Summand[]): number {
    const summands = this.overStructurals(sum);
    const slack = this.addStructural();
    const definition = Row.of([...summands, { variable: slack, coefficient: Rational.ONE.neg() }]);
    for (let index = 0; index < definition.size - 1; index++) this.occurrences[definition.variables[index]].push(slack);
    this.definitions[slack] = definition;
    this.isBasic[slack] = true;
    return slack;
  }

  /** The same sum, with each slack replaced by its definition and each variable named once. */
  overStructurals(sum: readonly Summand[]): Summand[] {
    const total = new Map<number, Rational>();
    const add = (variable: number, amount: Rational): unknown =>
      total.set(variable, total.get(variable)?.add(amount) ?? amount);
    for (const { variable, coefficient } of sum) {
      const parts = this.definitions[variable]?.solvedFor(variable);
      if (!parts) add(variable, coefficient);
      else for (const part of parts) add(part.variable, part.coefficient.mul(coefficient));
    }
    return Array.from(total, ([variable, coefficient]) => ({ variable, coefficient }));
  }

  /** The equation between a basic variable and non-basic ones. It is overwritten by the next call. */
  rowOf(basic: number): Row {
    const definition = this.definitions[basic];
    this.derived.copy(definition ?? (this.rows[basic] as Row));
    for (let index = 0; definition && index < definition.size; index++) {
      const variable = definition.variables[index];
      const row = this.rows[variable];
      if (row) this.derived = this.#substitute(this.derived, variable, row);
    }
    return this.derived;
  }

  /** Exchanges a basic variable for a non-basic one of its row, which must be what `rowOf` last gave. */
  pivot(leaving: number, entering: number, row: Row): void {
    if (this.rows[leaving]) this.#removeRow(leaving);
    const owners = this.columns.read(entering);
    for (let index = 0, count = this.columns.sizes[entering]; index < count; index++) {
      const before = this.rows[owners[index]] as Row;
      const after = this.#substitute(before, entering, row);
      this.rows[owners[index]] = after;
      this.#updateColumns(owners[index], before, after);
    }
    this.isBasic[leaving] = false;
    this.isBasic[entering] = true;
    if (!this.definitions[entering]) this.#insertRow(entering, row);
  }

  /** The result takes the place of the target, whose memory serves the next call. */
  #substitute(target: Row, variable: number, source: Row): Row {
    const result = this.spare;
    result.eliminate(variable, target, source);
    this.spare = target;
    this.work += 0.1 + result.cost;
    return result;
  }

  #removeRow(owner: number): void {
    const row = this.rows[owner] as Row;
    for (let index = 0; index < row.size; index++) {
      if (row.variables[index] !== owner) this.columns.remove(row.variables[index]);
    }
    this.rows[owner] = undefined;
    this.unused.push(row);
  }

  #insertRow(owner: number, source: Row): void {
    const row = this.unused.pop() ?? new Row(source.size);
    row.copy(source);
    this.rows[owner] = row;
    for (let index = 0; index < row.size; index++) {
      if (row.variables[index] !== owner) this.columns.add(row.variables[index], owner);
    }
  }

  #updateColumns(owner: number, before: Row, after: Row): void {
    for (let i = 0, j = 0; i < before.size || j < after.size;) {
      const old = i < before.size ? before.variables[i] : PAST_THE_END;
      const fresh = j < after.size ? after.variables[j] : PAST_THE_END;
      if (old <= fresh) i++;
      if (fresh <= old) j++;
      if (old < fresh) this.columns.remove(old);
      else if (fresh < old) this.columns.add(fresh, owner);
    }
  }
}
