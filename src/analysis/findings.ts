import type { Notice } from '../case/case.js'
import type { VerdictKind } from '../case/statement.js'
import type { Limit } from '../engine/budget.js'
import type { RecordCounts } from '../schemas/account.js'
import type { Audit } from './audit/findings.js'
import type { History } from './history.js'
import type { QuestionAnswer } from './questions/findings.js'
import type { Reasons } from './why/findings.js'

export interface HypothesisFinding {
  readonly id: string
  readonly claim: string | null
  /** Its form, as the case file has it. */
  readonly statement: string
  readonly verdict: VerdictKind
  readonly expect: VerdictKind | null
  /** A consistent history in which it is true, if one was found. */
  readonly example: History | null
  /** One in which it is false. */
  readonly counterexample: History | null
  /** Of a statement made of several clauses, those that are false in some history. */
  readonly failing_clauses?: readonly string[]
  /** For a split log, the subjects' keys under their verdicts. `verdict` is then over all their histories together. */
  readonly subjects?: Readonly<Record<VerdictKind, readonly string[]>>
}

export interface SubjectName {
  readonly key: string
  readonly schema: string
  /** Those of its records, counted from 1. */
  readonly lines: readonly number[]
}

export interface SubjectsFinding {
  readonly total: number
  readonly inconsistent: readonly SubjectName[]
  readonly undecided: readonly SubjectName[]
}

/** Something that the machine takes for granted, such as the size of a channel. */
export interface ModelAssumption {
  readonly text: string
  /** False only where it is shown never to hold an event back. */
  readonly limits_verdicts: boolean
}

/** What leaves no history: the statements in `conflict`, the bound on length alone, or a machine with no start. */
export type ConflictCause = 'evidence' | 'max_steps' | 'machine'

/** What `reconstruct` finds. It is plain data: stored as it is, and printed as it is by `--json`. */
export interface Reconstruction {
  readonly title: string | null
  readonly machine: string
  /** `null` where undecided. */
  readonly consistent: boolean | null
  /** The least number of events; `null` where there is no history, or none was sought, or a limit came first. */
  readonly shortest: number | null
  readonly histories: readonly History[]
  readonly hypotheses: readonly HypothesisFinding[]
  /** Ids of evidence that cannot all be true, none of which can be left out. */
  readonly conflict: readonly string[]
  readonly conflict_cause: ConflictCause | null
  readonly max_steps: number | null
  readonly stopped_by: Limit | null
  /** Whether the search for faults of the model finished. */
  readonly faults_excluded: boolean
  readonly model_assumptions: readonly ModelAssumption[]
  readonly notices: readonly Notice[]
  /** Only for a log that is split by a key. */
  readonly subjects?: SubjectsFinding
  /** Where one subject of such a log was chosen: all the rest is of that one alone. */
  readonly subject?: string
}

interface ExhibitSummary {
  readonly file: string
  readonly sha256: string
  readonly format: string
  readonly read: number
  readonly accepted: number
  readonly rejected: number
}

/** What differs from an earlier run. Names that are new, or gone, are among those that differ. */
export interface Changes {
  readonly since: number
  readonly files: readonly string[]
  readonly statements: readonly string[]
  readonly verdicts: readonly {
    readonly id: string
    readonly from: VerdictKind | null
    readonly to: VerdictKind | null
  }[]
}

/** What `reconstruct` adds where the case or the caller asks for it. */
export interface Supplements {
  readonly answers?: readonly QuestionAnswer[]
  /** `null` where no hypothesis is necessary or refuted, and no evidence conflicts. */
  readonly reasons?: Reasons | null
  readonly audit?: Audit
}

export interface SecondOpinionSummary {
  /** Whether every answer was confirmed. */
  readonly complete: boolean
  readonly confirmed: number
  /** Answers on which the second solver ran into a limit. */
  readonly unconfirmed: number
  /** The methods that confirmed. */
  readonly methods: readonly string[]
}

/** A reconstruction with what it was made from. Only `run` differs between two runs on the same input. */
export interface CaseResult extends Reconstruction, Supplements {
  readonly exhibits: readonly ExhibitSummary[]
  /** What became of the records of each log that was read through a schema. */
  readonly logs: readonly RecordCounts[]
  readonly run: {
    readonly version: string
    readonly seconds: number
    /** The search methods that decided. */
    readonly methods: readonly string[]
    /** Its number in the case database. */
    readonly id?: number
    /** The hypotheses whose verdicts an earlier run supplied, and the others. */
    readonly carried_over: readonly string[]
    readonly recomputed: readonly string[]
    readonly changes?: Changes
    /** How much a random or lossy search had seen when it last gave up. It is never evidence of absence. */
    readonly coverage?: {
      readonly states: number
      readonly collision_chance: number
      readonly curve: readonly Readonly<Record<'walks' | 'visits' | 'states' | 'new_share', number>>[]
    }
    readonly second_opinion?: SecondOpinionSummary
  }
}
