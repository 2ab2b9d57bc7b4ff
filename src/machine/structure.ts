import type { Span } from '../base/diagnostic.js'
import type { Discipline } from '../language/notation-syntax.js'
import type { ValueType } from '../language/value-type.js'
import type { Range, Term } from '../logic/term.js'
import type { Predicate } from './machine.js'

export type { Discipline }

/** One instance of a component, region, net or imported machine. */
export interface ComponentInstance {
  /** As a statement would write it: `node[0]`. */
  readonly name: string
  /** The declared component: `node`. */
  readonly family: string
  /** The instance that it lies within. */
  readonly outer: number | undefined
  /** Its own, without those of the instances within it. */
  readonly cells: readonly number[]
  /** The ground events that it declares or meets on. */
  readonly events: readonly number[]
}

export interface MachineChannel {
  /** As a statement would write it: `inbox[0]`. */
  readonly name: string
  /** The declared channel: `inbox`. */
  readonly family: string
  readonly fields: readonly { readonly name: string; readonly type: ValueType }[]
  /** Those that it may have. */
  readonly disciplines: readonly Discipline[]
  readonly sizes: Range
  /** How many messages it holds. */
  readonly lengthCell: number
  /** Where there are several `disciplines`, the cell that holds the position of one. It never changes. */
  readonly disciplineCell: number | undefined
  /** Where there are several `sizes`, the cell that holds one. It never changes. */
  readonly sizeCell: number | undefined
}

/** An instance that takes part in a ground event. Two or more make a rendezvous. */
export interface Party {
  readonly instance: number
  /** The states in which it is willing, whatever the other parties and the channels say. */
  readonly ready: Term
}

/** Something that passes during a ground event. Its terms are over the state before the event. */
export type Message = {
  /** That the event's body comes to this point. */
  readonly condition: Term
  readonly values: readonly { readonly type: ValueType; readonly term: Term }[]
  /** Who sends, receives or handles it; `undefined` for the machine itself. */
  readonly instance: number | undefined
} & (
  | {
      readonly kind: 'send' | 'receive' | 'lose'
      readonly channel: number
      /** That the channel has room for it, or offers it. Otherwise the event waits. */
      readonly possible: Term
    }
  | { readonly kind: 'signal'; readonly signal: string; readonly emitter: number | undefined }
)

/** Something that the machine takes for granted, to be printed beside its verdicts. */
export interface Assumption {
  readonly kind: 'capacity' | 'bound' | 'timing' | 'context'
  /** Whole sentences. */
  readonly text: string
  readonly at: Span
  /**
   * For a capacity or a bound: that it is holding an event back. If no reachable state satisfies this, it takes no
   * history away. Otherwise "refuted" and "necessary" hold only within it.
   */
  readonly reached: Predicate | undefined
}
