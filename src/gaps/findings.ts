import type { SubjectName } from '../analysis/findings.js'
import type { Notice } from '../case/case.js'
import type { Limit } from '../engine/budget.js'
import type { RecordCounts, UnmappedKind } from '../schemas/account.js'

/** One way to account for a place where a log cannot be right. */
export interface Explanation {
  /** `missing`: an event has no record. `impossible`: a record is false. */
  readonly kind: 'missing' | 'impossible'
  /** The id of the log's statement, and its exhibit, if it has one. */
  readonly evidence: string
  readonly file: string | null
  /** The event is one of these. For a false record, they are what the records in question say. */
  readonly candidates: readonly string[]
  /** For a missing record, the records on either side of it: the subject's, or a boot. For a false one: it is one of these. */
  readonly lines: readonly number[]
  /** The same two, for a missing record: it was written after the one and before the other. */
  readonly after_line: number | null
  readonly before_line: number | null
  /** In true time; `null` where there is no bound. */
  readonly earliest: string | null
  readonly latest: string | null
  /** All this as a sentence. */
  readonly message: string
}

/** However the logs are explained with the fewest corrections, one of those is this or one of its alternatives. */
export interface GapFinding extends Explanation {
  readonly schema: string | null
  /** These two are `null` for a log that is not split: as in `process` and `4152`. */
  readonly subject: string | null
  readonly key: string | null
  /** The subject's host or the like, where the file holds several. */
  readonly within: string | null
  /** What helps to recognise it, such as a file's name. */
  readonly label: string | null
  readonly alternatives: readonly Explanation[]
}

export interface LogCoverage extends RecordCounts {
  /** Those that mapped a record. */
  readonly schemas: readonly string[]
  readonly unmapped_kinds: readonly UnmappedKind[]
}

export interface Gaps {
  /** Whether the logs fit as they stand; `null` where a limit was reached before anything was found. */
  readonly consistent: boolean | null
  /** In the order of their lines. */
  readonly findings: readonly GapFinding[]
  readonly notices: readonly Notice[]
  /** `null` where no log is split. */
  readonly subjects: { readonly total: number; readonly undecided: readonly SubjectName[] } | null
  /** Those read through a schema. */
  readonly logs: readonly LogCoverage[]
  /** What could have been removed without a finding. */
  readonly cannot_see: readonly string[]
  readonly stopped_by: Limit | null
}

export interface GapReport extends Gaps {
  readonly max_steps: number | null
  /** False where the search for faults of the model did not finish. */
  readonly faults_excluded: boolean
}
