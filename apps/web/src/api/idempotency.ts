// Under one key, pressing a button again after a lost answer cannot store anything twice.

const keys = new WeakMap<File, Map<string, string>>();

export function freshKey(): string {
  return `${Date.now()} ${Math.random()}`;
}

/** The same key for as long as the same choice of a file is sent for the same purpose. */
export function keyFor(file: File, purpose: object): string {
  const known = keys.get(file) ?? new Map<string, string>();
  const text = JSON.stringify(purpose);
  const key = known.get(text) ?? freshKey();
  keys.set(file, known.set(text, key));
  return key;
}
