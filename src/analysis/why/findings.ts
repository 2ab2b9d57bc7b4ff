import type { Limit } from '../../engine/budget.js'

/** A record of a log. */
export interface CitedRecord {
  /** The id of the log's statement, and its exhibit, if it has one. */
  readonly evidence: string
  readonly file: string | null
  readonly line: number
  /** As stamped, by the log's own clock. */
  readonly time: string | null
  /** The same, less the clock's `ahead`. */
  readonly true_time: string | null
  readonly event: string
}

/** One step of an argument. The engine has checked that it follows from `evidence` and `from` alone. */
export interface Link {
  /**
   * `evidence` restates an exhibit, `rule` holds of the machine whatever the evidence, `exclusion` is something that
   * the evidence rules out, and `inference` follows from earlier links. A `supposition` is made only to be refuted.
   */
  readonly kind: 'evidence' | 'supposition' | 'rule' | 'exclusion' | 'inference'
  /** For people. Names from the machine or the case stand in backquotes. */
  readonly text: string
  /** What it establishes, as a case file would state it: `sometime: active(1)`. */
  readonly statement: string
  /** The earlier links that it uses, counted from 1. */
  readonly from: readonly number[]
  readonly evidence: readonly string[]
  /** Of the logs among `evidence`, records that are enough. */
  readonly records: readonly CitedRecord[]
}

export interface Argument {
  /** Ids of evidence that is enough, none of which can be left out. Empty: the machine alone. `null`: a limit came first. */
  readonly rests_on: readonly string[] | null
  /** Of the logs among those, records that are enough, none of which can be left out. */
  readonly records: readonly CitedRecord[]
  /** Empty where no short chain was found. The verdict stands without one. */
  readonly chain: readonly Link[]
  /** The sentence that follows the chain, or stands in for it. */
  readonly conclusion: string
  /** The doc comments of the names that the chain uses. */
  readonly glossary: readonly { readonly name: string; readonly meaning: string }[]
}

export interface Reason extends Argument {
  /** That of the hypothesis. */
  readonly id: string
  readonly verdict: 'necessary' | 'refuted'
}

/** The least change to one log's clock with which all the evidence fits. */
export interface ClockOffset {
  readonly evidence: string
  /** How much later its records would have to be than the case now takes them; negative for earlier. */
  readonly seconds: number
  /** The `ahead` of its `clock` that says so. */
  readonly ahead: string
  readonly text: string
}

/** Why no history fits the evidence. */
export interface Clash extends Argument {
  /** One for each log whose clock alone could be to blame, least first. `null`: no times are involved, or a limit came first. */
  readonly offsets: readonly ClockOffset[] | null
}

export interface Reasons {
  /** For each necessary or refuted hypothesis. */
  readonly hypotheses: readonly Reason[]
  readonly clash: Clash | null
  readonly stopped_by: Limit | null
}
