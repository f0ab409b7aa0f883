import type { Statistics } from '@ksmt/core';

/** `--stats`: a comment, so that it can share a pipe with the responses. */
export function describeStatistics(statistics: Statistics): string {
  const counts = describeCounts(statistics);
  return `; ${statistics.seconds.toFixed(3)} s${counts && `: ${counts}`}`;
}

/** The counters that are not zero. */
export function describeCounts(statistics: Statistics): string {
  return Object.entries(statistics)
    .filter(([name, count]) => name !== 'seconds' && count !== 0)
    .map(
      ([name, count]) =>
        `${Number.isInteger(count) ? count : count.toFixed(3)} ${name.replace(/[A-Z]/g, ' $&').toLowerCase()}`,
    )
    .join(', ');
}
