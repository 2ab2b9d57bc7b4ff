import { evaluator, lastMoment } from '../../../logic/evaluate.js'
import { pathTo } from '../../invariants/samples.js'
import type { Outcome, Task } from '../../solver.js'
import { unlessSpent } from '../../solver.js'
import { Aims } from './aims.js'
import type { Cube } from './cube.js'
import { Frames } from './frames.js'
import { Generaliser } from './generaliser.js'
import { Justification } from './justification.js'
import { proofByBlocking, type Setting } from './setting.js'

/** In the solver's units of work. */
const FIRST_TURN = 1_000_000
const STEPS_AFTER_DISCOVERY = 100

/** A cube to be blocked, because `event` leads from all of it into the next one. */
interface Obligation {
  readonly cube: Cube
  readonly leadsTo?: { readonly event: number; readonly next: Obligation }
}

/** Property-directed reachability (Bradley's IC3), in which known reachable states stand beside the starts. */
export class FrameSearch {
  readonly #frames: Frames
  readonly #generaliser: Generaliser
  readonly #aims: Aims

  constructor(private readonly setting: Setting) {
    this.#frames = new Frames(setting.system, setting.layers)
    this.#generaliser = new Generaliser(setting, this.#frames)
    this.#aims = new Aims(setting.system, setting.witnesses, FIRST_TURN)
  }

  get #work(): number {
    return this.#frames.problem.solver.work
  }

  *run(): Task<Outcome> {
    const frames = this.#frames
    const { samples } = this.setting.witnesses
    for (;;) {
      frames.extend()
      for (let aim = yield* this.#aim(); aim && !samples.goal; aim = yield* this.#aim()) {
        const began = this.#work
        const limit = began + this.#aims.turnOf(aim)
        const result = yield* unlessSpent(this.#pursue(aim), () => this.#work > limit)
        this.#aims.charge(aim, this.#work - began)
        if (result === 'blocked' && aim.every((literal) => this.#aims.goalTests.includes(literal))) break
      }
      if (samples.goal) return { kind: 'found', path: pathTo(samples.goal) }
      const invariant = yield* this.#propagate()
      if (invariant) return { kind: 'none', proof: () => proofByBlocking(this.setting, invariant) }
    }
  }

  /** A cube that holds some goal states of the top frame, unless there are none or a goal has been reached. */
  *#aim(): Task<Cube | undefined> {
    const { system, witnesses } = this.setting
    const frames = this.#frames
    const { goalTests } = this.#aims
    if (goalTests.length > 0 && !witnesses.samples.within(goalTests))
      return frames.isBlocked(goalTests, frames.top) ? undefined : this.#aims.within(goalTests)
    const state = yield* frames.stateIn(frames.top, [system.goal])
    if (!state) return undefined
    const reasons = new Justification(system, evaluator(system.terms, lastMoment(state)))
    reasons.keep(system.goal)
    const cube = reasons.literals()
    return (yield* witnesses.within(cube)) ? undefined : this.#aims.within(cube)
  }

  /** Blocks the aim in the top frame, or learns more of what can be reached. */
  *#pursue(aim: Cube): Task<'blocked' | 'reached'> {
    const { witnesses } = this.setting
    const frames = this.#frames
    const queues: Obligation[][] = Array.from({ length: frames.top + 1 }, () => [])
    queues[frames.top].push({ cube: aim })
    for (let level = frames.top; level >= 0; level = queues.findIndex((queue) => queue.length > 0)) {
      const obligation = queues[level].pop() as Obligation
      const witness = yield* witnesses.within(obligation.cube)
      if (witness) {
        const events: number[] = []
        for (let link = obligation.leadsTo; link; link = link.next.leadsTo) events.push(link.event)
        if (witnesses.follow(witness, events, frames.problem)) yield* witnesses.samples.explore(STEPS_AFTER_DISCOVERY)
        return 'reached'
      }
      const cube = this.#generaliser.mostUsefulFirst(obligation.cube)
      let blockedUpTo = level
      if (!frames.isBlocked(cube, level)) {
        const entry = yield* frames.entry(cube, level - 1)
        if (entry.kind === 'open') {
          const leadsTo = { event: entry.step.event as number, next: obligation }
          queues[level].push(obligation)
          queues[level - 1].push({ cube: frames.regression.predecessors(entry.step, cube).cube, leadsTo })
          continue
        }
        blockedUpTo = yield* this.#generaliser.block(cube, entry.core, level)
      }
      if (blockedUpTo < frames.top) queues[blockedUpTo + 1].push(obligation)
    }
    return 'blocked'
  }

  /** Moves cubes up wherever it can. If that leaves a level empty, those above it are an invariant. */
  *#propagate(): Task<Cube[] | undefined> {
    const frames = this.#frames
    for (let level = 1; level < frames.top; level++) {
      for (const cube of frames.cubesAt(level)) {
        if (frames.isBlocked(cube, level + 1) || (yield* frames.entry(cube, level)).kind === 'closed')
          frames.block(cube, level + 1)
      }
      if (frames.cubesAt(level).length === 0) return frames.cubesAbove(level)
    }
    return undefined
  }
}
