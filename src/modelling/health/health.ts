import { supervised } from '../../base/checkpoint.js'
import { LimitReached } from '../../engine/budget.js'
import type { Engine } from '../../engine/engine.js'
import { TRUE } from '../../logic/term.js'
import type { Machine } from '../../machine/machine.js'
import { tryMutants } from '../mutation/trial.js'
import type { OpenMachine } from '../open-machine.js'
import { pathWhere } from '../search.js'
import { MAX_STATES, StateSpace } from '../state-space.js'
import { checkNames, conditionsOf, type ValidationFile } from '../validation/file.js'
import { type Demand, demandsOf, uncheckedCells } from './demands.js'
import { reachableFaults } from './faults.js'
import type { Failure, Health, MutantResult, ReachedFault, ValidationResult } from './findings.js'
import { livenessOf, netsOf } from './nets.js'
import { Parts } from './parts.js'
import { UnusedParts } from './unused.js'
import { measureWait } from './waits.js'

interface HealthOptions {
  readonly validation?: ValidationFile
  readonly mutate?: boolean
}

/** Past so many states, searching is the quicker way to find what is unused. */
const WORTH_LISTING = 50_000

const NOTHING_FOUND = {
  states: null,
  faults: [],
  dead_events: [],
  idle_events: [],
  untaken_branches: [],
  unheld_values: [],
  validation: null,
  waits: [],
  nets: [],
  mutants: null,
} as const

/** Examines a machine by itself, with no evidence. */
export async function checkHealth(
  opened: OpenMachine,
  engine: Engine,
  { validation, mutate }: HealthOptions = {},
): Promise<Health> {
  const { machine } = opened
  if (validation) checkNames(machine, conditionsOf(validation))
  const parts = new Parts(engine)
  const hasStart = await parts.run('start', async (within) => !!(await pathWhere('find', machine, TRUE, within)))
  const outline = {
    machine: machine.name,
    cells: machine.cells.length,
    events: machine.events.length,
    has_start: hasStart ?? null,
  }
  if (!hasStart) return { ...outline, ...NOTHING_FOUND, cut_short: parts.cutShort }

  const faults: ReachedFault[] = []
  await parts.run('faults', async (within) => {
    for await (const fault of reachableFaults(machine, within)) faults.push(fault)
  })
  const validated = validation && (await validate(machine, validation, parts))
  const [declaredWaits, declaredNets] = [validation?.waits ?? [], netsOf(machine)]
  const maxStates = declaredWaits.length + declaredNets.length > 0 ? MAX_STATES : WORTH_LISTING
  const space = await parts.run('states', (within) => StateSpace.of(machine, within, maxStates))
  let unused: UnusedParts | undefined
  await parts.run('unused', async (within) => {
    unused = supervised(within.budget.checkpoint, () => new UnusedParts(machine))
    await unused.settle(within, space)
  })
  const onSpace = async <Item, Result>(
    part: 'waits' | 'nets',
    items: readonly Item[],
    work: (space: StateSpace, item: Item, budget: Engine['budget']) => Result,
  ): Promise<Result[]> => {
    const results = await parts.run(part, async ({ budget }) =>
      items.map((item) => {
        if (!space) throw new LimitReached(parts.limitOf('states') ?? 'size')
        return work(space, item, budget)
      }),
    )
    return results ?? []
  }
  const waits = await onSpace('waits', declaredWaits, measureWait)
  const nets = await onSpace('nets', declaredNets, livenessOf)

  let mutants: MutantResult[] | null = null
  if (mutate && faults.length === 0) {
    const trial = { demands: validated?.met ?? [], survivors: validation?.survivors ?? [] }
    const tried = await parts.run('mutants', (within) => tryMutants(opened, within, trial))
    if (tried?.stoppedBy) parts.cutShort.push({ part: 'mutants', by: tried.stoppedBy })
    mutants = tried?.mutants ?? null
  }
  return {
    ...outline,
    ...NOTHING_FOUND,
    states: space?.graph.size ?? null,
    faults,
    ...unused?.found(),
    validation: validated?.result ?? null,
    waits,
    nets,
    mutants,
    // The states are only a means: a part that needed them says so itself.
    cut_short: parts.cutShort.filter(({ part }) => part !== 'states'),
  }
}

async function validate(
  machine: Machine,
  validation: ValidationFile,
  parts: Parts,
): Promise<{ result: ValidationResult; met: Demand[] }> {
  const demands = demandsOf(validation)
  const met: Demand[] = []
  const failures: Failure[] = []
  await parts.run('validation', async (engine) => {
    for (const demand of demands) {
      const failure = await demand.failureOf(machine, engine)
      if (failure) failures.push(failure)
      else met.push(demand)
    }
  })
  const unchecked = uncheckedCells(machine, validation)
  return { result: { statements: demands.length, passed: met.length, failures, unchecked_cells: unchecked }, met }
}
