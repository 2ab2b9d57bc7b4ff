import { Random } from '../../../base/random.js'
import type { System } from '../../../logic/system.js'
import type { Term } from '../../../logic/term.js'
import { isOutOfRoom } from '../../budget.js'
import { simulatorOf } from '../../native/simulator.js'
import { shared } from '../../shared-analysis.js'
import type { Outcome, SolverContext, Task } from '../../solver.js'
import { Annealer } from './annealer.js'
import { Draft, TAPE_LENGTH } from './draft.js'
import { Editor } from './editor.js'
import { helpersOf, partsOfGoal } from './goal-parts.js'
import { OpenStart } from './open-start.js'
import { Shortfall } from './shortfall.js'
import { ValueDistances } from './value-distances.js'

const STUDIED_WALKS = 4
const STUDIED_STEPS = 100

/**
 * Simulated annealing over whole histories. It edits a random walk until its last state meets the goal, and so never
 * rules a path out.
 */
export function* annealingSearch(system: System, context: SolverContext): Task<Outcome> {
  const annealer = yield* annealerOf(system, context)
  const path = annealer && (yield* annealer.until(Infinity))
  return path ? { kind: 'found', path } : { kind: 'gave-up' }
}

/**
 * The parts of the goal that annealing has most often missed while it met nearly all others, worst first. Where there
 * is no path, the reason is likely among them. `undefined` if it has found a path, or cannot run.
 */
export function* suspectsOf(system: System, context: SolverContext, rounds: number): Task<Term[] | undefined> {
  try {
    const annealer = yield* annealerOf(system, context)
    return annealer && !(yield* annealer.until(rounds)) ? annealer.suspects() : undefined
  } catch (error) {
    if (isOutOfRoom(error)) return undefined
    throw error
  }
}

const annealerOf = shared(function* (system, { seed }): Task<Annealer | undefined> {
  const random = new Random(seed)
  const starts = new OpenStart(system, random)
  const start = yield* starts.draw()
  if (!start) return undefined
  const parts = partsOfGoal(system)
  // The start's condition is compiled as one more event, which changes nothing.
  const events = [...system.events, { guard: starts.condition, updates: [] }]
  const measures = parts.map(({ measure }) => measure)
  const simulator = yield* simulatorOf({ ...system, events }, measures, TAPE_LENGTH)
  const draft = new Draft(simulator)
  const helpers = helpersOf(system, parts)
  const editor = new Editor(system, draft, random, () => helpers[random.pick(shortfall.missed)])
  if (editor.isIdle) return undefined
  const distances = yield* distancesOnWalks(system, editor, simulator.state, start)
  const shortfall: Shortfall = new Shortfall(system, parts, simulator, distances)
  return new Annealer({ system, parts, simulator, starts, draft, editor, shortfall, random }, start)
})

function* distancesOnWalks(system: System, editor: Editor, state: Int32Array, start: Int32Array): Task<ValueDistances> {
  const distances = new ValueDistances(system)
  for (let walk = 0; walk < STUDIED_WALKS; walk++) {
    const before = start.slice()
    editor.walk(start, STUDIED_STEPS, (event) => {
      for (const { cell } of system.events[event].updates) {
        if (before[cell] !== state[cell]) distances.note(cell, before[cell], state[cell])
        before[cell] = state[cell]
      }
    })
    yield
  }
  return distances
}
