import type { Node } from '@ksmt/terms';
import { describe, expect, it } from 'vitest';
import { audit } from '../src/audit/index.js';
import { AuditError, bool, exp, or, Rational, real, sin, Solver, sqrt } from '../src/index.js';
import { opposite } from '../src/form/literal.js';
import { Instance } from '../src/instance.js';
import { settle } from '../src/options.js';
import { INPUT } from '../src/search/clause.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => real(name));

describe('the audit', () => {
  it.each(['auto', 'local', 'full-box'] as const)(
    '%s: accepts a refutation, and proves its lemmas',
    (linearisation) => {
      const solver = new Solver({ audit, linearisation, delta: 0.5 });
      solver.assert(
        x.between(1, 2),
        y.between(0, 5),
        y.eq(x.add(1)),
        or(bool('p'), sqrt(y).gt(3)),
        bool('p').implies(sin(x).lt(-1)),
      );
      expect(solver.check().status).toBe('unsat');
      expect(solver.statistics['linearisations proved']).toBeGreaterThan(0);
      expect(solver.statistics['resolvents audited']).toBeGreaterThan(0);
    },
  );

  it('accepts the steps towards a solution', () => {
    const solver = new Solver({ audit });
    solver.assert(x.mul(y).eq(z), or(z.gt(exp(x)), z.div(y).lt(-3)), x.gt(0));
    expect(solver.check().status).toBe('sat');
  });
});

describe('the audit, shown a wrong step', () => {
  function instanceWithSquare() {
    const instance = new Instance(settle({ audit }));
    const v = instance.graph.variable('v');
    const minus = (node: Node, value: number) => instance.graph.scale(Rational.ONE, node, Rational.of(-value));
    const premise = instance.atoms.constraintOf(instance.atoms.holds(minus(instance.graph.power(v, 2), 4), '<='))!;
    return { instance, premise, excess: minus(v, 2) };
  }

  it('rejects a linearisation that is too strict', () => {
    const { instance, premise, excess } = instanceWithSquare();
    const linearise = (relation: '<' | '<=') =>
      instance.calculus.linearise({
        premises: [premise],
        conclusion: [{ term: excess, relation }],
        evidence: { method: 'region' },
      });
    linearise('<=');
    expect(() => linearise('<')).toThrow(AuditError);
  });

  it('rejects a resolvent that its antecedents do not imply', () => {
    const { circuit, engine } = instanceWithSquare().instance;
    const [p, q, r] = ['p', 'q', 'r'].map((name) => circuit.free(name));
    const antecedents = [engine.add([p, q], INPUT), engine.add([opposite(q), r], INPUT)];
    engine.add([p, r], { kind: 'resolvent', antecedents });
    expect(() => engine.add([p], { kind: 'resolvent', antecedents })).toThrow('p does not follow');
  });
});
