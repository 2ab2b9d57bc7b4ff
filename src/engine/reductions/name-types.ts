import type { Dynamics } from '../../logic/system.js'
import { type Range, sizeOf } from '../../logic/term.js'
import { contains } from './data-groups.js'

/** Fewer values than this are more likely stages than names, and cost little anyway. */
const MIN_NAMES = 4
/** A cell that holds a name may have so many values besides, such as 0 for none. */
const MAX_SPARE_VALUES = 2

/** The ranges over which indices and events' parameters run: the users, files or slots. Equal ranges are one type. */
export class NameTypes {
  readonly all: readonly Range[]
  /** By cell and by event: the type of each index or argument, unless it has too few values. */
  readonly ofIndices: readonly (readonly (Range | undefined)[])[]
  readonly ofArguments: readonly (readonly (Range | undefined)[])[]

  constructor({ cells, events }: Dynamics) {
    const types: Range[] = []
    const intern = (range: Range): Range | undefined => {
      if (sizeOf(range) < MIN_NAMES) return undefined
      // A parameter may have one value more than an index, such as 0 for nobody.
      const known = types.find(({ min, max }) => max === range.max && (min === range.min || min === range.min + 1))
      return known ?? types[types.push(range) - 1]
    }
    const typesOf = (tuples: readonly (Tuple | undefined)[]): (Range | undefined)[][] => {
      const byOwner = new Map([...rangesOf(tuples)].map(([owner, ranges]) => [owner, ranges.map(intern)]))
      return tuples.map((tuple) => (tuple && byOwner.get(tuple[0])) ?? [])
    }
    this.ofIndices = typesOf(cells.map(({ origin }) => origin && [origin.variable, origin.indices]))
    this.ofArguments = typesOf(events.map(({ origin }) => origin && [origin.family, origin.args]))
    this.all = types
  }

  /** The type whose names a cell with this range seems to hold. */
  heldIn(range: Range): Range | undefined {
    return this.all
      .filter((type) => contains(range, type) && sizeOf(range) <= sizeOf(type) + MAX_SPARE_VALUES)
      .sort((a, b) => sizeOf(b) - sizeOf(a))[0]
  }
}

type Tuple = readonly [owner: number, values: readonly number[]]

function rangesOf(tuples: readonly (Tuple | undefined)[]): Map<number, Range[]> {
  const byOwner = new Map<number, { min: number; max: number }[]>()
  for (const [owner, values] of tuples.filter((tuple) => tuple !== undefined)) {
    const ranges = byOwner.get(owner) ?? values.map((value) => ({ min: value, max: value }))
    byOwner.set(owner, ranges)
    for (let i = 0; i < values.length; i++) {
      ranges[i].min = Math.min(ranges[i].min, values[i])
      ranges[i].max = Math.max(ranges[i].max, values[i])
    }
  }
  return byOwner
}
