/** In the order in which the keys first occur. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) append(groups, keyOf(item), item)
  return groups
}

/** Adds `item` to the list that is kept under `key`. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

/** A sorted copy. */
export function rising(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b)
}

export function mapValues<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))
}

/** What is kept under `key`, computed the first time that it is asked for. */
export function remembered<Key, Result>(known: Map<Key, Result>, key: Key, compute: () => Result): Result {
  const result = known.get(key) ?? compute()
  known.set(key, result)
  return result
}

/** Each way of taking one from every list, with the last changing fastest. */
export function combinations<Member>(choices: readonly (readonly Member[])[]): Member[][] {
  return choices.reduce<Member[][]>((tuples, own) => tuples.flatMap((tuple) => own.map((one) => [...tuple, one])), [[]])
}
