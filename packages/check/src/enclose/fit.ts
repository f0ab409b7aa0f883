/**
 * A smooth function of a form, by a cubic. The form's range is mapped to t in [-1, 1], and a cubic p is guessed. Let it
 * miss f by at most ρ at the four nodes. Then f - p = q + ωg. The cubic q interpolates those misses, and is below 2ρ in
 * size. ω is the product of the t - node; its size is below 0.134, and less anywhere inside than at either end. And g is
 * a fourth divided difference of f: a 24th of a fourth derivative, and monotone if the fifth derivative keeps its sign.
 */
import type { Unary } from './elementary.js';
import { inflate, withRange, type Form, type Forms } from './forms.js';
import { around, divide, magnitude, middle, ONE, point, radius, UNIT } from './interval.js';

/** The nodes are at ± these. What is said above still holds if rounding moves them, and the ends, by 0.0005. */
const [INNER, OUTER] = [0.38, 0.92];
/** A form of a greater mass than this is far wider than its range. */
const WIDE = 2;

/** `roughness` holds a bound on the size of the fourth derivative. Without it, the fifth derivative keeps its sign. */
export function fit(forms: Forms, x: Form, values: Unary, roughness?: Unary): Form | undefined {
  const centre = middle(x.range);
  const reach = radius(x.range);
  if (!(reach > 1e-12 * magnitude(x.range) && reach > 1e-60)) return undefined;
  const places = [-OUTER, -INNER, INNER, OUTER].map((t) => centre + reach * t);
  if (!roughness) places.push(x.range.low, x.range.high);
  const samples = places.map((place) => values(point(place)));
  const { a, b, c, d } = cubicThrough(samples.map(middle));
  const noise = 8 * Number.EPSILON * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d));
  const misses = samples.map(({ low, high }, i) => {
    const t = (places[i] - centre) / reach;
    const cubic = a + t * (b + t * (c + t * d));
    return Math.max(high - cubic, cubic - low) + noise;
  });
  const rest = roughness
    ? (0.134 / 24) * reach * reach * reach * reach * magnitude(roughness(x.range))
    : Math.max(misses[4], misses[5]);
  const error = inflate(rest + 4 * Math.max(misses[0], misses[1], misses[2], misses[3]));
  const t = withRange(forms.sum(divide(point(-centre), point(reach)), [divide(ONE, point(reach))], [x]), UNIT);
  // Where the range is far narrower than the polynomial, powers of that are useless: t² is 1/2 ± 1/2, and t³ is 3t/4 ± 1/4.
  const loss = inflate(error + Math.abs(c) / 2 + Math.abs(d) / 4 + noise);
  if (t.mass > WIDE) return forms.sum(around(a + c / 2, loss), [point(b + 0.75 * d)], [t]);
  const square = forms.multiply(t, t);
  return forms.sum(around(a, error), [point(b), point(c), point(d)], [t, square, forms.multiply(square, t)]);
}

/** The even part and the odd part over t are each a line in t². Nothing rests on this being right. */
function cubicThrough(values: readonly number[]): Record<'a' | 'b' | 'c' | 'd', number> {
  const even = (values[2] + values[1]) / 2;
  const odd = (values[2] - values[1]) / (2 * INNER);
  const c = ((values[3] + values[0]) / 2 - even) / (OUTER * OUTER - INNER * INNER);
  const d = ((values[3] - values[0]) / (2 * OUTER) - odd) / (OUTER * OUTER - INNER * INNER);
  return { a: even - c * INNER * INNER, b: odd - d * INNER * INNER, c, d };
}
