import { readFileSync } from 'node:fs'
import { writeOutput } from '../base/output-file.js'
import { failed, type Job, type Line, type Runner } from './job.js'

interface BatchOptions {
  /** Once it is aborted, no further job is begun. */
  readonly signal?: AbortSignal
  /** Overwrite reports. */
  readonly force?: boolean
  readonly onProgress?: (done: number) => void
}

/** Each job's line, in the order of the jobs whichever finishes first. */
export async function* runBatch(
  jobs: readonly Job[],
  runner: Runner,
  options: BatchOptions = {},
): AsyncGenerator<Line> {
  const { signal, force, onProgress } = options
  const begun = new Map<number, Promise<Line>>()
  let [next, done] = [0, 0]

  const finish = async (job: Job): Promise<Line> => {
    const { line, report } = await runner.run(job)
    onProgress?.(++done)
    beginNext()
    try {
      if (report && job.report && !holds(job.report, report)) writeOutput(job.report, report, force)
      return line
    } catch (error) {
      return failed(job, error).line
    }
  }
  const beginNext = (): void => {
    if (next === jobs.length || signal?.aborted) return
    const line = finish(jobs[next])
    // A failure of the runner is thrown when its turn comes.
    line.catch(() => {})
    begun.set(next++, line)
  }

  for (let lane = 0; lane < runner.width; lane++) beginNext()
  for (const [position, line] of begun) {
    yield await line
    begun.delete(position)
  }
}

/** A batch that resumes from a queue is given again the reports that it has written. */
function holds(path: string, bytes: Uint8Array): boolean {
  try {
    return readFileSync(path).equals(bytes)
  } catch {
    return false
  }
}
