import { supervised } from '../../base/checkpoint.js'
import { describePlace, InputError } from '../../base/diagnostic.js'
import type { Engine } from '../../engine/engine.js'
import { TRUE } from '../../logic/term.js'
import { firstDeparture, haveSameCells } from '../compare/lockstep.js'
import type { Demand } from '../health/demands.js'
import { anyFault } from '../health/faults.js'
import type { MutantResult } from '../health/findings.js'
import type { OpenMachine } from '../open-machine.js'
import { pathWhere } from '../search.js'
import type { Survivor } from '../validation/file.js'
import type { Mutant } from './mutants.js'

export interface Trial {
  /** Those that the original meets. */
  readonly demands: readonly Demand[]
  readonly survivors: readonly Survivor[]
}

/** Whether the validation notices one mutant, and if not, how it differs. Throws `LimitReached`. */
export async function judgeMutant(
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
