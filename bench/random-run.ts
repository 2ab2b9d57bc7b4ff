import { readFileSync } from 'node:fs'
import { installedPath } from '../src/base/installation.js'
import type { Random } from '../src/base/random.js'
import { knownStarts } from '../src/logic/system.js'
import { compileMachine } from '../src/machine/compile.js'
import { type Machine, showValue, type Value } from '../src/machine/machine.js'

/** The last state of a run, by cell name. */
export type End = ReadonlyMap<string, Value>

/** How often each kind of event is drawn; 1 where not given. */
export type Weights = Readonly<Record<string, number>>

export interface Run {
  readonly end: End
  readonly events: readonly string[]
}

export function machineAt(path: string, values: Readonly<Record<string, number>>): Machine {
  const file = installedPath(path)
  const constants = new Map(Object.entries(values).map(([key, value]) => [key, { value }]))
  return compileMachine({ file, text: readFileSync(file, 'utf8') }, { constants })
}

/** Ever longer parts of one run from the machine's only start. */
export function* randomRun(machine: Machine, weights: Weights, random: Random): Generator<Run, void> {
  let state = knownStarts(machine).map(Number)
  let events: readonly string[] = []
  for (;;) {
    yield { end: new Map(machine.cells.map(({ name, type }, cell) => [name, showValue(type, state[cell])])), events }
    const allowed = machine.events.flatMap(({ family, name }, event) => {
      const after = machine.interpreter.step(state, event)
      return after ? [{ kind: family, name, after }] : []
    })
    if (allowed.length === 0) return
    const kinds = [...new Set(allowed.map(({ kind }) => kind))]
    const drawn = random.pick(kinds.flatMap((kind) => Array<string>(weights[kind] ?? 1).fill(kind)))
    const step = random.pick(allowed.filter(({ kind }) => kind === drawn))
    state = step.after
    events = [...events, step.name]
  }
}

export function asCondition(facts: Iterable<readonly [cell: string, value: Value]>): string {
  return Array.from(facts, ([cell, value]) =>
    typeof value === 'boolean' ? `${value ? '' : 'not '}${cell}` : `${cell} == ${value}`,
  ).join(' and ')
}
