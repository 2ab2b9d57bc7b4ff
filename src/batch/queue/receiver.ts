import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'bullmq'
import type { Redis } from 'ioredis'
import { inputError } from '../../base/diagnostic.js'
import { VERSION } from '../../base/installation.js'
import { DEFAULT_MEMORY } from '../../engine/budget.js'
import { IN_MEMORY } from '../../store/location.js'
import { failed, type Line } from '../job.js'
import { type PoolOptions, ThreadPool } from '../thread-pool.js'
import { download } from './blobs.js'
import { type Order, QUEUE, type Reply } from './protocol.js'
import { connect } from './redis.js'

/** Milliseconds. A job whose worker has been silent for a lock's length goes to another. */
const LOCK = 6000
const STALL_CHECK = 2000

/** A job that has outlived this many workers may be what kills them. */
const MOST_STALLS = 3

interface ServeOptions extends Omit<PoolOptions, 'signal'> {
  /** Once it is aborted, the jobs under way are finished, and no more are taken. */
  readonly signal: AbortSignal
  readonly onReady?: (server: string) => void
  readonly onLine?: (line: Line) => void
}

/** Does the jobs that a queue holds, until told to stop. */
export async function serve(address: string, { signal, onReady, onLine, ...limits }: ServeOptions): Promise<void> {
  const { redis, name } = await connect(address)
  const pool = new ThreadPool(limits)
  const worker = new Worker<Order, Reply>(
    QUEUE,
    async ({ data }) => {
      const reply = await fulfil(data, redis, pool, limits.memory)
      if (reply.kind === 'done') onLine?.(reply.line)
      return reply
    },
    {
      connection: redis,
      concurrency: limits.jobs,
      lockDuration: LOCK,
      stalledInterval: STALL_CHECK,
      maxStalledCount: MOST_STALLS,
    },
  )
  // The connection mends itself, and the sender queues again whatever was lost meanwhile.
  worker.on('error', () => {})
  await worker.waitUntilReady()
  onReady?.(name)
  if (!signal.aborted) await once(signal, 'abort')
  await worker.close(redis.status !== 'ready')
  await pool.close()
  redis.disconnect()
}

/** The job sees only the files that came with it, under names of this worker's choosing, and keeps no database. */
async function fulfil(
  { version, job, files }: Order,
  redis: Redis,
  pool: ThreadPool,
  ownMemory = Number.POSITIVE_INFINITY,
): Promise<Reply> {
  if (version !== VERSION) {
    const refusal = inputError(`a worker of version ${VERSION} refused a job from version ${version}`, {
      fix: 'run one version everywhere',
    })
    return { kind: 'done', line: failed(job, refusal).line }
  }
  const folder = await mkdtemp(join(tmpdir(), 'retrodict-job-'))
  try {
    const supplied = new Map<string, string>()
    for (const [position, file] of files.entries()) {
      const location = join(folder, String(position))
      if (!(await download(redis, file, location))) return { kind: 'resend' }
      supplied.set(file.path, location)
    }
    const settings = { ...job.settings, memory: Math.min(job.settings.memory ?? DEFAULT_MEMORY, ownMemory) }
    const { line, report } = await pool.run({ ...job, settings, db: IN_MEMORY }, supplied)
    return { kind: 'done', line, report: report && Buffer.from(report).toString('base64') }
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
