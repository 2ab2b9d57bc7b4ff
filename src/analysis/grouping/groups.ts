/** Cones that overlap by more than this share are searched together. */
const DEFAULT_THRESHOLD = 0.5

/** The Jaccard index. Two empty cones are alike. */
function affinity(a: ReadonlySet<number>, b: ReadonlySet<number>): number {
  let shared = 0
  for (const cell of a) if (b.has(cell)) shared++
  return a.size + b.size === 0 ? 1 : shared / (a.size + b.size - shared)
}

/** Smallest cone first, each item joins the first group whose united cone is near enough to its own. */
export function groupByCone<Item>(
  items: readonly Item[],
  cellsOf: (item: Item) => readonly number[],
  threshold = DEFAULT_THRESHOLD,
): Item[][] {
  const cones = items
    .map((item) => ({ item, cells: new Set(cellsOf(item)) }))
    .sort((a, b) => a.cells.size - b.cells.size)
  const groups: { members: Item[]; cells: Set<number> }[] = []
  for (const { item, cells } of cones) {
    const group = groups.find((other) => affinity(other.cells, cells) > threshold)
    if (!group) groups.push({ members: [item], cells })
    else {
      group.members.push(item)
      for (const cell of cells) group.cells.add(cell)
    }
  }
  return groups.map(({ members }) => members)
}
