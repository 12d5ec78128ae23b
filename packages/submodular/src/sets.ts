/** A set as 1 or 0 for each element. */
export function indicator(size: number, elements: Iterable<number>): Uint8Array {
  const inside = new Uint8Array(size);
  for (const element of elements) inside[element] = 1;
  return inside;
}

/** The positions of the nonzero entries, in rising order. */
export function support(entries: ArrayLike<number>): number[] {
  const positions: number[] = [];
  for (let position = 0; position < entries.length; position++) if (entries[position] !== 0) positions.push(position);
  return positions;
}

export function isElement(size: number, value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < size;
}

/** The elements 0 … size − 1. */
export function allElements(size: number): number[] {
  return Array.from({ length: size }, (_, element) => element);
}
