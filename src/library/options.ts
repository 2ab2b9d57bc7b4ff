import type { Diagnostic } from '../base/diagnostic.js'
import type { Limits } from '../engine/budget.js'
import type { ImportOptions } from '../importers/record.js'

/** A case whose files have been read. Later edits to them are not seen. */
export interface LoadedCase {
  readonly title: string | null
  readonly warnings: readonly Diagnostic[]
  /** Closes the case database. */
  close(): void
}

export interface LoadOptions extends ImportOptions {
  /** The case database, or `:memory:`. By default `NAME.db` beside `NAME.yaml`. */
  readonly db?: string
  /** Its reason is thrown, and nothing of an unfinished import is kept. */
  readonly signal?: AbortSignal
  /** `fraction` is of the file's bytes. */
  readonly onProgress?: (progress: { file: string; records: number; fraction: number }) => void
}

export interface SearchOptions extends Limits {
  /** The key of one subject of a split log, to be examined alone. */
  readonly subject?: string
  /** Carry nothing over from earlier runs. */
  readonly fresh?: boolean
  /** Called a few times a second during a long search. */
  readonly onProgress?: (progress: { methods: readonly string[] }) => void
}

export interface ReconstructOptions extends SearchOptions {
  /** Only decide: any history will do, and no conflict is sought. */
  readonly quick?: boolean
  /** How many histories to give; 1 by default. */
  readonly histories?: number
  /** Adds `reasons`. */
  readonly why?: boolean
  /** Adds `audit`. */
  readonly audit?: boolean
}
