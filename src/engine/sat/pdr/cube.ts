import { type CellTest, cellTestOf, passes, rangePassing } from '../../../logic/cell-test.js'
import type { System } from '../../../logic/system.js'
import { type Range, sizeOf, type Term, TRUE } from '../../../logic/term.js'
import { numbersUnder } from '../../../logic/traversal.js'

/** The states that pass some tests of single cells. */
export type Cube = readonly Term[]

export function keyOf(cube: Cube): string {
  return String(cube.toSorted((a, b) => a - b))
}

/** Reads and makes the tests that cubes consist of. */
export class CellTests {
  /** Cells that are added or compared by size, for which a range is a better guess than a value. */
  readonly #ordered: ReadonlySet<number>
  readonly #tests = new Map<Term, CellTest>()

  constructor(private readonly system: System) {
    const { terms, events } = system
    const roots = events.flatMap(({ guard, updates }) => [guard, ...updates.map(({ value }) => value)])
    this.#ordered = numbersUnder(terms, roots, ['add', 'le', 'mod'])
  }

  of(literal: Term): CellTest {
    const test = this.#tests.get(literal) ?? (cellTestOf(this.system.terms, literal) as CellTest)
    this.#tests.set(literal, test)
    return test
  }

  holds(literal: Term, state: Int32Array): boolean {
    const test = this.of(literal)
    return passes(test, state[test.cell])
  }

  /** The values that pass, if the cell is ordered and they are a range. */
  rangeOf(literal: Term): Range | undefined {
    const test = this.of(literal)
    return this.#ordered.has(test.cell) ? rangePassing(test, this.system.cells[test.cell]) : undefined
  }

  /** The one value that passes, if the cell is unordered and has more than two. */
  valueOf(literal: Term): number | undefined {
    const { cell, min, max, negated } = this.of(literal)
    return negated || min !== max || this.#ordered.has(cell) || sizeOf(this.system.cells[cell]) <= 2 ? undefined : min
  }

  between(cell: number, low: number, high: number): Term[] {
    const { terms, cells } = this.system
    const read = terms.cell(cell, cells[cell])
    if (low === high) return [terms.is(read, low)]
    return [terms.le(terms.constant(low), read), terms.le(read, terms.constant(high))].filter((bound) => bound !== TRUE)
  }

  otherThan(cell: number, value: number): Term {
    const { terms, cells } = this.system
    return terms.not(terms.is(terms.cell(cell, cells[cell]), value))
  }
}
