const numbers = new WeakMap<object, number>();
let lastNumber = 0;

/** Stands for something large, such as a file, in the key of a query. */
export function identityOf(thing: object): number {
  if (!numbers.has(thing)) numbers.set(thing, ++lastNumber);
  return numbers.get(thing)!;
}
