import { append } from '../../base/collections.js'
import type { Cell, System } from '../../logic/system.js'
import { rootsOf } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { bitsFor } from '../../logic/term.js'
import { cellsRead, subterms } from '../../logic/traversal.js'
import type { Task } from '../solver.js'
import type { Block } from './bit-layout.js'

/** A term that reads more cells than this says little about which of them belong together. */
const MAX_LOCAL_CELLS = 6
/** Copying or comparing cells this wide takes exponentially many nodes, unless their bits alternate. */
const WIDE_BITS = 8
const FORCE_ROUNDS = 40
/** The machine's own layout is given up only for an order that brings related cells this much closer. */
const CLEAR_ADVANTAGE = 0.8

/** Cells that an event or a term ties together. */
type Tie = readonly number[]

/** Orders for the cells from the top of a diagram down, the most promising first. No two are the same. */
export function* cellOrders(system: System): Task<Block[][]> {
  const { cells } = system
  const ofEvents = yield* eventTies(system)
  const hubs = hubsOf(cells, ofEvents)
  const withoutHubs = (list: readonly number[]): number[] => list.filter((cell) => !hubs.has(cell))
  const ties = distinct([...ofEvents, ...termTies(system)].map(withoutHubs)).filter((tie) => tie.length > 1)
  const [byRows, byColumns] = (['first', 'last'] as const).map((index) => familiesOf(cells, index).map(withoutHubs))
  const prefersColumns = spread(byColumns.flat(), ties) < CLEAR_ADVANTAGE * spread(byRows.flat(), ties)
  const bodies = yield* arrangements(cells, prefersColumns ? byColumns : byRows, ties)
  const pointers = [...hubs].filter((cell) => cells[cell].origin)
  const monitors = [...hubs].filter((cell) => !cells[cell].origin)
  const orders = bodies.map((body, rank) =>
    rank % 2 === 0 ? [...pointers, ...body, ...monitors] : [...monitors, ...pointers, ...body],
  )
  const blockOf = wideBlocks(system)
  return distinct(orders).map((order) => [...new Set(order.map((cell) => blockOf[cell]))])
}

function* arrangements(
  cells: readonly Cell[],
  families: number[][],
  ties: readonly Tie[],
): Task<(readonly number[])[]> {
  const declared = families.flat()
  const width = (family: readonly number[]): number =>
    family.reduce((most, cell) => Math.max(most, cells[cell].max - cells[cell].min), 0)
  // A wide cell is likelier to choose among narrow ones than to be chosen, and a choice is cheap only from above.
  // Low indices tend to be the busiest, and saturation wants busy cells at the bottom.
  const widestFirst = families.toSorted((a, b) => width(b) - width(a)).flatMap((family) => family.toReversed())
  const forced = yield* forceOrder(declared, ties)
  return spread(forced, ties) < CLEAR_ADVANTAGE * spread(declared, ties)
    ? [forced.toReversed(), widestFirst, forced, declared]
    : [widestFirst, declared, forced.toReversed(), forced]
}

function* eventTies({ terms, events }: System): Task<Tie[]> {
  const ties: Tie[] = []
  for (const [event, { guard, updates }] of events.entries()) {
    const read = cellsRead(terms, [guard, ...updates.map(({ value }) => value)])
    ties.push([...new Set([...read, ...updates.map(({ cell }) => cell)])])
    if (read.length > 100 || event % 100 === 99) yield
  }
  return ties
}

function distinct<List extends readonly number[]>(lists: readonly List[]): List[] {
  return [...new Map(lists.map((list) => [String(list), list])).values()]
}

/** Single cells that meet most others or most events, such as a pointer or a log's position. They belong nowhere. */
function hubsOf(cells: readonly Cell[], ofEvents: readonly Tie[]): Set<number> {
  const singles = new Map<number, Tie[]>()
  cells.forEach(({ origin }, cell) => {
    if (!origin?.indices.length) singles.set(cell, [])
  })
  for (const tie of ofEvents) for (const cell of tie) singles.get(cell)?.push(tie)
  const isHub = ([, ties]: [number, Tie[]]): boolean =>
    ties.length > Math.max(MAX_LOCAL_CELLS, ofEvents.length / 2) ||
    new Set(ties.flat()).size > Math.max(MAX_LOCAL_CELLS, cells.length / 2)
  return new Set([...singles].filter(isHub).map(([cell]) => cell))
}

