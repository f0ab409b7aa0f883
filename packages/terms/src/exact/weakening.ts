/** The paper's δ-weakening of an atom, decided on a closed form. It never compares with zero unless the slack is zero. */
import { Rational, signSatisfies, type Relation } from '@ksmt/linear';
import type { Calculator } from './calculator.js';
import type { ClosedForm } from './closed-form.js';

/** Whether gap ⋄ 0 is shown to hold within the slack. */
export function holdsWithin(calculator: Calculator, gap: ClosedForm, relation: Relation, slack: Rational): boolean {
  const shown = (against: Relation, bound: Rational): boolean => {
    const sign = calculator.compare(gap, bound);
    return sign !== undefined && signSatisfies(sign, against);
  };
  if (slack.isZero()) return relation === '=' ? gap instanceof Rational && gap.isZero() : shown(relation, slack);
  switch (relation) {
    case '<':
    case '<=':
      return shown(relation, slack);
    case '>':
    case '>=':
      return shown(relation, slack.neg());
    case '=':
      return shown('<=', slack) && shown('>=', slack.neg());
    case '!=':
      return true;
  }
}
