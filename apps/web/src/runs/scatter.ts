/** For the simulated examples: it looks random, has an sd of 1, and is the same at each visit. */
export function scatter(index: number): number {
  return Math.sin(12.9 * index ** 2) + Math.sin(78.2 * index ** 2);
}
