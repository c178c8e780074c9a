// Expression is measured with noise, and so are the regressors. Most changes are noise alone, so each is replaced by its
// mean under a mixture of no change and a broad Gaussian (Johnstone and Silverman, Ann. Statist. 32:1594, 2004).

const CLEAR = 3;

export function denoised(changes: Float64Array, noise: number): Float64Array {
  let [count, squares] = [1, (CLEAR + 1) ** 2];
  for (const change of changes) {
    if (Math.abs(change) < CLEAR * noise) continue;
    count++;
    squares += (change / noise) ** 2;
  }
  const signal = squares / count;
  const odds = count / (changes.length + 10 - count) / Math.sqrt(1 + signal);
  const kept = signal / (1 + signal);
  return changes.map(
    (change) => (kept * change) / (1 + Math.exp((-kept * (change / noise) ** 2) / 2) / odds),
  );
}
