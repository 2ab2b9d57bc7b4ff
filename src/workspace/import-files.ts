import { resolve } from 'node:path'
import { inputError } from '../base/diagnostic.js'
import { logFilesOf } from '../case/file/written-case.js'
import type { ImportedExhibit } from '../store/exhibits.js'
import { IN_MEMORY } from '../store/location.js'
import { Errors } from './errors.js'
import { Inputs } from './inputs.js'
import type { OpenOptions } from './opened-case.js'
import { kindOfPath } from './path-kind.js'
import { placeDatabase } from './placement.js'
import { type ExhibitRequest, importOptionsOf, requestFor, Workspace } from './workspace.js'

interface ImportFilesOptions extends OpenOptions {
  /** A case file, whose database is used. What it says of a log holds wherever these options are silent. */
  readonly case?: string
}

export interface ImportedFiles {
  /** One for each path, under that path as its name. */
  readonly exhibits: readonly ImportedExhibit[]
  /** `null` where nothing is kept. */
  readonly database: string | null
  readonly head: string
  readonly notes: readonly string[]
  close(): void
}

/** Imports each file in a transaction of its own. Files that are absent or cannot be opened stop it before the first. */
export async function importFiles(paths: readonly string[], options: ImportFilesOptions): Promise<ImportedFiles> {
  const inputs = new Inputs(options.files)
  const named = options.case === undefined ? [] : await logsOfCase(inputs, options.case)
  const errors = new Errors()
  for (const path of paths) await errors.of(() => inputs.exhibit(path, undefined, options.signal))
  if (errors.any) throw errors.all()
  const placement = placeDatabase(options.case, options.db)
  const workspace = new Workspace(inputs, placement, options)
  return workspace.orAbandon(async () => {
    const store = await workspace.openStore()
    const exhibits: ImportedExhibit[] = []
    for (const path of paths) {
      const log = named.find((request) => resolve(request.path) === resolve(path))
      const request = { path, name: log?.name, options: { ...log?.options, ...importOptionsOf(options) } }
      exhibits.push({ ...(await workspace.importExhibit(request)), name: path })
    }
    const database = placement.path === IN_MEMORY ? null : placement.path
    return { exhibits, database, head: store.head(), notes: workspace.notes, close: () => workspace.close() }
  })
}

async function logsOfCase(inputs: Inputs, path: string): Promise<ExhibitRequest[]> {
  if (kindOfPath(inputs, path) !== 'case') {
    throw inputError('this is not a case file', { at: { file: path }, fix: 'to name a database, use --db' })
  }
  // Most imports have no case, and need not wait for the YAML reader.
  const { readCaseFile } = await import('../case/file/case-file.js')
  const file = readCaseFile(inputs.read('case', path))
  return [...logFilesOf(file).values()].map((log) => requestFor(file, log, {}))
}