/** The cells by variable, in the order of declaration. Arrays over the same leading index are dealt out index by index. */
function familiesOf(cells: readonly Cell[], leading: 'first' | 'last'): number[][] {
  const indices = cells.map(
    ({ origin }) => (leading === 'first' ? origin?.indices : origin?.indices.toReversed()) ?? [],
  )
  const extents = new Map<number, Set<number>>()
  cells.forEach(({ origin }, cell) => {
    if (origin) extents.set(origin.variable, (extents.get(origin.variable) ?? new Set<number>()).add(indices[cell][0]))
  })
  const extentOf = new Map([...extents].map(([variable, values]) => [variable, String([...values])]))
  const families = new Map<string, number[]>()
  cells.forEach(({ origin }, cell) => {
    const name = (origin?.indices.length && extentOf.get(origin.variable)) || 'single cells'
    append(families, name, cell)
  })
  const index = (cell: number, place: number): number => indices[cell][place] ?? Number.MIN_SAFE_INTEGER
  return [...families.values()].map((family) =>
    family.sort((a, b) => index(a, 0) - index(b, 0) || index(a, 1) - index(b, 1)),
  )
}

/** The cells of each small term, and of each small update. */
function termTies(system: System): Tie[] {
  const local = new Map<Term, number[]>()
  for (const term of subterms(system.terms, rootsOf(system))) {
    const node = system.terms.nodes[term]
    if (!node.args.every((arg) => local.has(arg))) continue
    const read = node.op === 'cell' ? [node.cell] : [...new Set(node.args.flatMap((arg) => local.get(arg) ?? []))]
    if (read.length <= MAX_LOCAL_CELLS)
      local.set(
        term,
        read.sort((a, b) => a - b),
      )
  }
  const updates = system.events.flatMap((event) => event.updates)
  return [...local.values(), ...updates.map(({ cell, value }) => [...new Set([cell, ...(local.get(value) ?? [])])])]
}

function placesIn(order: readonly number[]): number[] {
  const places: number[] = []
  order.forEach((cell, place) => {
    places[cell] = place
  })
  return places
}

/** How far apart an order puts tied cells. Small ties count for more. */
function spread(order: readonly number[], ties: readonly Tie[]): number {
  const places = placesIn(order)
  let total = 0
  for (const tie of ties) {
    let [top, bottom] = [order.length, 0]
    for (const cell of tie) {
      top = Math.min(top, places[cell])
      bottom = Math.max(bottom, places[cell])
    }
    total += (bottom - top) / (tie.length - 1)
  }
  return total
}

/** The FORCE heuristic of Aloul, Markov and Sakallah: each cell moves to the mean of its ties' centres. */
function* forceOrder(initial: readonly number[], ties: readonly Tie[]): Task<readonly number[]> {
  let best = { order: initial, spread: spread(initial, ties) }
  let order = initial
  for (let round = 0, fruitless = 0; round < FORCE_ROUNDS && fruitless < 3; round++) {
    const places = placesIn(order)
    const [pull, weight] = [new Float64Array(places.length), new Float64Array(places.length)]
    for (const tie of ties) {
      const centre = tie.reduce((sum, cell) => sum + places[cell], 0) / tie.length
      for (const cell of tie) {
        pull[cell] += centre / (tie.length - 1)
        weight[cell] += 1 / (tie.length - 1)
      }
    }
    const wish = (cell: number): number => (weight[cell] > 0 ? pull[cell] / weight[cell] : places[cell])
    order = order.toSorted((a, b) => wish(a) - wish(b))
    const found = { order, spread: spread(order, ties) }
    fruitless = found.spread < 0.99 * best.spread ? 0 : fruitless + 1
    if (found.spread < best.spread) best = found
    yield
  }
  return best.order
}

/** For each cell its block: wide cells share one if a value passes between them, or they are compared. */
function wideBlocks(system: System): Block[] {
  const blockOf: Block[] = system.cells.map((_, cell) => [cell])
  const isWide = (cell: number): boolean => bitsFor(system.cells[cell]) >= WIDE_BITS
  if (blockOf.filter(([cell]) => isWide(cell)).length < 2) return blockOf
  const join = (cells: readonly number[]): void => {
    const blocks = new Set(cells.map((cell) => blockOf[cell]))
    if (blocks.size < 2) return
    const block = [...blocks].flat()
    for (const cell of block) blockOf[cell] = block
  }
  /** One of the wide cells that a term's value is made from. */
  const source = new Map<Term, number>()
  for (const term of subterms(system.terms, rootsOf(system))) {
    const node = system.terms.nodes[term]
    const parts = (node.op === 'ite' ? node.args.slice(1) : node.args).flatMap((arg) => source.get(arg) ?? [])
    join(parts)
    if (node.op === 'cell' && isWide(node.cell)) source.set(term, node.cell)
    else if (parts.length > 0 && bitsFor(node) >= WIDE_BITS) source.set(term, parts[0])
  }
  for (const { updates } of system.events) {
    for (const { cell, value } of updates) if (isWide(cell)) join([cell, source.get(value) ?? cell])
  }
  return blockOf
}
