import { tick } from '../../base/checkpoint.js'
import { remembered } from '../../base/collections.js'
import type { Definition } from '../../language/program.js'
import type { Cell } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import type { Mark } from './marks.js'

/** What each cell holds at some point of an event's body, as a term over the state before the event. */
export class Store {
  readonly written = new Map<number, Term>()
  /** Results of definitions, which hold until the next write. */
  #calls: Map<Definition, Map<string, Call>> | undefined

  constructor(private readonly before: Store | ((cell: number) => Term)) {}

  static of(terms: Terms, cells: readonly Cell[], moment: 'cell' | 'next'): Store {
    const known = new Int32Array(cells.length).fill(-1)
    return new Store((cell) => {
      tick()
      if (known[cell] < 0) known[cell] = terms[moment](cell, cells[cell])
      return known[cell]
    })
  }

  read(cell: number): Term {
    return this.written.get(cell) ?? (this.before instanceof Store ? this.before.read(cell) : this.before(cell))
  }

  write(cell: number, value: Term): void {
    this.written.set(cell, value)
    this.#calls = undefined
  }

  /** By the terms of the arguments. */
  callsOf(definition: Definition): Map<string, Call> {
    if (this.written.size === 0 && this.before instanceof Store) return this.before.callsOf(definition)
    this.#calls ??= new Map()
    return remembered(this.#calls, definition, () => new Map())
  }
}

interface Call {
  readonly value: Term
  readonly marks: readonly Mark[]
}
