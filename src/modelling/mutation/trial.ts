import { engineWithin } from '../../analysis/allowance.js'
import { Stops } from '../../analysis/inquiry.js'
import { describePlace } from '../../base/diagnostic.js'
import type { Limit } from '../../engine/budget.js'
import type { Engine } from '../../engine/engine.js'
import type { MutantResult } from '../health/findings.js'
import type { OpenMachine } from '../open-machine.js'
import { judgeMutant, type Trial } from './judge.js'
import { mutantsOf } from './mutants.js'

/** Milliseconds for one mutant, unless its share of the time that is left is more. */
const LEAST_ALLOWANCE = 5000

export async function tryMutants(
  original: OpenMachine,
  engine: Engine,
  trial: Trial,
): Promise<{ mutants: MutantResult[]; stoppedBy: Limit | null }> {
  const stops = new Stops()
  const all = mutantsOf(original.source)
  const mutants: MutantResult[] = []
  const demands = [...trial.demands]
  for (const mutant of all) {
    const share = engine.budget.timeLeft / (all.length - mutants.length)
    const within = engineWithin(engine, Math.max(LEAST_ALLOWANCE, share))
    const undecided = { name: mutant.name, at: describePlace(mutant.at), outcome: 'undecided' } as const
    const result = await stops.attempt(() => judgeMutant(original, mutant, within, { ...trial, demands }), undecided)
    mutants.push(result)
    // Neighbouring mutants tend to fall to the same statement, so it is tried first.
    const killer = result.outcome === 'killed' ? demands.findIndex(({ why }) => why === result.killed_by) : 0
    demands.unshift(...demands.splice(killer, 1))
  }
  return { mutants, stoppedBy: stops.first }
}
