/** A step of `groupBy`. */
export function addToGroup<K, T>(groups: Map<K, T[]>, key: K, item: T): Map<K, T[]> {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
  return groups;
}
