/** The places at which each key stands, with the keys in the order of their first places. */
export function placesByKey(keys: ArrayLike<number>): Map<number, number[]> {
  const places = new Map<number, number[]>();
  for (let i = 0; i < keys.length; i++) {
    const own = places.get(keys[i]);
    if (own) own.push(i);
    else places.set(keys[i], [i]);
  }
  return places;
}

/** Works out each object's value once, and keeps it while the object lives. The object must not change. */
export function remembering<Key extends object, Value>(
  valueOf: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, valueOf(key));
    return values.get(key)!;
  };
}
