import { setFlagsFromString } from 'node:v8'
import { parentPort } from 'node:worker_threads'
import { Terms } from '../../logic/terms.js'
import { Budget } from '../budget.js'
import type { Answer } from '../engine.js'
import { collectGarbage } from '../memory.js'
import type { Job, Reply, Request } from './helper-thread.js'
import { race } from './race.js'
import { Workbench } from './strategy.js'

// Two searches leave no core for the optimising compiler, and by default it takes a third of all time in a short run.
// The setting holds for every thread. It is made here because changing a flag slows the start of later workers.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=700000')

const running = new Map<number, AbortController>()

function solve(job: Job, signal: AbortSignal): Promise<Answer> {
  const { nodes, ...rest } = job.system
  const budget = new Budget({ timeout: job.timeout, memory: job.memory, signal })
  const workbench = new Workbench({ ...rest, terms: Terms.from(nodes) }, job.demands, { budget, seed: job.seed })
  return race<Answer>(
    job.strategies.map((strategy) => workbench.runner(strategy)),
    budget,
  )
}

// A solver's error is left uncaught, which hands it to the main thread.
parentPort?.on('message', async ({ id, job }: Request) => {
  running.get(id)?.abort()
  if (!job) return
  const controller = new AbortController()
  running.set(id, controller)
  const answer = await solve(job, controller.signal)
  running.delete(id)
  parentPort?.postMessage({ id, answer } satisfies Reply)
  // An idle thread never collects by itself, and what it holds would count against the next question.
  if (process.memoryUsage.rss() > job.memory / 2) collectGarbage()
})
