import { run } from '../src/index.js';

export const XYZ = '(declare-const x Real) (declare-const y Real) (declare-const n Int) (declare-const p Bool)\n';

/** The responses to a script, with white space in each reduced to single spaces. */
export function responses(script, options = {}) {
  const texts = [];
  run(script, { ...options, onEvent: ({ text }) => texts.push(text.replace(/\s+/g, ' ')) });
  return texts;
}

/** The answer to the assertions over x, y, n and p, or the first error. */
export function answer(...formulas) {
  return responses(`${XYZ}${formulas.map((formula) => `(assert ${formula})`).join('')} (check-sat)`)[0];
}

/** The value of a closed term, or the error. */
export function valueOf(term, definitions = '') {
  const response = responses(`${definitions} (check-sat) (get-value (${term}))`).at(-1);
  return response.startsWith('(error') ? response : response.slice(response.indexOf(`(${term} `) + term.length + 2, -2);
}
