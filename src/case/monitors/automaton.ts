import type { Term } from '../../logic/term.js'
import type { Test } from './decision.js'

/** A nondeterministic reader of moments. It numbers its states as it meets them. */
export interface Automaton {
  readonly start: number
  /** All that it may test. */
  readonly conditions: readonly Term[]
  /** Roughly how many states it has, or has met so far. */
  size(): number
  /** After a moment that has an event. */
  successors(state: number, holds: Test): number[]
  /** At the last moment. */
  accepts(state: number, holds: Test): boolean
  /** A total order with the most advanced states first. */
  compare(a: number, b: number): number
  /** If so, every future that `b` accepts, `a` accepts too. */
  dominates(a: number, b: number): boolean
}
