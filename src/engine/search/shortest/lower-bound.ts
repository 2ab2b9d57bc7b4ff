import { append } from '../../../base/collections.js'
import type { CellTest } from '../../../logic/cell-test.js'
import type { System } from '../../../logic/system.js'
import { valuesOf } from '../../../logic/term.js'
import { effectsByCell, impliedLiterals } from '../effects.js'
import type { RelaxedGraph } from '../relaxed-graph.js'

/** One way in which an event changes a cell, and what must plainly hold for that. */
interface Change {
  readonly event: number
  readonly literals: readonly CellTest[]
}

/**
 * A function that gives a number of steps that a state needs at the least. It adds up how often each of some cells
 * must still change, where no one step can change two of them.
 */
export function lowerBound(system: System, graph: RelaxedGraph): (state: Int32Array) => number {
  const { factOffset, distance } = graph
  const farthest = (cell: number): number =>
    valuesOf(system.cells[cell]).reduce((most, value) => Math.max(most, distance[factOffset[cell] + value]), 0)
  const effects = effectsByCell(system)
  const candidates = Array.from(graph.trackedCells, (cell) => ({ cell, worth: farthest(cell) / effects[cell].length }))
  const useful = candidates.filter(({ worth }) => worth > 0)
  const changesOf = (cell: number): Change[] =>
    effects[cell].map(({ event, condition }) => ({ event, literals: impliedLiterals(system.terms, condition) }))
  const groups = [useful, useful.toSorted((a, b) => b.worth - a.worth)].map((order) =>
    separateCells(
      order.map(({ cell }) => cell),
      changesOf,
    ),
  )
  return (state) => {
    let bound = 0
    for (const cells of groups) {
      let sum = 0
      for (let i = 0; i < cells.length; i++) sum += distance[factOffset[cells[i]] + state[cells[i]]]
      bound = Math.max(bound, sum)
    }
    return bound
  }
}

/** Takes each cell in turn, unless one step could change both it and one taken before. */
function separateCells(order: readonly number[], changesOf: (cell: number) => Change[]): number[] {
  const taken = new Map<number, Change[]>()
  return order.filter((cell) => {
    const changes = changesOf(cell)
    if (changes.some((change) => taken.get(change.event)?.some((other) => !exclude(change, other)))) return false
    for (const change of changes) append(taken, change.event, change)
    return true
  })
}

function exclude(one: Change, other: Change): boolean {
  return one.literals.some((a) => other.literals.some((b) => a.cell === b.cell && contradict(a, b)))
}

function contradict(a: CellTest, b: CellTest): boolean {
  if (a.negated) return !b.negated && contradict(b, a)
  return b.negated ? b.min <= a.min && a.max <= b.max : a.max < b.min || b.max < a.min
}
