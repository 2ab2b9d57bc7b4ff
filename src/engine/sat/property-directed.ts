import { Random } from '../../base/random.js'
import type { System } from '../../logic/system.js'
import { MINING_ROUNDS } from '../invariants/mining.js'
import { analyseReachability } from '../invariants/reachability.js'
import { Samples } from '../invariants/samples.js'
import { Walker } from '../invariants/walker.js'
import type { Outcome, SolverContext, Task } from '../solver.js'
import { forPauses } from '../solver.js'
import type { Layer } from './layer.js'
import { ConjectureSearch } from './pdr/conjecture-search.js'
import { CellTests } from './pdr/cube.js'
import { FrameSearch } from './pdr/frame-search.js'
import { proofByBlocking } from './pdr/setting.js'
import { Witnesses } from './pdr/witnesses.js'
import { StepProblem } from './step-problem.js'

/** The defaults are for use. Tests change them, to reach each part with systems small enough for brute force. */
export interface Tuning {
  readonly walkSteps?: number
  /** In pauses. Mining begins after one search's first turn, so easy cases never pay for it. */
  readonly firstTurn?: number
  readonly searches?: readonly (typeof ConjectureSearch | typeof FrameSearch)[]
}

const SEARCH_TURN = 12
const MINING_TURN = 100

/** Decides by dead values and pairs if it can. Otherwise two searches for an invariant take turns with mining. */
export function* propertyDirected(
  system: System,
  context: SolverContext,
  { walkSteps = 200, firstTurn = 10, searches = [ConjectureSearch, FrameSearch] }: Tuning = {},
): Task<Outcome> {
  const reachability = yield* analyseReachability(system, context)
  const { refutation, liveEvents, allows } = reachability
  if (refutation) return { kind: 'none', proof: () => refutation(context.budget) }
  const random = new Random(context.seed)
  const samples = new Samples(system, new Walker(system, liveEvents, random, allows), random)
  yield* samples.addStarts()
  yield* samples.explore(walkSteps)

  const common = { system, budget: context.budget, tests: new CellTests(system) }
  const begin = (layers: readonly Layer[]): Task<Outcome>[] =>
    searches.map((Search) => new Search({ ...common, layers, witnesses: new Witnesses(system, samples) }).run())
  let { layers } = reachability
  let tasks = begin(layers)
  const first = yield* takeTurn(tasks, firstTurn)
  if (first) return first

  // The first round is no use without the second, and the two are the likeliest to help.
  for (const [round, mine] of MINING_ROUNDS.slice(1).entries()) {
    const mining = mine(system, context)
    let mined = yield* forPauses(mining, round === 0 ? MINING_TURN : 0)
    for (; mined === 'spent'; mined = yield* forPauses(mining, round === 0 ? MINING_TURN : SEARCH_TURN)) {
      const outcome = (yield* takeTurn(tasks, SEARCH_TURN)) ?? (yield* takeTurn(tasks, SEARCH_TURN))
      if (outcome) return outcome
    }
    if (mined.length === layers.length) continue
    layers = mined
    const problem = new StepProblem(system, { before: layers, after: [] })
    const goal = yield* forPauses(problem.solve([problem.before.truth(system.goal)]), SEARCH_TURN)
    if (!goal) return { kind: 'none', proof: () => proofByBlocking({ ...common, layers }, []) }
    // What was learnt for want of the new facts would only be in the way.
    tasks = begin(layers)
  }
  while (tasks.length > 0) {
    const outcome = yield* takeTurn(tasks, SEARCH_TURN)
    if (outcome) return outcome
  }
  return { kind: 'gave-up' }
}

/** Runs the first task for a while and sends it to the back. Gives its outcome if that decides the question. */
function* takeTurn(tasks: Task<Outcome>[], pauses: number): Task<Outcome | undefined> {
  const task = tasks.shift()
  if (!task) return undefined
  const outcome = yield* forPauses(task, pauses)
  if (outcome === 'spent') tasks.push(task)
  return outcome === 'spent' || outcome.kind === 'gave-up' ? undefined : outcome
}
