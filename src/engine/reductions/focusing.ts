import type { Proof } from '../../logic/proof.js'
import type { System } from '../../logic/system.js'
import type { Range, Term } from '../../logic/term.js'
import { isOutOfRoom } from '../budget.js'
import { suspectsOf } from '../search/annealing/annealing.js'
import { forPauses, type Outcome, type Solver, type SolverContext, type Task } from '../solver.js'
import { Abstraction } from './abstraction.js'
import { type Focus, Focuser } from './focus.js'

/** How many suspects give the names, stage by stage, and after how many rounds of annealing they are taken. */
const STAGES = [
  { suspects: 3, rounds: 25 },
  { suspects: 4, rounds: 75 },
  { suspects: 6, rounds: 200 },
  { suspects: 9, rounds: 500 },
  { suspects: 12, rounds: 1200 },
]
const TURN = 4

/**
 * Rules out a path by solving small systems that allow more. A path in one of them shows nothing. Some keep what the
 * statements name; others, by turns with those, also what annealing could not bring about.
 */
export function focusing(solver: Solver): Solver {
  return function* (system, context) {
    const focuser = new Focuser(system)
    const tried = new Set<string>()
    function* attempt(pruned: readonly Range[], suspects: readonly Term[]): Task<Outcome | undefined> {
      const focus = focuser.on(pruned, suspects)
      const key = focus && `${[...focus.dropped]} ${[...focus.lumped.values()].map((values) => [...values]).join(' ')}`
      if (!key || tried.has(key)) return undefined
      tried.add(key)
      return yield* refute(system, focus, solver, context)
    }
    const { choices } = focuser
    function* addSuspects(): Task<undefined> {
      for (const { suspects, rounds } of STAGES) {
        const ranked = yield* suspectsOf(system, context, rounds)
        if (!ranked) return
        for (const pruned of choices) tasks.push(attempt(pruned, ranked.slice(0, suspects)))
      }
    }
    const tasks: Task<Outcome | undefined>[] = [...choices.map((pruned) => attempt(pruned, [])), addSuspects()]
    for (let task = tasks.shift(); task; task = tasks.shift()) {
      const outcome = yield* forPauses(task, TURN)
      if (outcome === 'spent') tasks.push(task)
      else if (outcome) return outcome
    }
    return { kind: 'gave-up' }
  }
}

function* refute(system: System, focus: Focus, solver: Solver, context: SolverContext): Task<Outcome | undefined> {
  const abstraction = new Abstraction(system, focus)
  try {
    const outcome = yield* solver(yield* abstraction.build(), context)
    if (outcome.kind !== 'none') return undefined
    const { proof } = outcome
    return { kind: 'none', proof: proof && ((): Proof => abstraction.liftProof(proof())) }
  } catch (error) {
    if (isOutOfRoom(error)) return undefined
    throw error
  }
}
