import { Worker } from 'node:worker_threads'
import { installedPath } from '../../base/installation.js'
import { STACK_MEGABYTES } from '../../base/thread-stack.js'
import type { System } from '../../logic/system.js'
import type { TermNode } from '../../logic/term.js'
import { LimitReached } from '../budget.js'
import type { Answer } from '../engine.js'
import type { SolverContext } from '../solver.js'
import { type Attempt, awaiting, type Runner, stopped } from './race.js'
import type { Demands, Strategy } from './strategy.js'

export interface Job {
  readonly system: Omit<System, 'terms'> & { readonly nodes: readonly TermNode[] }
  readonly strategies: readonly Strategy[]
  readonly demands: Demands
  readonly seed: number
  readonly timeout: number
  readonly memory: number
}

/** A request without a job ends the job of that number. */
export interface Request {
  readonly id: number
  readonly job?: Job
}

export interface Reply {
  readonly id: number
  readonly answer: Answer
}

/** A worker thread that runs strategies. It is started when first needed, and kept for later questions. */
export class HelperThread {
  #worker: Worker | undefined
  readonly #waiting = new Map<number, { resolve(answer: Answer): void; reject(error: unknown): void }>()
  #nextId = 0

  /** To the race on this thread, the whole of the other is one runner that mostly waits. */
  runner(system: System, strategies: readonly Strategy[], demands: Demands, context: SolverContext): Runner<Answer> {
    const methods = strategies.map(({ method }) => method)
    return { methods, share: 1, remote: true, begin: () => this.#attempt(system, strategies, demands, context) }
  }

  *#attempt(
    system: System,
    strategies: readonly Strategy[],
    demands: Demands,
    context: SolverContext,
  ): Attempt<Answer> {
    const worker = this.#started()
    const id = this.#nextId++
    const { terms, cells, start, events, goal } = system
    const { budget, seed } = context
    const data = { nodes: terms.nodes, cells, start, events, goal }
    const job = { system: data, strategies, demands, seed, timeout: budget.timeLeft, memory: budget.memory }
    try {
      const reply = new Promise<Answer>((resolve, reject) => this.#waiting.set(id, { resolve, reject }))
      worker.postMessage({ id, job } satisfies Request)
      const answer = yield* awaiting(reply)
      if (answer.kind === 'stopped') throw new LimitReached(answer.by)
      return answer
    } finally {
      this.#waiting.delete(id)
      worker.postMessage({ id } satisfies Request)
    }
  }

  async close(): Promise<void> {
    const worker = this.#worker
    this.#worker = undefined
    for (const { resolve } of this.#waiting.values()) resolve(stopped('interrupt'))
    await worker?.terminate()
  }

  #started(): Worker {
    if (this.#worker) return this.#worker
    const options = { execArgv: [], resourceLimits: { stackSizeMb: STACK_MEGABYTES } }
    const worker = new Worker(installedPath('dist/solver.worker.cjs'), options)
    worker.on('message', ({ id, answer }: Reply) => this.#waiting.get(id)?.resolve(answer))
    worker.on('error', (error: NodeJS.ErrnoException) => {
      this.#worker = undefined
      for (const { resolve, reject } of this.#waiting.values()) {
        if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') resolve(stopped('memory'))
        else reject(error)
      }
    })
    worker.unref()
    this.#worker = worker
    return worker
  }
}
