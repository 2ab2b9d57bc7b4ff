import type { Rule } from '../../logic/system.js'
import type { Range, Term } from '../../logic/term.js'

/** Cells that follow statements through a history. Each starts at its `start`, and each step has one outcome. */
export interface Monitor {
  readonly cells: readonly (Range & { readonly start: number })[]
  /** What it adds to an event. The guard fails where the statements could no longer come true. */
  rule(event: number): Rule
  readonly goal: Term
}
