import type { Checkpoint } from '../base/checkpoint.js'
import { noticeInterruption } from '../base/interruption.js'
import { hasRoom } from './memory.js'

/**
 * Why work ended without an answer. `method`: the chosen search can find a history but never rule one out.
 * `size`: a structure outgrew what was asked for, or what the method can address.
 */
export type Limit = 'timeout' | 'memory' | 'interrupt' | 'method' | 'size'

export interface Limits {
  /** Milliseconds. */
  readonly timeout?: number
  /** Bytes, for the whole process. */
  readonly memory?: number
  readonly signal?: AbortSignal
}

export class LimitReached extends Error {
  constructor(readonly limit: Limit) {
    super(`stopped by a limit: ${limit}`)
    // Until its stack is read, an error holds on to the objects whose methods were running, and so to their memory.
    this.stack = String(this.stack)
  }
}

/** Whether a limit ends all work, and not only that of the method which met it. */
export function isFinal(limit: Limit): boolean {
  return limit === 'timeout' || limit === 'interrupt'
}

/** The limit that `error` tells of, whether it is `LimitReached` or what an aborted signal throws. */
export function limitOf(error: unknown): Limit | undefined {
  if (error instanceof LimitReached) return error.limit
  if (!(error instanceof Error)) return undefined
  return error.name === 'TimeoutError' ? 'timeout' : error.name === 'AbortError' ? 'interrupt' : undefined
}

export function isOutOfRoom(error: unknown): error is LimitReached {
  return error instanceof LimitReached && (error.limit === 'memory' || error.limit === 'size')
}

export const DEFAULT_MEMORY = 4 * 2 ** 30

/** Reading the memory in use is a system call, so it is done at most this often, in milliseconds. */
const MEMORY_CHECK_INTERVAL = 20

/** Shared by all budgets on a thread, since each small question has one of its own. */
let nextMemoryCheck = 0

/** Large allocations are refused a little early, so that the method that is growing stops and the others go on. */
const RESERVABLE_SHARE = 0.9

/** The time and memory that one run may use, from the moment that it is made. */
export class Budget {
  readonly memory: number
  readonly signal: AbortSignal | undefined
  /** `check`, for work that knows nothing of budgets. */
  readonly checkpoint: Checkpoint = () => this.check()
  readonly #deadline: number

  constructor({ timeout = Number.POSITIVE_INFINITY, memory = DEFAULT_MEMORY, signal }: Limits = {}) {
    this.#deadline = performance.now() + timeout
    this.memory = memory
    this.signal = signal
  }

  /** Milliseconds. */
  get timeLeft(): number {
    return this.#deadline - performance.now()
  }

  /** The same budget, ending after `timeout` milliseconds if that is sooner. */
  within(timeout: number | undefined): Budget {
    if (timeout === undefined) return this
    return new Budget({ timeout: Math.min(timeout, this.timeLeft), memory: this.memory, signal: this.signal })
  }

  /** Throws `LimitReached` once a limit has passed. Long loops call it every millisecond or so. */
  check(): void {
    const now = performance.now()
    noticeInterruption()
    if (this.signal?.aborted) throw new LimitReached('interrupt')
    if (now > this.#deadline) throw new LimitReached('timeout')
    if (now < nextMemoryCheck) return
    if (!hasRoom(this.memory)) throw new LimitReached('memory')
    nextMemoryCheck = now + MEMORY_CHECK_INTERVAL
  }

  /** Throws `LimitReached` unless so many more bytes fit. Called before a large allocation. */
  reserve(bytes: number): void {
    if (!hasRoom(this.memory * RESERVABLE_SHARE - bytes)) throw new LimitReached('memory')
  }
}
