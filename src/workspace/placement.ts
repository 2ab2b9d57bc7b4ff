import { dirname, format, parse } from 'node:path'
import { IN_MEMORY, isWritable } from '../store/location.js'

/** Where the case database goes. */
export interface Placement {
  readonly path: string
  /** Why nothing is kept, where the user did not ask for that. */
  readonly note?: string
}

/** `caseFile` is `undefined` for bare logs, beside which nothing may be written. */
export function placeDatabase(caseFile: string | undefined, db: string | undefined): Placement {
  if (db !== undefined) return { path: db }
  if (caseFile === undefined)
    return { path: IN_MEMORY, note: 'working in memory; add --db PATH to keep a case database' }
  if (!isWritable(dirname(caseFile))) {
    return {
      path: IN_MEMORY,
      note: "the case's folder is read-only, so the work is done in memory; add --db PATH to keep it",
    }
  }
  const { dir, name } = parse(caseFile)
  return { path: format({ dir, name, ext: '.db' }) }
}
