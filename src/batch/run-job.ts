import { createHash } from 'node:crypto'
import { type Examination, type ExaminationOptions, examine } from '../analysis/examination.js'
import type { CaseResult } from '../analysis/findings.js'
import { reconstructCase } from '../analysis/reconstruction/case-result.js'
import { limitOf } from '../engine/budget.js'
import type { Finding } from '../store/runs.js'
import type { FileAccess } from '../workspace/file-access.js'
import { type Fingerprint, finishedMark, finishedResult } from './finished.js'
import { failed, type Job, type Outcome, stopped } from './job.js'

/** Does one job on this thread. */
export async function runJob(job: Job, files: FileAccess, signal: AbortSignal): Promise<Outcome> {
  try {
    const finished = await finishedResult(job, files)
    if (finished) return { line: { case: job.name, ...finished } }
    const { settings, db, log, report } = job
    // A report never rests on stored findings.
    const options = { ...settings, db, log, files, signal, threads: 1, fresh: settings.fresh || report !== undefined }
    return await examine(job.path, options, (examination) => work(job, examination, options))
  } catch (error) {
    const limit = limitOf(error)
    return limit ? stopped(job, limit) : failed(job, error)
  }
}

async function work(job: Job, examination: Examination, options: ExaminationOptions): Promise<Outcome> {
  const files: Fingerprint[] = [...examination.opened.inputs]
  let report: Uint8Array | undefined
  // The mark goes in the run's own transaction, so the report that it vouches for is made first.
  const alsoStore = async ({ stopped_by }: CaseResult): Promise<Finding[]> => {
    if (job.report !== undefined) {
      const { renderReport, reportFormatOf } = await import('../report/write-report.js')
      report = (await renderReport(examination, reportFormatOf(job.report), options)).bytes
      files.push({ path: job.report, builtIn: false, sha256: createHash('sha256').update(report).digest('hex') })
    }
    return stopped_by === null ? [finishedMark(job, files)] : []
  }
  const result = await reconstructCase(examination, { ...job.settings, alsoStore })
  return { line: { case: job.name, ...result }, report }
}
