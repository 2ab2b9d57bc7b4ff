import type { Checkpoint } from '../base/checkpoint.js'
import type { Range } from '../logic/term.js'
import { CheckStopped } from './rejection.js'

interface CheckLimits {
  /** Milliseconds. */
  readonly timeout?: number
  /** Bytes, for the whole process. */
  readonly memory?: number
  readonly signal?: AbortSignal
}

export const INTERRUPTED = 'the check was interrupted'

const DEFAULT_TIMEOUT = 600_000
const DEFAULT_MEMORY = 4 * 2 ** 30
/** Reading the memory in use is a system call, so it is done at most this often, in milliseconds. */
const MEMORY_CHECK_INTERVAL = 50

/** Far enough below 2⁵³ that all arithmetic on a term's values is exact. */
const GREATEST_VALUE = 2 ** 46

export function isExact({ min, max }: Range): boolean {
  return Math.max(-min, max) <= GREATEST_VALUE
}

/** A checkpoint that throws `CheckStopped` once a limit has passed. The time runs from now. */
export function checkpointFor({
  timeout = DEFAULT_TIMEOUT,
  memory = DEFAULT_MEMORY,
  signal,
}: CheckLimits = {}): Checkpoint {
  const deadline = performance.now() + timeout
  let nextMemoryCheck = 0
  return () => {
    const now = performance.now()
    if (signal?.aborted) throw new CheckStopped(INTERRUPTED)
    if (now > deadline) throw new CheckStopped('the time limit was reached')
    if (now < nextMemoryCheck) return
    if (process.memoryUsage.rss() > memory) throw new CheckStopped('the memory limit was reached')
    nextMemoryCheck = now + MEMORY_CHECK_INTERVAL
  }
}

/** Does `work`. A proof too deep for the stack, or too large for a table, is a limit like any other. */
export function withinCapacity<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof RangeError && /call stack|maximum size|allocation/i.test(error.message))) throw error
    throw new CheckStopped('a proof is deeper or larger than the checker can hold')
  }
}
