import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import type { CaseResult } from '../analysis/findings.js'
import { installedPath, VERSION } from '../base/installation.js'
import { hashFile } from '../store/file-hash.js'
import { IN_MEMORY } from '../store/location.js'
import type { Finding } from '../store/runs.js'
import { Store } from '../store/store.js'
import type { FileAccess } from '../workspace/file-access.js'
import { type InputFile, Inputs } from '../workspace/inputs.js'
import { kindOfPath } from '../workspace/path-kind.js'
import { placeDatabase } from '../workspace/placement.js'
import { isFresh, type Job } from './job.js'

/** A file that a finished job read or wrote. */
export type Fingerprint = Pick<InputFile, 'path' | 'builtIn' | 'sha256'>

/** A limit that was not reached changes nothing, and an undecided result is never kept. */
function keyOf({ name, path, report, settings: { timeout, memory, fresh, ...settings } }: Job): string {
  return createHash('sha256')
    .update(JSON.stringify([VERSION, name, path, report, Object.entries(settings).sort()]))
    .digest('hex')
}

/** To be stored with a job's run, so that the job is not done again while these files stay as they are. */
export function finishedMark(job: Job, files: readonly Fingerprint[]): Finding {
  return { name: 'finished', key: keyOf(job), value: files }
}

/** The job's result in its case database, if none of its files has changed since. This is how a batch resumes. */
export async function finishedResult(job: Job, files: FileAccess): Promise<CaseResult | undefined> {
  if (isFresh(job.settings) || job.db === IN_MEMORY) return undefined
  const { path } = placeDatabase(kindOfPath(new Inputs(files), job.path) === 'case' ? job.path : undefined, job.db)
  if (!existsSync(path)) return undefined
  const store = new Store(path)
  try {
    const key = keyOf(job)
    const mark = store.findingsByKey([key]).get(key)
    if (!mark) return undefined
    for (const file of mark.value as Fingerprint[]) if (!(await isUnchanged(file, files))) return undefined
    const result = store.run(mark.run)?.result as CaseResult
    const carried = result.hypotheses.map(({ id }) => id)
    return { ...result, run: { ...result.run, id: mark.run, seconds: 0, carried_over: carried, recomputed: [] } }
  } finally {
    store.close()
  }
}

async function isUnchanged({ path, builtIn, sha256 }: Fingerprint, files: FileAccess): Promise<boolean> {
  const location = builtIn ? installedPath(path) : files.locate(path)
  return location !== undefined && existsSync(location) && (await hashFile(location)).sha256 === sha256
}
