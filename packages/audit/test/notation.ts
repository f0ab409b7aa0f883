import { Rational, type Relation } from '@ksmt/linear';
import { Graph, type Constraint, type Elementary, type Lemma, type Node } from '@ksmt/terms';

/** Reads `x > 0 & y > 0 => x*y > 0 | …`. The variables i, j, k and n are integers. */
export function lemmaOf(text: string, graph = new Graph()): Lemma {
  const variables = new Map<string, Node>();
  const tokens = text.match(/=>|[<>!]=|[\d.]+(?:e-?\d+)?|\w+|\S/g) ?? [];
  const take = (...options: string[]) => (options.includes(tokens[0]) ? tokens.shift() : undefined);

  function list<Item>(item: () => Item, separator: string, end?: string): Item[] {
    const items: Item[] = [];
    while (tokens[0] !== end) {
      items.push(item());
      take(separator);
    }
    tokens.shift();
    return items;
  }

  function primary(): Node {
    if (take('(')) return list(sum, ',', ')')[0];
    const token = tokens.shift() as string;
    if (/^[\d.]/.test(token)) return graph.constant(Rational.parse(token));
    if (token === 'pi' || take('(')) return graph.apply(token as Elementary, token === 'pi' ? [] : list(sum, ',', ')'));
    if (!variables.has(token)) variables.set(token, graph.variable(token, /^[ijkn]$/.test(token)));
    return variables.get(token) as Node;
  }

  function factor(): Node {
    if (take('-')) return graph.neg(factor());
    const base = primary();
    return take('^') ? graph.power(base, Number(tokens.shift())) : base;
  }

  function product(): Node {
    let node = factor();
    for (let op; (op = take('*', '/'));) node = graph.mul(node, graph.power(factor(), op === '*' ? 1 : -1));
    return node;
  }

  function sum(): Node {
    let node = product();
    for (let op; (op = take('+', '-'));) node = op === '+' ? graph.add(node, product()) : graph.sub(node, product());
    return node;
  }

  function constraint(): Constraint {
    const [left, relation, right] = [sum(), tokens.shift() as Relation, sum()];
    return { term: graph.sub(left, right), relation };
  }

  const premises = list(constraint, '&', '=>');
  const conclusion = list(constraint, '|');
  return {
    premises,
    conclusion,
    evidence: premises.length > 0 ? { method: 'region' } : { method: 'cut', rule: 'test' },
  };
}
