import { setImmediate as nextTurn } from 'node:timers/promises'
import { supervised } from '../../base/checkpoint.js'
import { type Budget, isFinal, type Limit, LimitReached } from '../budget.js'
import type { Stopped } from '../engine.js'
import { collectGarbage } from '../memory.js'

/** Milliseconds that a runner keeps the core for, so that its data stays in the processor's caches. */
const TURN = 4
/** Milliseconds between visits to the event loop, where signals and other threads' messages arrive. */
const BREATH = 5
/** Milliseconds within which some methods succeed if they ever do. */
const FIRST_SPELL = 800
/** Milliseconds for which limits may go unchecked while every runner waits. */
const NAP = 50

/** Pauses as a `Task` does, or yields a promise to wait for. Its result is `undefined` if it has nothing to say. */
export type Attempt<Result> = Generator<unknown, Result | undefined, void>

/** A claim on a core. */
export interface Claim {
  /** Relative to the other runners'. */
  readonly share: number
  /** Its share once it has had the core for `spell` milliseconds, if that differs. */
  readonly later?: number
  readonly spell?: number
  /** It begins once each runner that is at work has had this many milliseconds for each unit of its share. */
  readonly wait?: number
}

export interface Runner<Result> extends Claim {
  readonly methods: readonly string[]
  /** Whether it works on another thread, so that its waits are long and nobody here should wait with it. */
  readonly remote?: boolean
  /** Only the race holds the attempt, since even a finished generator keeps its variables from being freed. */
  begin(): Attempt<Result>
}

interface Entry<Result> {
  readonly runner: Runner<Result>
  attempt?: Attempt<Result>
  /** Milliseconds used; and the same divided by its share, after its wait. */
  used: number
  clock: number
  waiting: boolean
}

let lastBreath = performance.now()

export function stopped(by: Limit): Stopped {
  return { kind: 'stopped', by }
}

/** Waits for a promise in the middle of an attempt. */
export function* awaiting<Value>(promise: Promise<Value>): Generator<Promise<unknown>, Value, void> {
  let outcome: (() => Value) | undefined
  yield promise.then(
    (value) => {
      outcome = () => value
    },
    (error) => {
      outcome = () => {
        throw error
      }
    },
  )
  if (!outcome) throw new Error('an attempt was resumed too early')
  return outcome()
}

/**
 * Gives the runners turns on this thread until one has a result. One that runs out of memory or size drops out, and
 * the others go on. Any other error is a fault of the program, and is thrown.
 */
export function race<Result>(
  runners: readonly Runner<Result>[],
  budget: Budget,
  onTurn?: (methods: string[]) => void,
): Promise<Result | Stopped> {
  return new Race(runners, budget).run(onTurn)
}

class Race<Result> {
  readonly #entries: Set<Entry<Result>>
  /** The most telling reason for which a runner has dropped out. */
  #reason: Limit = 'method'
  #wake: (() => void) | undefined

  constructor(
    runners: readonly Runner<Result>[],
    private readonly budget: Budget,
  ) {
    this.#entries = new Set(runners.map((runner) => ({ runner, used: 0, clock: runner.wait ?? 0, waiting: false })))
  }

  async run(onTurn?: (methods: string[]) => void): Promise<Result | Stopped> {
    try {
      while (this.#entries.size > 0) {
        await breathe()
        if (!this.#owed()) await this.#nap()
        const { result, limit } = this.#next()
        if (result !== undefined) return result
        if (limit && isFinal(limit)) return stopped(limit)
        if (limit === 'memory') collectGarbage()
        if (limit && limit !== 'method' && this.#reason !== 'memory') this.#reason = limit
        onTurn?.([...this.#entries].flatMap(({ runner, attempt }) => (attempt ? runner.methods : [])))
      }
      return stopped(this.#reason)
    } finally {
      for (const entry of this.#entries) this.#drop(entry)
    }
  }

  /** A runner that is loading its code keeps its turn, since loading crawls while others hold the thread. */
  #owed(): Entry<Result> | undefined {
    let owed: Entry<Result> | undefined
    for (const entry of this.#entries) {
      if (!(entry.waiting && entry.runner.remote) && (!owed || entry.clock < owed.clock)) owed = entry
    }
    return owed?.waiting ? undefined : owed
  }

  #next(): { result?: Result; limit?: Limit } {
    const owed = this.#owed()
    try {
      this.budget.check()
      // Setting a method up can take seconds on a huge system, with no pause at which to end it.
      return { result: owed && supervised(this.budget.checkpoint, () => this.#takeTurn(owed)) }
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error
      if (owed) this.#drop(owed)
      return { limit: error.limit }
    }
  }

  #takeTurn(entry: Entry<Result>): Result | undefined {
    const began = performance.now()
    entry.attempt ??= entry.runner.begin()
    let step = entry.attempt.next()
    while (!step.done && !step.value && performance.now() - began < TURN) step = entry.attempt.next()
    const { share, later = share, spell = FIRST_SPELL } = entry.runner
    const spent = performance.now() - began
    entry.clock += spent / (entry.used < spell ? share : later)
    entry.used += spent
    if (step.done) this.#drop(entry)
    else if (step.value instanceof Promise) {
      entry.waiting = true
      step.value.then(() => {
        entry.waiting = false
        this.#wake?.()
      })
    }
    return step.done ? step.value : undefined
  }

  #drop(entry: Entry<Result>): void {
    entry.attempt?.return(undefined)
    entry.attempt = undefined
    this.#entries.delete(entry)
  }

  #nap(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, NAP)
      this.#wake = () => {
        clearTimeout(timer)
        resolve()
      }
    })
  }
}

/** Lets the event loop run if it has waited for long, even across many short questions. */
async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < BREATH) return
  await nextTurn()
  lastBreath = performance.now()
}
