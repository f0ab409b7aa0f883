import type { Bounds, Point, VariableNode } from '@ksmt/terms';

export type Span = Bounds;

export type Box = ReadonlyMap<VariableNode, Span>;

/** In every kind the point meets the linear constraints and integrality exactly, and every term is defined there. */
export type Witness =
  /** The point is a solution. */
  | { readonly kind: 'exact'; readonly point: Point }
  /** A solution lies in the box. So does the point, and it misses no constraint by more than 1e-30. */
  | { readonly kind: 'proved'; readonly point: Point; readonly box: Box }
  /** The point misses no constraint by more than the problem's δ. */
  | { readonly kind: 'near'; readonly point: Point };

function boxAt(point: Point): Map<VariableNode, Span> {
  return new Map(Array.from(point, ([variable, value]) => [variable, { lower: value, upper: value }]));
}

/** One witness from those of parts that share no variable. It is as good as the worst of them. */
export function joinWitnesses(parts: readonly Witness[], others: Point): Witness {
  const point = new Map([...others, ...parts.flatMap((part) => [...part.point])]);
  if (parts.some(({ kind }) => kind === 'near')) return { kind: 'near', point };
  if (parts.every(({ kind }) => kind === 'exact')) return { kind: 'exact', point };
  const spans = parts.flatMap((part) => (part.kind === 'proved' ? [...part.box] : []));
  return { kind: 'proved', point, box: new Map([...boxAt(point), ...spans]) };
}
