import { groupBy } from '../../base/collections.js'
import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { valuesOf } from '../../logic/term.js'
import { conjuncts } from '../../logic/traversal.js'
import type { Task } from '../solver.js'
import { contains, type DataGroup, type DataGroups, dataGroups, recoder } from './data-groups.js'
import { ruleKey } from './events.js'
import { StructureGraph } from './structure-graph.js'

/** Each try looks at the whole system, so the tries stop once they times its terms exceed this. */
const MAX_WORK = 2_000_000
const MAX_VALUES = 20_000
const MAX_TERMS = 30_000
/** How often a guess is narrowed by fixing one more point, before it is given up. */
const MAX_NARROWINGS = 4

/** An exchange of names, such as of two users, that is its own inverse and leaves start, goal and events as they are. */
export interface Swap {
  /** The cells that it can change, in rising order, and the cell from which each takes its value. */
  readonly cells: readonly number[]
  readonly sources: readonly number[]
  /** For each of those, the new name of each value from `lowest` up, where values are renamed. */
  readonly renamings: readonly (Renaming | undefined)[]
  /** The event that each event becomes. */
  readonly events: readonly number[]
}

interface Renaming {
  readonly lowest: number
  readonly names: readonly number[]
}

/** Guesses swaps from the shape of the system, and keeps those that a rewriting of every term confirms. */
export function* findSwaps(system: System): Task<Swap[]> {
  if (system.terms.nodes.length > MAX_TERMS) return []
  const data = dataGroups(system, (node) => node.op === 'eq')
  if (data.groups.reduce((sum, { min, max }) => sum + max - min, 0) > MAX_VALUES) return []
  const graph = new StructureGraph(system, data)
  yield
  const colours = graph.refine()
  const verify = verifier(system, data, graph)
  const swaps: Swap[] = []
  const exchanged = new Set<number>()
  let triesLeft = MAX_WORK / system.terms.nodes.length
  for (const [one, other] of lookAlikes(colours.subarray(0, graph.points))) {
    if (exchanged.has(one * graph.points + other)) continue
    if (triesLeft-- < 0) break
    const image = guessExchange(graph, colours, one, other)
    const swap = image && verify(image)
    yield
    if (!swap) continue
    swaps.push(swap)
    for (const [point, partner] of image.entries()) if (point < partner) exchanged.add(point * graph.points + partner)
  }
  return swaps
}

/** Pairs of points of one colour. Neighbours come first, since their swaps alone generate the others. */
function* lookAlikes(colours: Int32Array): Generator<[number, number]> {
  let classes = [...pointsByColour(colours).values()]
  for (let gap = 1; classes.length > 0; gap++) {
    classes = classes.filter((points) => points.length > gap)
    for (const points of classes) for (let i = gap; i < points.length; i++) yield [points[i - gap], points[i]]
  }
}

function pointsByColour(colours: Int32Array): Map<number, number[]> {
  return groupBy(colours.keys(), (point) => colours[point])
}

/** Where each point goes if two change places and as little else moves as the colours allow. */
function guessExchange(graph: StructureGraph, colours: Int32Array, one: number, other: number): number[] | undefined {
  const [marked, mirrored] = [
    [one, other],
    [other, one],
  ]
  for (let narrowings = 0; narrowings <= MAX_NARROWINGS; narrowings++) {
    const before = graph.refine(marked, colours).subarray(0, graph.points)
    const after = graph.refine(mirrored, colours).subarray(0, graph.points)
    const classes = pointsByColour(after)
    const options = Array.from(before, (colour, point) =>
      after[point] === colour ? [point] : (classes.get(colour) ?? []),
    )
    const open = options.findIndex((points) => points.length !== 1)
    if (open < 0) return options.flat()
    if (options[open].length === 0) return undefined
    marked.push(open, options[open][0])
    mirrored.push(options[open][0], open)
  }
  return undefined
}

/** A function that gives the swap which moves points as `image` says, if that is a symmetry. It trusts no colour. */
function verifier(system: System, data: DataGroups, graph: StructureGraph): (image: number[]) => Swap | undefined {
  const { terms, cells } = system
  const eventByKey = new Map(system.events.map((rule, event) => [ruleKey(terms, rule), event]))
  return (image) => {
    const renamings =
      image.every((partner, point) => image[partner] === point) && renamingsOf(system, data, graph, image)
    if (!renamings) return undefined
    const rename = (group: DataGroup, value: number): number => renamings.get(group)?.names[value - group.min] ?? value
    const recode = recoder(terms, data, {
      target: terms,
      cell: (cell) => terms.cell(image[cell], cells[cell]),
      value: rename,
      test(group, node, [left, right]) {
        const value = terms.constantValue(node.args[1] as Term)
        return value === undefined ? terms.eq(left, right) : terms.is(left, rename(group, value))
      },
    })
    const partsOf = (condition: Term): string => String(conjuncts(terms, condition).sort())
    if ([system.start, system.goal].some((whole) => partsOf(recode(whole)) !== partsOf(whole))) return undefined
    const events = system.events.map(({ guard, updates }) => {
      const moved = updates.map(({ cell, value }) => ({ cell: image[cell], value: recode(value, data.ofCell[cell]) }))
      return eventByKey.get(ruleKey(terms, { guard: recode(guard), updates: moved })) ?? -1
    })
    if (events.includes(-1)) return undefined
    const changed = [...cells.keys()].filter((cell) => image[cell] !== cell || renamings.has(data.ofCell[cell]))
    const sources = changed.map((cell) => image[cell])
    return { cells: changed, sources, renamings: sources.map((cell) => renamings.get(data.ofCell[cell])), events }
  }
}

/** How each group's values change, if `image` takes cells to cells of the same range, and their values with them. */
function renamingsOf(
  { cells }: System,
  data: DataGroups,
  graph: StructureGraph,
  image: readonly number[],
): Map<DataGroup | undefined, Renaming> | undefined {
  const renamings = new Map<DataGroup | undefined, Renaming>()
  for (const [cell, range] of cells.entries()) {
    if (image[cell] >= cells.length || !contains(cells[image[cell]], range)) return undefined
    const [from, to] = [data.ofCell[cell], data.ofCell[image[cell]]]
    if (!from && !to) continue
    if (!from || !to) return undefined
    const [fromOffset, toOffset] = [from, to].map((group) => graph.valueOffset.get(group) as number)
    const names = valuesOf(from).map((value) => image[fromOffset + value] - toOffset)
    if (names.some((name) => name < to.min || name > to.max)) return undefined
    if (names.some((name, i) => name !== from.min + i)) renamings.set(from, { lowest: from.min, names })
  }
  return renamings
}
