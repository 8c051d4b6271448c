/** Remembers what a pure function gave. It lasts as long as the process, so it starts afresh after `size` keys. */
export function memo<Key, Value>(work: (key: Key) => Value, size = 1000): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= size) known.clear();
      known.set(key, (value = work(key)));
    }
    return value;
  };
}
