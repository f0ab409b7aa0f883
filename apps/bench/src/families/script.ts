/** Writes SMT-LIB that every solver reads: no dialect, and no power operator. */

export interface Generated {
  readonly name: string;
  readonly script: string;
}

/** Each variable with its bounds. */
export type Box = Readonly<Record<string, readonly [number, number]>>;

/** Variables that are given by name alone have no bounds. */
export function script(
  logic: string,
  box: Box | string[],
  assertions: readonly string[],
  status?: 'sat' | 'unsat',
): string {
  const [names, variables] = Array.isArray(box) ? [box, []] : [Object.keys(box), Object.entries(box)];
  return [
    `(set-logic ${logic})`,
    ...(status ? [`(set-info :status ${status})`] : []),
    ...names.map((name) => `(declare-fun ${name} () Real)`),
    ...variables.map(
      ([name, [lower, upper]]) => `(assert (and (<= ${decimal(lower)} ${name}) (<= ${name} ${decimal(upper)})))`,
    ),
    ...assertions.map((assertion) => `(assert ${assertion})`),
    '(check-sat)\n',
  ].join('\n');
}

export function decimal(value: number, places = 4): string {
  const digits = Math.abs(value)
    .toFixed(places)
    .replace(/(?<=\.\d+)0+$/, '');
  return value < 0 ? `(- ${digits})` : digits;
}

export function sum(terms: readonly string[]): string {
  return terms.length === 1 ? terms[0] : `(+ ${terms.join(' ')})`;
}

export function square(term: string): string {
  return `(* ${term} ${term})`;
}

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function cube(names: readonly string[], lower: number, upper: number): Box {
  return Object.fromEntries(names.map((name) => [name, [lower, upper]]));
}

/** Numbers in (0, 1) from Park and Miller's generator, the same on every machine. */
export function randomFrom(seed: number): () => number {
  let state = (seed * 1_000_003) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
