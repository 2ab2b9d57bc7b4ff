import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { TermProgram } from '../compiled/term-program.js'
import { type Layer, listedLayer } from '../sat/layer.js'
import { type Literal, negate } from '../sat/literal.js'
import { breachesOf } from '../sat/preservation.js'
import { StepProblem, type Transition } from '../sat/step-problem.js'
import type { Task } from '../solver.js'
import { unlessSpent } from '../solver.js'
import type { Walker } from './walker.js'

/** In the solver's units, about ten to a microsecond. A candidate that takes longer is dropped. */
const WORK_PER_CANDIDATE = 1_000_000
const FAILURE_LIMIT = 5
const STEPS_AFTER_FAILURE = 30

export type Induction =
  | { readonly kind: 'inductive' }
  | { readonly kind: 'fails-at-start'; readonly state: readonly number[] }
  /** `before` may be unreachable, so this is no history, and the lemma may yet be true. */
  | {
      readonly kind: 'fails-at-step'
      readonly before: readonly number[]
      readonly event: number
      readonly after: readonly number[]
    }

/** Whether a lemma holds at every start and is kept by every event, given lemmas that were proved before it. */
export function checkLemma(dynamics: Dynamics, lemma: Term, proved: readonly Term[] = []): Task<Induction> {
  return induct(new StepProblem(dynamics, { before: [listedLayer(dynamics.terms, proved)], after: [] }), lemma)
}

function* induct(problem: StepProblem, lemma: Term): Task<Induction> {
  const holds = problem.before.truth(lemma)
  const start = yield* problem.solve([problem.atStart, negate(holds)])
  if (start) return { kind: 'fails-at-start', state: [...start.before] }
  const step = yield* breach(problem, lemma, [holds])
  if (step?.event === undefined) return { kind: 'inductive' }
  return { kind: 'fails-at-step', before: [...step.before], event: step.event, after: [...step.after] }
}

/** A step that breaks a fact which the assumptions include. If there is none, `used` gains those that show it. */
function* breach(
  problem: StepProblem,
  fact: Term,
  assumptions: readonly Literal[],
  used?: Set<Literal>,
): Task<Transition | undefined> {
  for (const literal of breachesOf(problem, fact)) {
    const step = yield* problem.solve([...assumptions, literal])
    if (step) return step
    for (const assumption of problem.solver.core) used?.add(assumption)
  }
  return undefined
}

export interface Background {
  /** What is proved already. */
  readonly layers: readonly Layer[]
  readonly walker: Walker
  /** Candidates that are not proved within so much work are dropped. */
  readonly workLimit: number
}

/** The candidates that are inductive each by itself. Each has a problem of its own, which holds only its own cone. */
export function* inductiveAlone(
  dynamics: Dynamics,
  candidates: readonly Term[],
  { workLimit }: Background,
): Task<Term[]> {
  const proved: Term[] = []
  let work = 0
  for (const [tried, candidate] of candidates.entries()) {
    const problem = new StepProblem(dynamics, { before: [], after: [] })
    const result = yield* unlessSpent(induct(problem, candidate), () => problem.solver.work > WORK_PER_CANDIDATE)
    if (result !== 'spent' && result.kind === 'inductive') proved.push(candidate)
    work += problem.solver.work
    // Candidates come in families, whose members mostly fail or succeed alike.
    if (work > workLimit || tried >= FAILURE_LIMIT + 2 * proved.length) break
    yield
  }
  return proved
}

/**
 * Houdini: drops each candidate that fails at a start, or after a step from a state where all that remain hold, until
 * none does. What is left is inductive within the layers.
 */
export function* inductiveTogether(
  dynamics: Dynamics,
  candidates: readonly Term[],
  { layers, walker, workLimit }: Background,
): Task<Term[]> {
  const problem = new StepProblem(dynamics, { before: layers, after: layers })
  const { solver } = problem
  const alive = new Set(candidates)
  /** For each candidate proved so far, the assumptions that its proof used. */
  const proofs = new Map<Term, ReadonlySet<Literal>>()
  const drop = (candidate: Term): void => {
    if (!alive.delete(candidate)) return
    const literal = problem.before.truth(candidate)
    for (const [proved, core] of proofs) if (core.has(literal)) proofs.delete(proved)
  }
  const program = new TermProgram(
    dynamics.terms,
    candidates.map((candidate) => [candidate]),
  )
  const truth = new Int32Array(1)
  // Whatever follows a state that the final set allows is allowed too, so a short walk drops many more.
  const dropAlong = (first: Int32Array): void => {
    walker.favour()
    let state: Int32Array | undefined = first
    for (let steps = 0; state && steps < STEPS_AFTER_FAILURE; steps++) {
      program.load(state)
      candidates.forEach((candidate, i) => {
        if (!alive.has(candidate)) return
        program.run(i, truth)
        if (truth[0] === 0) drop(candidate)
      })
      state = walker.step(state)?.state
    }
  }

  for (;;) {
    const someFails = negate(problem.gates.and([...alive].map((candidate) => problem.before.truth(candidate))))
    const start = yield* unlessSpent(problem.solve([problem.atStart, someFails]), () => solver.work > workLimit)
    if (start === 'spent') return []
    if (!start) break
    dropAlong(start.before)
  }
  for (let isSettled = false; !isSettled; ) {
    isSettled = true
    for (const candidate of alive) {
      if (proofs.has(candidate)) continue
      isSettled = false
      if (solver.work > workLimit) {
        drop(candidate)
        continue
      }
      const assumptions = [...alive].map((other) => problem.before.truth(other))
      const limit = solver.work + Math.max(WORK_PER_CANDIDATE, workLimit / candidates.length)
      const used = new Set<Literal>()
      const step = yield* unlessSpent(breach(problem, candidate, assumptions, used), () => solver.work > limit)
      if (step === undefined) proofs.set(candidate, used)
      else if (step === 'spent') drop(candidate)
      else dropAlong(step.after)
    }
  }
  return [...alive]
}
