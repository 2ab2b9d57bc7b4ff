import type { Source, Span } from '../base/diagnostic.js'
import type { Duration } from '../base/time.js'
import type { Snippet } from '../machine/machine.js'
import type { Filter } from './filter.js'

/** What a record that a rule matches says of its subject. */
export type Meaning =
  /** A condition on the moment, in which `{field}` stands for the field's value. */
  | { readonly kind: 'event'; readonly holds: Snippet }
  /** Each variable ends as the rank, among them all, of the stamp in its field. Stamps within `tolerance` tie. */
  | {
      readonly kind: 'stamps'
      readonly fields: ReadonlyMap<string, string>
      readonly tolerance: Duration
      readonly at: Span
    }
  | { readonly kind: 'ignored' }

export interface Rule {
  readonly when: Filter
  readonly meaning: Meaning
  /** The fields that name the subject. Empty where the log is not split. */
  readonly key: readonly string[]
  /** Whether such a record, hard on the heels of its like, is a copy of it. */
  readonly once: boolean
}

/** A kind of record that concerns the whole log. */
export interface Mark {
  readonly when: Filter
  /**
   * `restart`: every subject ends, and the log has all that follows from its very start.
   * `break`: records of any subject may have been lost here, for a known reason.
   */
  readonly effect: 'restart' | 'break' | undefined
  readonly notice: { readonly kind: string; readonly message: string } | undefined
}

/** Events that the log records; with `ifAny`, only where some record shows that it was set up to. */
export interface Coverage {
  readonly holds: Snippet
  readonly ifAny: Filter | undefined
}

/** States that never last long without a break. */
interface BriefState {
  readonly holds: Snippet
  readonly atMost: Duration
}

/** The field that numbers the records, and the one that gives the next record's number where that is not one more. */
interface Numbering {
  readonly field: string
  readonly next: string | undefined
}

/** How one kind of real log maps to a machine's events. */
export interface Schema {
  readonly name: string
  readonly source: Source
  readonly title: string
  readonly machine: { readonly name: string; readonly at: Span }
  readonly formats: readonly string[]
  /** The records that the rules are for. */
  readonly select: Filter
  /** What a key stands for, such as `process`; `null` where the log is not split. */
  readonly subject: string | null
  /** A field that helps people to recognise a subject, such as a file's name. */
  readonly label: string | undefined
  /** Fields that tell apart logs kept side by side in one file, such as `host`. */
  readonly within: readonly string[]
  readonly covers: readonly Coverage[]
  readonly lasts: BriefState | undefined
  readonly numbering: Numbering | undefined
  /** Whether the log was kept from the machine's start, and not only from its first record. */
  readonly fromTheStart: boolean
  /** Whether the log was kept until the evidence was taken, and not only until its last record. */
  readonly toTheEnd: boolean
  readonly marks: readonly Mark[]
  readonly rules: readonly Rule[]
  /** Judged for each subject of a bare log. */
  readonly hypotheses: readonly { readonly id: string; readonly claim: string; readonly sometime: Snippet }[]
  /** In plain words: what can be removed from such a log without a trace. */
  readonly cannotSee: readonly string[]
}
