/** Suggestions for misspelt names, by the edit distance that counts a swap of neighbours as one slip (Damerau, 1964). */

const LONGEST_NAME = 64;

/** The candidate nearest to the name, if it is near enough to be what was meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let allowed = name.length === 1 ? 0 : name.length <= 5 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const slips = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (slips > allowed) continue;
    best = candidate;
    allowed = slips - 1;
  }
  return best;
}

function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], earlier[j - 2] + 1);
      }
    }
    earlier = previous;
    previous = row;
  }
  return previous[b.length];
}
