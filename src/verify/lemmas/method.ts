import type { Checkpoint } from '../../base/checkpoint.js'
import type { State } from '../../logic/evaluate.js'
import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Fact } from './facts.js'

export interface Setting {
  readonly system: System
  /** The facts of the lemmas that have been checked. A state is *allowed* if all of them hold in it. */
  readonly known: readonly Fact[]
  readonly checkpoint: Checkpoint
}

/** A step between allowed states that leaves a forward lemma's set, or enters a backward one's. */
export interface Crossing {
  readonly state: State
  readonly event: number
}

/** One way of searching the allowed states for what would refute one lemma. Each search is exhaustive. */
export interface Method {
  /** A state in which `condition` holds, outside the lemma's set. It is asked before the other two. */
  outside(condition: Term): State | undefined
  crossing(): Crossing | undefined
  /** A state in which `condition` holds, inside the lemma's set. */
  inside(condition: Term): State | undefined
}
