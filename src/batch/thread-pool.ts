import { pathToFileURL } from 'node:url'
import { Piscina } from 'piscina'
import { timeoutSignal } from '../base/abort.js'
import { installedPath } from '../base/installation.js'
import { STACK_MEGABYTES } from '../base/thread-stack.js'
import { DEFAULT_MEMORY } from '../engine/budget.js'
import { failed, type Job, type Outcome, type Runner, stopped } from './job.js'
import type { Task } from './job.worker.js'

/** Milliseconds past its own limit after which a case's thread is ended from outside. */
const GRACE = 5000

/** A case stops by itself at its limit. The heap's own is a little higher, and ends only that thread. */
const HEAP_MARGIN_MEGABYTES = 64

export interface PoolOptions {
  readonly jobs: number
  readonly memory?: number
  readonly signal?: AbortSignal
}

/** Runs jobs on worker threads. A thread that dies costs its own job, and is replaced. */
export class ThreadPool implements Runner {
  readonly width: number
  readonly #pool: Piscina<Task, Outcome>
  readonly #interrupted = new Int32Array(new SharedArrayBuffer(4))

  constructor({ jobs, memory = DEFAULT_MEMORY, signal }: PoolOptions) {
    this.width = jobs
    this.#pool = new Piscina({
      filename: pathToFileURL(installedPath('dist/job.worker.js')).href,
      minThreads: jobs,
      maxThreads: jobs,
      execArgv: [],
      resourceLimits: {
        stackSizeMb: STACK_MEGABYTES,
        maxOldGenerationSizeMb: memory / 2 ** 20 + HEAP_MARGIN_MEGABYTES,
      },
    })
    signal?.addEventListener('abort', () => Atomics.store(this.#interrupted, 0, 1))
  }

  /** At most `width` may be under way, so that a job's time starts when it does. */
  async run(job: Job, supplied?: Task['supplied']): Promise<Outcome> {
    const { timeout } = job.settings
    const signal = timeout === undefined ? undefined : timeoutSignal(timeout + GRACE)
    try {
      return await this.#pool.run({ job, supplied, interrupted: this.#interrupted }, { signal })
    } catch (error) {
      if (signal?.aborted) return stopped(job, 'timeout')
      return (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? stopped(job, 'memory')
        : failed(job, error)
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy()
  }
}
