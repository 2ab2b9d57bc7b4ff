import { tick } from '../../base/checkpoint.js'
import { cellTestOf, passes } from '../../logic/cell-test.js'
import { evaluator, lastMoment } from '../../logic/evaluate.js'
import type { Dynamics } from '../../logic/system.js'
import type { Range, Term, TermNode } from '../../logic/term.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import { conjuncts, folder } from '../../logic/traversal.js'

/** A cell's values are told apart up to this many, and up to this many pairs of a value and an update. */
const VALUE_LIMIT = 4096
const UPDATE_LIMIT = 8000

const NO_CELL = -1
const SEVERAL_CELLS = -2

/** Numbers for values of cells, in rising order. */
export type Values = readonly number[]

/** A condition, as the values that it allows to some cells and what else it says. */
export interface Requirement {
  readonly values: ReadonlyMap<number, Values>
  readonly rest: readonly Term[]
}

/** Gives a number to each value of each cell. A cell with too many values has one number for them all. */
export class ValueTable {
  readonly cellOf: number[] = []
  /** By cell. */
  readonly all: Values[]
  readonly #soleCell: (term: Term) => number
  readonly #requirements = new Map<Term, Requirement>()
  readonly #results = new Map<Term, number[]>()
  readonly #state: number[]

  constructor(readonly dynamics: Dynamics) {
    const { terms, cells, events } = dynamics
    const writers = cells.map(() => 0)
    for (const { updates } of events) for (const { cell } of updates) writers[cell]++
    this.all = cells.map((range, cell) => {
      const size = sizeOf(range)
      const isFollowed = size <= VALUE_LIMIT && (size <= 16 || size * writers[cell] <= UPDATE_LIMIT)
      const numbers: number[] = []
      while (numbers.length < (isFollowed ? size : 1)) numbers.push(this.cellOf.push(cell) - 1)
      return numbers
    })
    this.#state = cells.map(({ min }) => min)
    const merge = (node: TermNode, args: number[]): number =>
      args.reduce(
        (one, other) => (other === NO_CELL || other === one ? one : one === NO_CELL ? other : SEVERAL_CELLS),
        node.op === 'cell' ? node.cell : NO_CELL,
      )
    this.#soleCell = folder(terms, merge, (_, term) => cellTestOf(terms, term)?.cell)
  }

  get size(): number {
    return this.cellOf.length
  }

  isFollowed(cell: number): boolean {
    return this.all[cell].length > 1
  }

  numberOf(cell: number, value: number): number {
    const numbers = this.all[cell]
    return numbers.length > 1 ? numbers[value - this.dynamics.cells[cell].min] : numbers[0]
  }

  valueOf(number: number): number {
    const cell = this.cellOf[number]
    return this.dynamics.cells[cell].min + number - this.all[cell][0]
  }

  within(cell: number, { min, max }: Range): Values {
    const least = this.dynamics.cells[cell].min
    return this.all[cell].slice(Math.max(0, min - least), Math.max(0, max - least + 1))
  }

  /** That a followed cell has one of these values. */
  termOf(values: Values): Term {
    const { terms, cells } = this.dynamics
    const cell = this.cellOf[values[0]]
    const runs: { min: number; max: number }[] = []
    for (const value of values.map((number) => this.valueOf(number))) {
      const last = runs.at(-1)
      if (last?.max === value - 1) last.max = value
      else runs.push({ min: value, max: value })
    }
    return terms.or(runs.map((run) => terms.within(terms.cell(cell, cells[cell]), run)))
  }

  /** The one cell that the term reads, if there is just one and it is followed. */
  soleCell(term: Term): number | undefined {
    const cell = cellTestOf(this.dynamics.terms, term)?.cell ?? this.#soleCell(term)
    return cell >= 0 && this.isFollowed(cell) ? cell : undefined
  }

  /** The term's value for each value of its sole cell. */
  results(term: Term, cell: number): number[] {
    let results = this.#results.get(term)
    if (results === undefined) {
      const { terms, cells } = this.dynamics
      const test = terms.nodes[term].op === 'cell' ? undefined : cellTestOf(terms, term)
      results = valuesOf(cells[cell]).map((value) => {
        if (test) return Number(passes(test, value))
        this.#state[cell] = value
        return terms.nodes[term].op === 'cell' ? value : evaluator(terms, lastMoment(this.#state))(term)
      })
      this.#results.set(term, results)
    }
    return results
  }

  requirement(condition: Term): Requirement {
    tick()
    const known = this.#requirements.get(condition)
    if (known) return known
    const values = new Map<number, Values>()
    const rest: Term[] = []
    for (const part of conjuncts(this.dynamics.terms, condition)) {
      const cell = this.soleCell(part)
      if (cell === undefined) rest.push(part)
      else {
        const [results, first] = [this.results(part, cell), this.all[cell][0]]
        values.set(
          cell,
          (values.get(cell) ?? this.all[cell]).filter((number) => results[number - first] !== 0),
        )
      }
    }
    this.#requirements.set(condition, { values, rest })
    return { values, rest }
  }
}
