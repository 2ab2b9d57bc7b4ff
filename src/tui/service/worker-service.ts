import { setTimeout } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { inputError } from '../../base/diagnostic.js'
import { installedPath } from '../../base/installation.js'
import { STACK_MEGABYTES } from '../../base/thread-stack.js'
import type { FromWorker, ToWorker, WorkerData } from './messages.js'
import type { Argument, Control, Outcome, Progress, RequestName, Result, Service } from './requests.js'

/** Milliseconds for the worker to close its database before it is ended. */
const GRACE = 1500

interface Waiting {
  readonly receive: (message: FromWorker) => void
  readonly reject: (error: Error) => void
}

/** Keeps the case, its database and the engine on a thread of their own, so that no search holds up a key. */
export class WorkerService implements Service {
  readonly #worker: Worker
  readonly #waiting = new Map<number, Waiting>()
  #requests = 0
  #failure: Error | undefined

  constructor(workerData: WorkerData) {
    const resourceLimits = { stackSizeMb: STACK_MEGABYTES }
    this.#worker = new Worker(installedPath('dist/explore.worker.js'), { workerData, execArgv: [], resourceLimits })
    this.#worker.on('message', (message: FromWorker) => this.#waiting.get(message.id)?.receive(message))
    this.#worker.on('error', (error: NodeJS.ErrnoException) => {
      this.#failure = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? inputError('the case does not fit in memory') : error
      for (const { reject } of this.#waiting.values()) reject(this.#failure)
    })
  }

  request<Name extends RequestName>(
    name: Name,
    argument: Argument<Name>,
    { signal, onProgress }: Control<Result<Name>>,
  ): Promise<Outcome<Result<Name>>> {
    if (this.#failure) return Promise.reject(this.#failure)
    const id = this.#requests++
    const cancelled = new Int32Array(new SharedArrayBuffer(4))
    signal.addEventListener('abort', () => {
      Atomics.store(cancelled, 0, 1)
      this.#send({ kind: 'cancel', id })
    })
    this.#send({ kind: 'request', id, name, argument, cancelled })
    return new Promise((resolve, reject) => {
      const receive = (message: FromWorker): void => {
        if (message.kind === 'progress') onProgress(message.progress as Progress<Result<Name>>)
        else {
          this.#waiting.delete(id)
          resolve(message.outcome as Outcome<Result<Name>>)
        }
      }
      this.#waiting.set(id, { receive, reject })
    })
  }

  async end(): Promise<void> {
    const closed = this.request('close', {}, { signal: new AbortController().signal, onProgress: () => {} })
    await Promise.race([closed.catch(() => {}), setTimeout(GRACE, undefined, { ref: false })])
    await this.#worker.terminate()
  }

  #send(message: ToWorker): void {
    this.#worker.postMessage(message)
  }
}
