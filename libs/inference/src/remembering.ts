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
