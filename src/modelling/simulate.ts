import { type History, historyOf } from '../analysis/history.js'
import type { Inquiry } from '../analysis/inquiry.js'
import { inputError } from '../base/diagnostic.js'
import { Random } from '../base/random.js'
import type { Budget } from '../engine/budget.js'
import { startStates } from '../engine/compiled/start-states.js'
import type { Engine } from '../engine/engine.js'
import { wholeSource } from '../language/snippet.js'
import type { Machine } from '../machine/machine.js'
import { machineInquiry } from './open-machine.js'
import { checkNames } from './validation/file.js'
import { exactly } from './validation/traces.js'

export interface Simulation extends History {
  /** The event, of those that were given, that no history could go on with. */
  readonly refused: string | null
  /** The events that are allowed at the end. */
  readonly allowed: readonly string[]
}

/** A history drawn at random: each step is any of the ground events that are allowed. A fault throws `InputError`. */
export function simulateAtRandom(machine: Machine, seed: number, steps: number, budget: Budget): Simulation {
  const random = new Random(seed)
  const start = randomStart(machine, random, budget)
  const events: number[] = []
  let state = start
  for (
    let choices = stepsFrom(machine, state);
    events.length < steps && choices.length > 0;
    choices = stepsFrom(machine, state)
  ) {
    budget.check()
    const { event, next } = random.pick(choices)
    events.push(event)
    state = next
  }
  return { ...historyOf(machine, { start, events }), refused: null, allowed: allowedIn(machine, state) }
}

/** The first history that consists of these events, or of as many of the first ones as any history has. */
export async function simulateEvents(machine: Machine, events: readonly string[], engine: Engine): Promise<Simulation> {
  checkNames(
    machine,
    events.map((text, i) => wholeSource({ file: `event ${i + 1}`, text })),
  )
  const inquiry = machineInquiry(machine, engine)
  const length = await longestPrefix(inquiry, events)
  const witness = await inquiry.shortest({ satisfies: [exactly(machine, events.slice(0, length))] })
  if (!witness) throw noStart(machine)
  const allowed = allowedIn(machine, Array.from(witness.moments[length].state))
  return { ...witness.history, refused: events[length] ?? null, allowed }
}

async function longestPrefix(inquiry: Inquiry, events: readonly string[]): Promise<number> {
  let [possible, most] = [0, events.length]
  for (let tried = most; possible < most; tried = Math.ceil((possible + most) / 2)) {
    if (await inquiry.find({ satisfies: [exactly(inquiry.case.machine, events.slice(0, tried))] })) possible = tried
    else most = tried - 1
  }
  return possible
}

function randomStart(machine: Machine, random: Random, budget: Budget): number[] {
  for (const start of startStates(machine, random)) {
    if (start) return [...start]
    budget.check()
  }
  throw noStart(machine)
}

function noStart({ sources }: Machine): Error {
  return inputError('the machine has no start', { at: { file: sources[0].file }, fix: 'loosen its `init` conditions' })
}

function stepsFrom({ events, interpreter }: Machine, state: readonly number[]): { event: number; next: number[] }[] {
  return events.flatMap((_, event) => {
    const next = interpreter.step(state, event)
    return next ? { event, next } : []
  })
}

function allowedIn(machine: Machine, state: readonly number[]): string[] {
  return stepsFrom(machine, state).map(({ event }) => machine.events[event].name)
}
