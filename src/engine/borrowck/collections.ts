export function pushTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** For many walks over one graph. Each call begins a walk, whose function is true the first time that it sees a node. */
export function firstVisits(nodeCount: number): () => (node: number) => boolean {
  const lastWalks = new Int32Array(nodeCount);
  let walkCount = 0;
  return () => {
    const walk = ++walkCount;
    return (node) => {
      const isFirst = lastWalks[node] !== walk;
      lastWalks[node] = walk;
      return isFirst;
    };
  };
}
