import { describePlace } from '../../base/diagnostic.js'
import { counted } from '../../base/wording.js'
import type { Engine } from '../../engine/engine.js'
import { coneOf } from '../../logic/cone.js'
import type { Machine } from '../../machine/machine.js'
import { machineInquiry } from '../open-machine.js'
import { StateSpace } from '../state-space.js'
import { conditionsOf, type Invariant, type Trace, type ValidationFile, type Wait } from '../validation/file.js'
import { failedTraces } from '../validation/traces.js'
import type { Failure } from './findings.js'
import { measureWait } from './waits.js'

/** Something that a validation file demands of a machine. */
export interface Demand {
  readonly why: string
  /** `undefined` if the machine meets it. Throws `LimitReached`. */
  failureOf(machine: Machine, engine: Engine): Promise<Failure | undefined>
}

type Test = (machine: Machine, engine: Engine) => Promise<Pick<Failure, 'message' | 'history'> | undefined>

export function demandsOf({ traces, invariants, waits }: ValidationFile): Demand[] {
  const demand = ({ why, at }: Trace | Invariant | Wait, test: Test): Demand => ({
    why,
    async failureOf(machine, engine) {
      const found = await test(machine, engine)
      return found && { why, at: describePlace(at), ...found }
    },
  })
  return [
    ...traces.map((trace) => demand(trace, traceTest(trace))),
    ...invariants.map((invariant) => demand(invariant, invariantTest(invariant))),
    ...waits.flatMap((wait) => (wait.atMost === undefined ? [] : demand(wait, deadlineTest(wait, wait.atMost)))),
  ]
}

function traceTest(trace: Trace): Test {
  return async (machine, engine) => {
    const [failed] = await failedTraces(machine, [trace], engine)
    return failed && { message: failed.message }
  }
}

function invariantTest({ holds }: Invariant): Test {
  return async (machine, engine) => {
    const inquiry = machineInquiry(machine, engine)
    const ask = { violates: [{ kind: 'always', holds: machine.predicate(holds) } as const] }
    const breach = (await inquiry.find(ask)) && (await inquiry.shortest(ask))
    return breach && { message: 'this does not always hold', history: breach.history }
  }
}

function deadlineTest(wait: Wait, atMost: number): Test {
  return async (machine, engine) => {
    const { longest } = measureWait(await StateSpace.of(machine, engine), wait, engine.budget)
    if (longest === 'unbounded') return { message: 'the wait has no bound' }
    if (longest === null || longest <= atMost) return undefined
    return { message: `the wait can take ${counted(longest, 'event')}, and may take ${atMost}` }
  }
}

/** The cells on which nothing in a validation file depends, so that it could notice no mistake in them. */
export function uncheckedCells(machine: Machine, validation: ValidationFile): string[] {
  const roots = conditionsOf(validation).map((condition) => machine.predicate(condition).term)
  const checked = new Set(coneOf(machine, roots).cells)
  return machine.cells.filter((_, cell) => !checked.has(cell)).map(({ name }) => name)
}
