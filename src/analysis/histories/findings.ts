import type { Limit } from '../../engine/budget.js'
import type { SubjectName } from '../findings.js'

/** Each count is a decimal string, `infinite`, or `null` where a limit came first. */
export interface Tally {
  readonly count: string | null
  readonly hypotheses: readonly { readonly id: string; readonly count: string | null }[]
}

export interface Counts extends Tally {
  readonly max_steps: number | null
  readonly stopped_by: Limit | null
  readonly faults_excluded: boolean
  /** For a log that is split by a key. The counts are then here, and `count` is `null`. */
  readonly subjects?: { readonly total: number; readonly counts: readonly (SubjectName & Tally)[] }
}
