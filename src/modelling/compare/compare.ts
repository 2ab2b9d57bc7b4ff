import { engineWithin } from '../../analysis/allowance.js'
import { type History, historyOf } from '../../analysis/history.js'
import { Stops } from '../../analysis/inquiry.js'
import { supervised } from '../../base/checkpoint.js'
import { inputError } from '../../base/diagnostic.js'
import { didYouMean } from '../../base/wording.js'
import type { Limit } from '../../engine/budget.js'
import type { Engine } from '../../engine/engine.js'
import type { Machine } from '../../machine/machine.js'
import { refuseFaults } from '../health/faults.js'
import type { Distinction } from '../health/findings.js'
import type { OpenMachine } from '../open-machine.js'
import { StateSpace } from '../state-space.js'
import { type Gluing, gluingByName, writtenGluing } from './gluing.js'
import { type Inclusion, include, type Position, pathTo, type Side } from './inclusion.js'
import { firstDeparture, haveSameCells } from './lockstep.js'

export interface CompareOptions {
  /** Declared events to be taken as hidden, besides those that are marked so. */
  readonly hide?: readonly string[]
  readonly glue?: string
}

/** Hidden events are left out of the histories that are compared. What a limit left open is `null`. */
export interface Comparison {
  readonly equivalent: boolean | null
  /** Whether every history of B is one of A. */
  readonly refines: boolean | null
  readonly only_in_a: Distinction | null
  readonly only_in_b: Distinction | null
  readonly hidden: readonly string[]
  /** The cells that must agree at every moment; `null` under a gluing condition. */
  readonly compared_cells: readonly string[] | null
  /** A history of B after which it can take hidden events at most, while A can go on. */
  readonly stall: History | null
  readonly stopped_by: Limit | null
}

/** How A follows every history of B. */
export interface Refinement {
  readonly coarse: Side
  readonly detailed: Side
  readonly positions: readonly Position[]
}

/** Milliseconds for what is only a supplement, once the machines have been compared without their states. */
const SUPPLEMENT = 5000

export async function compareMachines(
  a: OpenMachine,
  b: OpenMachine,
  engine: Engine,
  { hide = [], glue }: CompareOptions = {},
): Promise<{ comparison: Comparison; refinement?: Refinement }> {
  const machines = [a.machine, b.machine]
  checkHidden(hide, machines)
  const hidden = [hiddenEvents(a.machine, b.machine, hide), hiddenEvents(b.machine, a.machine, hide)]
  const gluing =
    glue === undefined
      ? gluingByName(a.machine, b.machine)
      : supervised(engine.budget.checkpoint, () => writtenGluing(a, b, glue))
  const stops = new Stops()
  /** For each machine: what only it has, `null` for nothing, and `undefined` while that is not known. */
  const only: (Distinction | null | undefined)[] = [undefined, undefined]
  const byStates = async (within: Engine): Promise<Refinement | undefined> => {
    const coarse = { space: await StateSpace.of(a.machine, within), hidden: hidden[0] }
    const detailed = { space: await StateSpace.of(b.machine, within), hidden: hidden[1] }
    const ofB = include(detailed, coarse, (leading, following) => gluing.holds(following, leading), within.budget)
    only[1] ??= distinctionOf(ofB)
    if (only[0] === undefined) only[0] = distinctionOf(include(coarse, detailed, gluing.holds, within.budget))
    return ofB.kind === 'included' ? { coarse, detailed, positions: ofB.positions } : undefined
  }
  const refinement = await stops.attempt(async () => {
    for (const machine of machines) await refuseFaults(machine, engine)
    if (!areInLockstep(machines, hidden, gluing)) return byStates(engine)
    only[0] = (await firstDeparture(a.machine, b.machine, engine)) ?? null
    only[1] = (await firstDeparture(b.machine, a.machine, engine)) ?? null
    return only[1] ? undefined : new Stops().attempt(() => byStates(engineWithin(engine, SUPPLEMENT)), undefined)
  }, undefined)
  const comparison = {
    equivalent: only.some(Boolean) ? false : only.includes(undefined) ? null : true,
    refines: only[1] === undefined ? null : only[1] === null,
    only_in_a: only[0] ?? null,
    only_in_b: only[1] ?? null,
    hidden: [
      ...new Set(machines.flatMap(({ events }, side) => [...hidden[side]].map((event) => events[event].family))),
    ],
    compared_cells: gluing.cells,
    stall: refinement ? stallOf(refinement) : null,
    stopped_by: stops.first,
  }
  return { comparison, refinement }
}

function areInLockstep([a, b]: readonly Machine[], hidden: readonly ReadonlySet<number>[], gluing: Gluing): boolean {
  return gluing.cells !== null && hidden.every(({ size }) => size === 0) && haveSameCells(a, b)
}

function distinctionOf(inclusion: Inclusion): Distinction | null {
  return inclusion.kind === 'departs' ? inclusion.distinction : null
}

function checkHidden(hide: readonly string[], machines: readonly Machine[]): void {
  const families = new Set(machines.flatMap(({ events }) => events.map(({ family }) => family)))
  const unknown = hide.find((name) => !families.has(name))
  if (unknown === undefined) return
  throw inputError(`neither machine has an event \`${unknown}\` to hide`, { fix: didYouMean(unknown, families) })
}

/** An event that is marked `hidden` is compared all the same where both machines have it. */
function hiddenEvents({ events }: Machine, other: Machine, hide: readonly string[]): Set<number> {
  const shared = new Set(other.events.map(({ family }) => family))
  return new Set(
    events.flatMap(({ family, isHidden }, event) =>
      hide.includes(family) || (isHidden && !shared.has(family)) ? event : [],
    ),
  )
}

/** A new dead end, or a cycle of hidden events with no way out. */
function stallOf({ coarse, detailed, positions }: Refinement): History | null {
  const [coarseGoesOn, detailedGoesOn] = [coarse, detailed].map(canGoOn)
  const stalled = positions.find(
    ({ node, followers }) => !detailedGoesOn[node] && followers.every((each) => coarseGoesOn[each]),
  )
  return stalled ? historyOf(detailed.space.machine, pathTo(stalled, detailed.space)) : null
}

/** For each node, whether an event that is not hidden can still come. */
function canGoOn({ space, hidden }: Side): Uint8Array {
  return space.nodesLeadingTo((edge) => !hidden.has(space.graph.edgeEvent[edge]))
}
