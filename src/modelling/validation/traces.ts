import type { Form } from '../../case/statement.js'
import type { Engine } from '../../engine/engine.js'
import type { Machine, Snippet } from '../../machine/machine.js'
import { machineInquiry } from '../open-machine.js'
import { checkNames, conditionsOfTrace, type Trace } from './file.js'

export interface FailedTrace {
  readonly trace: Trace
  readonly message: string
}

/** Satisfied by the histories that consist of these events and no others. */
export function exactly(machine: Machine, events: readonly (Snippet | string)[]): Form {
  const observations = [...events, 'ended'].map((event) => ({ holds: machine.predicate(event), min: 1, max: 1 }))
  return { kind: 'sequence', observations }
}

/**
 * The traces on which a machine is wrong. One that must be rejected has to be possible up to its last step, or a slip
 * of the pen would pass for a rejection. Throws `LimitReached`.
 */
export async function failedTraces(machine: Machine, traces: readonly Trace[], engine: Engine): Promise<FailedTrace[]> {
  checkNames(machine, traces.flatMap(conditionsOfTrace))
  const inquiry = machineInquiry(machine, engine)
  const allows = async (events: readonly Snippet[], ending?: Snippet): Promise<boolean> => {
    const satisfies = [exactly(machine, events)]
    if (ending) satisfies.push({ kind: 'finally', holds: machine.predicate(ending) })
    return (await inquiry.find({ satisfies })) !== undefined
  }
  const failed: FailedTrace[] = []
  for (const trace of traces) {
    const allowed = await allows(trace.events, trace.finally)
    if (trace.expected === 'accepted') {
      if (!allowed) failed.push({ trace, message: 'the machine rejects a trace that it must accept' })
    } else if (allowed) {
      failed.push({ trace, message: 'the machine accepts a trace that it must reject' })
    } else if (!(await allows(trace.finally ? trace.events : trace.events.slice(0, -1)))) {
      failed.push({ trace, message: 'the machine rejects this trace before its last step' })
    }
  }
  return failed
}
