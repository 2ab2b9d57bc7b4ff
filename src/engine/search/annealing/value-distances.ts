import { append, remembered } from '../../../base/collections.js'
import { type CellTest, passes } from '../../../logic/cell-test.js'
import type { Dynamics } from '../../../logic/system.js'
import { valuesOf } from '../../../logic/term.js'
import { numbersUnder } from '../../../logic/traversal.js'

/** A variable with up to so many values may be a sequence of stages. With more, it more likely holds names. */
const MAX_STAGES = 8

/** Guesses how many steps lie between the values of a cell, from how its variable changed on random walks. */
export class ValueDistances {
  readonly #cells: Dynamics['cells']
  /** The cells that some update adds to or takes from. */
  readonly #counted: ReadonlySet<number>
  /** By variable. */
  readonly #changes = new Map<number, (readonly [from: number, to: number])[]>()
  readonly #known = new Map<string, number[]>()

  constructor({ terms, cells, events }: Dynamics) {
    const values = events.flatMap(({ updates }) => updates.map(({ value }) => value))
    this.#cells = cells
    this.#counted = numbersUnder(terms, values, ['add'])
  }

  note(cell: number, from: number, to: number): void {
    const { origin, min } = this.#cells[cell]
    if (origin) append(this.#changes, origin.variable, [from - min, to - min])
  }

  /** From each of the cell's values to one that passes the test. Direction is ignored, since an edit can undo a step. */
  to(test: CellTest): number[] {
    const cell = this.#cells[test.cell]
    const fits = valuesOf(cell).map((value) => passes(test, value))
    if (!cell.origin) return alongLine(fits, 1)
    const isCounted = this.#counted.has(test.cell)
    if (!isCounted && (fits.length <= 2 || fits.length > MAX_STAGES)) return fits.map((fit) => Number(!fit))
    const key = `${cell.origin.variable} ${isCounted} ${fits.length} ${test.min} ${test.max} ${test.negated}`
    const changes = this.#changes.get(cell.origin.variable) ?? []
    return remembered(this.#known, key, () =>
      isCounted ? alongLine(fits, strideOf(changes)) : alongChanges(fits, changes),
    )
  }
}

type Changes = readonly (readonly [from: number, to: number])[]

/** The size of a smallish change. */
function strideOf(changes: Changes): number {
  return Int32Array.from(changes, ([from, to]) => Math.abs(to - from)).sort()[changes.length >> 2] ?? 1
}

function alongLine(fits: readonly boolean[], stride: number): number[] {
  const gaps = fits.map((fit) => (fit ? 0 : fits.length))
  for (let i = 1; i < gaps.length; i++) gaps[i] = Math.min(gaps[i], gaps[i - 1] + 1)
  for (let i = gaps.length - 2; i >= 0; i--) gaps[i] = Math.min(gaps[i], gaps[i + 1] + 1)
  return gaps.map((gap) => Math.ceil(gap / stride))
}

/** A value that no changes connect with a fitting one counts as far as the farthest. */
function alongChanges(fits: readonly boolean[], changes: Changes): number[] {
  const distances = fits.map((fit) => (fit ? 0 : Infinity))
  let farthest = 0
  for (; distances.includes(farthest); farthest++) {
    for (let i = 0; i < changes.length; i++) {
      const one = changes[i][0]
      const other = changes[i][1]
      if (distances[one] === farthest && distances[other] === Infinity) distances[other] = farthest + 1
      if (distances[other] === farthest && distances[one] === Infinity) distances[one] = farthest + 1
    }
  }
  return distances.map((distance) => Math.min(distance, Math.max(1, farthest - 1)))
}
