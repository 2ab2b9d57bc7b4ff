import { append } from '../../base/collections.js'
import type { Random } from '../../base/random.js'
import { cellTestOf, rangePassing } from '../../logic/cell-test.js'
import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { cellsRead, conjuncts, subterms } from '../../logic/traversal.js'
import { Intervals } from './intervals.js'

/** Terms looked at between two pauses. */
const WORK_PER_PAUSE = 10_000

/** The states in which each cell lies within its bounds and every term of `rest` holds. */
export interface Box {
  readonly low: Int32Array
  readonly high: Int32Array
  readonly rest: readonly Term[]
}

/** Splits a condition into plain bounds on cells and what else it says. A box may be empty, with `low > high`. */
export function boxOf({ terms, cells }: Pick<Dynamics, 'terms' | 'cells'>, condition: Term): Box {
  const low = new Int32Array(cells.length)
  const high = new Int32Array(cells.length)
  cells.forEach(({ min, max }, cell) => {
    low[cell] = min
    high[cell] = max
  })
  const rest: Term[] = []
  for (const part of conjuncts(terms, condition)) {
    const test = cellTestOf(terms, part)
    const bound = test && rangePassing(test, cells[test.cell])
    if (!test || !bound) rest.push(part)
    else {
      low[test.cell] = Math.max(low[test.cell], bound.min)
      high[test.cell] = Math.min(high[test.cell], bound.max)
    }
  }
  return { low, high, rest }
}

/**
 * The start states, in rising order cell by cell, or in a shuffled order with `random`. Each comes in the same array,
 * so copy what you keep. `undefined` is a pause in a long search. Ranges are halved and given up as soon as the
 * condition cannot hold in them, so that most combinations are never tried. The half that holds a cell's value in
 * `near` is tried first.
 */
export function* startStates(
  dynamics: Dynamics,
  random?: Random,
  near?: ArrayLike<number>,
): Generator<Int32Array | undefined, void> {
  const { terms } = dynamics
  const { low, high, rest } = boxOf(dynamics, dynamics.start)
  if (low.some((value, cell) => value > high[cell])) return
  const state = new Int32Array(low.length)
  const intervals = rest.length > 0 ? new Intervals(terms, low, high) : undefined
  const checks = rest.map((term) => subterms(terms, [term]))
  const checksOn = new Map<number, Term[][]>()
  rest.forEach((term, i) => {
    for (const cell of cellsRead(terms, [term])) append(checksOn, cell, checks[i])
  })
  let work = 0
  const mayHold = (order: Term[]): boolean => {
    work += order.length
    intervals?.update(order)
    return intervals?.high[order[order.length - 1]] !== 0
  }

  /** Each entry is a cell's bounds before a split, and the half that is still to be tried. */
  const splits: { cell: number; whole: [number, number]; untried: [number, number] | undefined }[] = []
  const narrow = (cell: number, bounds: [number, number]): void => {
    ;[low[cell], high[cell]] = bounds
  }
  let cell = 0
  for (let open = checks.every(mayHold); ; open = checksOn.get(cell)?.every(mayHold) ?? true) {
    if (work > WORK_PER_PAUSE) {
      work = 0
      yield undefined
    }
    while (open && cell < low.length && low[cell] === high[cell]) cell++
    if (open && cell < low.length) {
      const middle = Math.floor((low[cell] + high[cell]) / 2)
      const halves: [number, number][] = [
        [low[cell], middle],
        [middle + 1, high[cell]],
      ]
      const hint = near?.[cell] ?? Number.NaN
      if (low[cell] <= hint && hint <= high[cell] ? hint > middle : random?.below(2)) halves.reverse()
      splits.push({ cell, whole: [low[cell], high[cell]], untried: halves[1] })
      narrow(cell, halves[0])
      continue
    }
    if (open) {
      state.set(low)
      yield state
    }
    let split = splits.at(-1)
    for (; split && !split.untried; split = splits.at(-1)) {
      narrow(split.cell, split.whole)
      splits.pop()
    }
    if (!split?.untried) return
    cell = split.cell
    narrow(cell, split.untried)
    split.untried = undefined
  }
}
