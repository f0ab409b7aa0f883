import { subexpressions, type Formula } from '@ksmt/terms';

/** The names of the variables that can be an axis: the numeric ones, with x and y first and the rest as they appear. */
export function axesOf(assertions: readonly Formula[]): string[] {
  const names = subexpressions(assertions).flatMap((node) => (node.op === 'variable' ? [node.name] : []));
  const customary = ['x', 'y'].filter((name) => names.includes(name));
  return [...new Set([...customary, ...names])];
}

/** The variables across and up, by default the first two. With a single one, nothing is up. */
export function chooseAxes(assertions: readonly Formula[], wanted?: readonly [string, string?]): [string, string?] {
  const names = axesOf(assertions);
  const [across, up] = wanted ?? names;
  if (across === undefined) throw new RangeError('there is no numeric variable to plot');
  if (across === up) throw new RangeError(`a plot needs two different variables, but both are '${across}'`);
  const stranger = wanted?.find((name) => name !== undefined && !names.includes(name));
  if (stranger !== undefined) {
    const some = names.slice(0, 10).join(', ') + (names.length > 10 ? ', …' : '');
    throw new RangeError(`cannot plot '${stranger}': the numeric variables of the assertions are ${some}`);
  }
  return [across, up];
}
