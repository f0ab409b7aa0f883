/** The array itself if it is long enough, or else a copy with room to spare. */
export function grown<Numbers extends Int8Array | Int32Array | Float64Array>(array: Numbers, length: number): Numbers {
  if (array.length >= length) return array;
  const copy = new (array.constructor as new (length: number) => Numbers)(2 * length);
  copy.set(array);
  return copy;
}
