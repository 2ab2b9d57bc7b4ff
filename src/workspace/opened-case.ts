import type { Checkpoint } from '../base/checkpoint.js'
import type { Examiner } from '../case/file/examiner.js'
import type { CaseFile } from '../case/file/written-case.js'
import type { ImportOptions } from '../importers/record.js'
import type { Machine } from '../machine/machine.js'
import type { ImportedExhibit } from '../store/exhibits.js'
import type { NewRun } from '../store/runs.js'
import type { Store } from '../store/store.js'
import type { CaseWithLogs } from '../subjects/schema-logs.js'
import type { FileAccess } from './file-access.js'
import type { InputFile, TextFile } from './inputs.js'

export interface ImportProgress {
  readonly file: string
  readonly records: number
  /** Of the file's bytes, from 0 to 1. */
  readonly fraction: number
}

/** The import options are for a bare log, and for a case's logs where the case itself is silent. */
export interface OpenOptions extends ImportOptions {
  /** A path, or `:memory:`. By default `NAME.db` beside `NAME.yaml`. */
  readonly db?: string
  /** A log to read in place of the one that the case names, which makes the case a template. */
  readonly log?: string
  /** A machine to use in place of the one that the case names. It is not among the inputs, so keep no database. */
  readonly machine?: Machine
  readonly files?: FileAccess
  readonly signal?: AbortSignal
  /** Called while the case is read, its machine compiled and its records matched to events. */
  readonly checkpoint?: Checkpoint
  readonly onProgress?: (progress: ImportProgress) => void
  /** Told of the case as its file has it, before the work that can take long. */
  readonly onCaseFile?: (file: CaseFile) => void
}

export interface OpenCase extends CaseWithLogs {
  /** `null` for a bare log. */
  readonly file: CaseFile | null
  readonly examiner: Examiner | undefined
  readonly inputs: readonly InputFile[]
  /** Those of the inputs that are not exhibits, with their text. */
  readonly texts: readonly TextFile[]
  readonly exhibits: readonly ImportedExhibit[]
  /** `undefined` where nothing is kept. */
  readonly store: Store | undefined
  /** Remarks for stderr, such as that nothing is kept. */
  readonly notes: readonly string[]
  /** Stores a run of this case, as it was opened, and gives its id, unless nothing is kept. */
  recordRun(run: NewRun): number | undefined
  close(): void
}
