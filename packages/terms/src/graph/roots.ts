import { Rational } from '@ksmt/linear';

/** The non-negative rational root, if there is one and the number is small enough to look for it. */
export function exactRoot(value: Rational, degree: number): Rational | undefined {
  if (value.sign() < 0 || value.bitLength() > 2 ** 15) return undefined;
  const root = Rational.of(floorRoot(value.numerator, degree), floorRoot(value.denominator, degree));
  return root.pow(degree).equals(value) ? root : undefined;
}

/** ⌊n^(1/degree)⌋ for n ≥ 0, by Newton's iteration from above, which falls until it reaches the root. */
export function floorRoot(n: bigint, degree: number): bigint {
  if (n < 2n) return n;
  const lesser = BigInt(degree - 1);
  for (let root = 1n << BigInt(Math.ceil((n.toString(16).length * 4) / degree)); ;) {
    const next = (lesser * root + n / root ** lesser) / (lesser + 1n);
    if (next >= root) return root;
    root = next;
  }
}
