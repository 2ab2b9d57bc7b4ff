import type { System } from '../logic/system.js'
import type { SolverContext, Task } from './solver.js'

export type Analysis<Result> = (system: System, context: SolverContext) => Task<Result>

/**
 * Makes an analysis run once for each system, however many methods wait for it and in whatever turns. A limit that
 * ends it is met by all of them.
 */
export function shared<Result>(make: Analysis<Result>): Analysis<Result> {
  const runs = new WeakMap<System, { task: Task<Result>; last?: IteratorResult<void, Result>; error?: unknown }>()
  return function* (system, context) {
    const run = runs.get(system) ?? { task: make(system, context) }
    runs.set(system, run)
    while (!run.last?.done) {
      if (run.error) throw run.error
      try {
        run.last = run.task.next()
      } catch (error) {
        run.error = error
        runs.delete(system)
        throw error
      }
      if (!run.last.done) yield
    }
    return run.last.value
  }
}
