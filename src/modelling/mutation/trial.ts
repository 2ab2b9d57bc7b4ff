import { engineWithin } from '../../analysis/allowance.js'
import { Stops } from '../../analysis/inquiry.js'
import { supervised } from '../../base/checkpoint.js'
import { describePlace, InputError } from '../../base/diagnostic.js'
import type { Limit } from '../../engine/budget.js'
import type { Engine } from '../../engine/engine.js'
import { TRUE } from '../../logic/term.js'
import { firstDeparture, haveSameCells } from '../compare/lockstep.js'
import type { Demand } from '../health/demands.js'
import { anyFault } from '../health/faults.js'
import type { MutantResult } from '../health/findings.js'
import type { OpenMachine } from '../open-machine.js'
import { pathWhere } from '../search.js'
import type { Survivor } from '../validation/file.js'
import { type Mutant, mutantsOf } from './mutants.js'

interface Trial {
  /** Those that the original meets. */
  readonly demands: readonly Demand[]
  readonly survivors: readonly Survivor[]
}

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
    const result = await stops.attempt(() => tryMutant(original, mutant, within, { ...trial, demands }), undecided)
    mutants.push(result)
    // Neighbouring mutants tend to fall to the same statement, so it is tried first.
    const killer = result.outcome === 'killed' ? demands.findIndex(({ why }) => why === result.killed_by) : 0
    demands.unshift(...demands.splice(killer, 1))
  }
  return { mutants, stoppedBy: stops.first }
}

/** Throws `LimitReached`. */
export async function tryMutant(
  original: OpenMachine,
  mutant: Mutant,
  engine: Engine,
  { demands, survivors }: Trial,
): Promise<MutantResult> {
  engine.budget.check()
  const named = { name: mutant.name, at: describePlace(mutant.at) }
  try {
    const machine = supervised(engine.budget.checkpoint, () => original.edited(mutant.text()))
    const isBroken =
      !haveSameCells(machine, original.machine) ||
      !(await pathWhere('find', machine, TRUE, engine)) ||
      (await pathWhere('find', machine, anyFault(machine, machine.faults), engine))
    if (isBroken) return { ...named, outcome: 'faulting' }
    for (const demand of demands) {
      if (await demand.failureOf(machine, engine)) return { ...named, outcome: 'killed', killed_by: demand.why }
    }
    const gained = await firstDeparture(machine, original.machine, engine)
    const lost = await firstDeparture(original.machine, machine, engine)
    const shortest = lost && lost.history.events.length <= (gained ?? lost).history.events.length ? lost : gained
    if (!shortest) return { ...named, outcome: 'equivalent' }
    const explanation = survivors.find((survivor) => survivor.mutant === mutant.name)?.why ?? null
    return {
      ...named,
      outcome: 'survived',
      only_in: shortest === lost ? 'original' : 'mutant',
      ...shortest,
      explanation,
    }
  } catch (error) {
    if (error instanceof InputError) return { ...named, outcome: 'faulting' }
    throw error
  }
}
