/**
 * Covers a bounded domain with cells on each of which interval arithmetic bounds every subterm, which is what a uniform
 * modulus is composed from. The cells overlap, so that two points near each other always share one.
 */
import { Dyadic, Enclosure, OverflowError, type Arithmetic } from '@ksmt/exact-real';
import { LimitError, type Node } from '@ksmt/terms';
import type { Extension, Obstacle, Ranges } from './extension.js';

export interface Cell {
  readonly ranges: Ranges;
  /** The ranges also hold at the domain's points within this distance of the cell. Undefined if it is the whole domain. */
  readonly margin: Dyadic | undefined;
}

type Box = readonly Enclosure[];

/** The cells tried before giving up. */
const MAX_CELLS = 20_000;
/** The cells spent on looking for points beyond the closed edge of a function's domain, where it only seems to reach. */
const EDGE_CELLS = 200;
/** A cell is split no finer than the domain times 2^-MAX_HALVINGS. */
const MAX_HALVINGS = 48;

/** Throws a `LimitError` that names the function, if the term is not continuous on the whole domain. */
export function cover(extension: Extension, domain: Box, arithmetic: Arithmetic): Cell[] {
  const cells: Cell[] = [];
  const finest = widthOf(domain).scale(-MAX_HALVINGS);
  const pending = [domain];
  for (const box of pending) {
    const margin = box === domain ? undefined : widthOf(box).scale(-2);
    const found = rangesOn(extension, margin ? inflate(box, margin, domain) : box, arithmetic);
    const canSplit = widthOf(box).compare(finest) > 0;
    if ('values' in found && !(found.cut && canSplit && pending.length < EDGE_CELLS)) {
      cells.push({ ranges: found, margin });
    } else if ('values' in found || (!found.certain && canSplit && pending.length < MAX_CELLS)) {
      pending.push(...bisect(box));
    } else {
      throw leavesDomain(found);
    }
  }
  return cells;
}

export function leavesDomain({ node, certain }: Obstacle): LimitError {
  const name = node.kind === 'apply' ? node.name : node.kind === 'call' ? node.callee.name : 'division';
  const fault = certain ? 'is undefined on part of it' : 'is not shown to be defined and continuous on all of it';
  return new LimitError(
    'incomplete',
    `full-box linearisation works on the closed box of the bounds, but ${name} ${fault}`,
  );
}

function rangesOn(extension: Extension, box: Box, arithmetic: Arithmetic): Ranges | Obstacle {
  try {
    const found = extension.over(box, arithmetic);
    const jump = 'values' in found && extension.nodes.find((node) => mayJump(node, found));
    return jump ? { node: jump, certain: false } : found;
  } catch (error) {
    if (!(error instanceof OverflowError)) throw error;
    throw new LimitError('incomplete', `full-box linearisation finds no modulus: ${error.message}`);
  }
}

/** atan2 jumps by 2π across the negative x-axis. */
function mayJump(node: Node, { args }: Ranges): boolean {
  if (node.kind !== 'apply' || node.name !== 'atan2') return false;
  const [y, x] = args.get(node) as Box;
  return x.lower.sign < 0 && y.lower.sign < 0 && y.upper.sign >= 0;
}

function widthOf(box: Box): Dyadic {
  return box.reduce((widest, side) => widest.max(side.width()), Dyadic.ZERO);
}

function inflate(box: Box, margin: Dyadic, domain: Box): Box {
  return box.map(({ lower, upper }, index) =>
    Enclosure.between(lower.subtract(margin).max(domain[index].lower), upper.add(margin).min(domain[index].upper)),
  );
}

function bisect(box: Box): Box[] {
  const widest = widthOf(box);
  const index = box.findIndex((side) => side.width().equals(widest));
  const { lower, upper } = box[index];
  const middle = box[index].midpoint();
  return [box.with(index, Enclosure.between(lower, middle)), box.with(index, Enclosure.between(middle, upper))];
}
