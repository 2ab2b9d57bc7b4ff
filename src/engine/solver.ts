import type { Proof } from '../logic/proof.js'
import type { Path, System } from '../logic/system.js'
import type { Term } from '../logic/term.js'
import type { Budget } from './budget.js'
import type { Coverage } from './search/coverage.js'

export type Outcome =
  | { readonly kind: 'found'; readonly path: Path }
  /** `proof` is called only when a certificate is wanted, and so may be slow. */
  | { readonly kind: 'none'; readonly proof?: () => Proof }
  /** The method has nothing more to try, which says nothing about the system. */
  | { readonly kind: 'gave-up'; readonly coverage?: Coverage }

/** Work that pauses every few milliseconds, so that methods can take turns on a core and be stopped at once. */
export type Task<Result> = Generator<void, Result, void>

/** What is known of the states on paths. A solver may leave out the others, and its proof may rest on that. */
export interface Pruning {
  /** Conditions that hold in each of them. */
  readonly facts?: readonly Term[]
  /** False for a state that is not one of them. It is asked of a successor, with the cells that the step wrote. */
  allows?(state: Int32Array, written: readonly number[]): boolean
}

export interface SolverContext {
  readonly budget: Budget
  /** The only source of chance. */
  readonly seed: number
  /** By system, since what is known of one is false of an abstraction that a solver makes of it. */
  readonly prunings?: ReadonlyMap<System, Pruning | undefined>
}

/** One way of deciding whether a system has a path from start to goal. */
export type Solver = (system: System, context: SolverContext) => Task<Outcome>

/** A system that has a path exactly when the one that it was made from has, and is easier to solve. */
export interface Reduced {
  readonly system: System
  /** Of this `system`, and so of no use after a further reduction. */
  readonly pruning?: Pruning
  /** A path of the original, from one of `system`. */
  liftPath(path: Path): Path
  /** A proof for the original, from one for `system`. Absent where the reduction cannot give one. */
  liftProof?(proof: Proof): Proof
}

/** Keeps only whether a path exists, never how many or how long. Gives `undefined` where it has nothing to offer. */
export type Reduction = (system: System, context: SolverContext) => Task<Reduced | undefined>

/** Runs a task to its end on this thread. */
export function finish<Result>(task: Task<Result>, budget: Budget): Result {
  for (;;) {
    const step = task.next()
    if (step.done) return step.value
    budget.check()
  }
}

/** The task's result, or `'spent'` if it pauses after `isSpent` has come true. */
export function* unlessSpent<Result>(task: Task<Result>, isSpent: () => boolean): Task<Result | 'spent'> {
  for (;;) {
    const step = task.next()
    if (step.done) return step.value
    yield
    if (isSpent()) return 'spent'
  }
}

/** Runs a task for at most so many pauses. It can be taken up again. */
export function* forPauses<Result>(task: Task<Result>, pauses: number): Task<Result | 'spent'> {
  let left = pauses
  return left > 0 ? yield* unlessSpent(task, () => --left === 0) : 'spent'
}
