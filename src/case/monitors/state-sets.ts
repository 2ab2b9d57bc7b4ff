import { tick } from '../../base/checkpoint.js'
import { Numbering } from '../../base/numbering.js'
import type { Automaton } from './automaton.js'

export const EMPTY = 0

/** Dominance only saves work, so the search for it gives up after this many states that show none. */
const PATIENCE = 16

/**
 * Sets of an automaton's states, as sorted lists that share their tails. A log that repeats itself can be matched
 * part way in thousands of ways at once, and each such set is then one new head on a set already known.
 */
export class StateSets {
  readonly #lists = new Numbering<{ readonly head: number; readonly tail: number }>()

  constructor(private readonly automaton: Automaton) {
    this.#lists.numberOf(-1, { head: -1, tail: EMPTY })
  }

  get size(): number {
    return this.#lists.values.length
  }

  split(set: number): { readonly head: number; readonly tail: number } {
    return this.#lists.values[set]
  }

  /** The set with `state` added, less what has become redundant. */
  add(set: number, state: number): number {
    const { automaton } = this
    const before: number[] = []
    const after: number[] = []
    let rest = set
    let untouched = { rest, after: 0 }
    while (rest !== EMPTY && after.length - untouched.after < PATIENCE) {
      tick()
      const { head, tail } = this.split(rest)
      if (head === state || automaton.dominates(head, state)) return set
      rest = tail
      if (automaton.dominates(state, head)) untouched = { rest, after: after.length }
      else if (automaton.compare(head, state) > 0) after.push(head)
      else {
        before.push(head)
        untouched = { rest, after: 0 }
      }
    }
    const front = [...before, state, ...after.slice(0, untouched.after)]
    return front.reduceRight(
      (tail, head) => this.#lists.numberOf(tail * 2 ** 26 + head, { head, tail }),
      untouched.rest,
    )
  }
}
