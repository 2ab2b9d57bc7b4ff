import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { Queue } from 'bullmq'
import { inputError } from '../../base/diagnostic.js'
import { ExitCode } from '../../base/exit-code.js'
import { VERSION } from '../../base/installation.js'
import { IN_MEMORY } from '../../store/location.js'
import { listInputs } from '../../workspace/open-case.js'
import { failed, isFresh, type Job, type Outcome, type Runner, stopped } from '../job.js'
import { upload } from './blobs.js'
import { KEPT_FOR, type Order, QUEUE, type Reply } from './protocol.js'
import { connect, type Server } from './redis.js'

/** Milliseconds. */
const POLL = 100
const PATIENCE = 10_000

/** How often a job's files are sent again before it is given up. */
const MOST_RESENDS = 3

/**
 * Hands jobs to workers through Redis. It asks after each job until it has the result, and sends again whatever Redis
 * has lost. A job's id is a hash of its content, so none is queued twice and an interrupted batch finds its results.
 */
export class Sender implements Runner {
  readonly width = 64
  readonly #queue: Queue<Order, Reply>
  /** Rejects when there has been no Redis, or no worker, for too long. */
  readonly #abandoned: Promise<never>
  readonly #closing = new AbortController()

  static async connect(address: string, signal?: AbortSignal): Promise<Sender> {
    return new Sender(await connect(address), signal)
  }

  private constructor(
    private readonly server: Server,
    private readonly signal?: AbortSignal,
  ) {
    this.#queue = new Queue(QUEUE, { connection: server.redis })
    // A lost connection is noticed by the watch.
    this.#queue.on('error', () => {})
    this.#abandoned = this.#watch()
    this.#abandoned.catch(() => {})
  }

  async run(job: Job): Promise<Outcome> {
    let order: Order
    try {
      const inputs = await listInputs(job.path, { log: job.log })
      const files = inputs.flatMap(({ builtIn, path, size, sha256 }) => (builtIn ? [] : { path, size, sha256 }))
      order = { version: VERSION, job: { ...job, db: IN_MEMORY }, files }
    } catch (error) {
      return failed(job, error)
    }
    return Promise.race([this.#see(order), this.#abandoned])
  }

  async close(): Promise<void> {
    this.#closing.abort()
    this.server.redis.disconnect()
    await this.#queue.close()
  }

  async #see(order: Order): Promise<Outcome> {
    const id = createHash('sha256').update(JSON.stringify(order)).digest('hex')
    let [sent, resends] = [false, 0]
    while (!this.signal?.aborted && !this.#closing.signal.aborted) {
      const queued = await this.#queue.getJob(id)
      if (!queued) await this.#send(id, order, resends > 0)
      sent ||= !queued?.finishedOn
      if (!queued?.finishedOn) {
        await sleep(POLL)
        continue
      }
      const outcome = outcomeOf(order.job, queued.returnvalue, queued.failedReason)
      if (outcome && (sent || (isSettled(outcome) && !isFresh(order.job.settings)))) return outcome
      if (!outcome && ++resends > MOST_RESENDS)
        return failed(order.job, inputError('its files did not reach a worker whole'))
      await this.#queue.remove(id)
    }
    return stopped(order.job, 'interrupt')
  }

  async #send(jobId: string, order: Order, again: boolean): Promise<void> {
    for (const file of order.files) await upload(this.server.redis, file.path, file, again)
    await this.#queue.add('case', order, {
      jobId,
      removeOnComplete: { age: KEPT_FOR },
      removeOnFail: { age: KEPT_FOR },
    })
  }

  async #watch(): Promise<never> {
    const { redis, name } = this.server
    const pause = (): Promise<0> => sleep(5 * POLL, 0, { signal: this.#closing.signal })
    for (let lastSeen = performance.now(); performance.now() - lastSeen < PATIENCE; await pause()) {
      // While Redis is away, a question waits for it.
      if ((await Promise.race([this.#queue.getWorkersCount(), pause()])) > 0) lastSeen = performance.now()
    }
    const [absent, fix] =
      redis.status === 'ready'
        ? ['no worker', 'start one with `retrodict worker --queue URL`']
        : ['no answer', 'start Redis']
    throw inputError(`there has been ${absent} at ${name} for ${PATIENCE / 1000} s`, {
      fix: `${fix}, and run the batch again; it resumes`,
    })
  }
}

function outcomeOf(job: Job, reply: Reply | null, failure: string | undefined): Outcome | undefined {
  if (!reply) return { line: { case: job.name, error: `its workers failed: ${failure}`, exit_code: ExitCode.bug } }
  if (reply.kind === 'resend') return undefined
  return { line: reply.line, report: reply.report === undefined ? undefined : Buffer.from(reply.report, 'base64') }
}

function isSettled({ line }: Outcome): boolean {
  return !('error' in line) && line.stopped_by === null
}
