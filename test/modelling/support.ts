import { join } from 'node:path'
import { Random } from '../../src/base/random.js'
import { Budget, type Limits } from '../../src/engine/budget.js'
import { createEngine } from '../../src/engine/create-engine.js'
import type { Machine } from '../../src/machine/machine.js'
import { openMachine } from '../../src/modelling/open-machine.js'
import { readValidation } from '../../src/modelling/validation/file.js'
import { knownPath, scratch } from '../support/environment.js'
import type { Draw } from '../support/random-machines.js'
import { runs } from '../support/random-systems.js'

export const newEngine = (limits: Limits = {}) => createEngine({ budget: new Budget(limits), threads: 1 })

export const known = (name: string) => knownPath(name)

export const validationOf = (text: string) => readValidation({ file: 'm.validation.yaml', text })

/** Opens a machine's text, which may leave out its `machine` line. */
export function opened(text: string) {
  return openMachine(join(scratch({ 'm.fsm': /\bmachine /.test(text) ? text : `machine M ${text}` }), 'm.fsm'))
}

/** A source of draws for each of so many seeded runs. */
export function draws(count: number): Draw[] {
  const { numRuns, seed } = runs(count)
  return Array.from({ length: numRuns }, (_, run) => {
    const random = new Random(seed + 7919 * run)
    return (min, max) => min + random.below(max - min + 1)
  })
}

export function stepsFrom({ events, interpreter }: Machine, state: number[]) {
  return events.flatMap(({ name }, event) => {
    const next = interpreter.step(state, event)
    return next ? { state, event, name, next } : []
  })
}
