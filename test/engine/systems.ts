import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { productOf } from '../../src/case/product.js'
import type { Outcome, Task } from '../../src/engine/solver.js'
import type { Rule, System } from '../../src/logic/system.js'
import { TRUE } from '../../src/logic/term.js'
import { Terms } from '../../src/logic/terms.js'
import { caseFrom, knownText, questionOf } from '../support/cases.js'
import { root } from '../support/environment.js'

/** The evidence of a known case, with some of its text replaced. */
export function knownSystem(name: string, editMachine = (text: string) => text): System {
  const text = knownText(`${name}.yaml`)
  const machine = /^machine: (\S+)/m.exec(text)?.[1] ?? ''
  return systemOf({ 'case.yaml': text, [machine]: editMachine(knownText(machine)) })
}

function systemOf(...source: Parameters<typeof caseFrom>) {
  const subject = caseFrom(...source)
  return productOf(subject.machine, questionOf(subject))
}

export const hardCase = (name: string) =>
  systemOf((file) => readFileSync(join(root, 'bench/cases', file), 'utf8'), `${name}.yaml`)

export const endingIn = (machine: string, end: string) =>
  systemOf({
    'm.fsm': `machine M\n${machine}`,
    'case.yaml': `machine: m.fsm\nevidence:\n  - id: end\n    finally: "${end}"`,
  })

/** The outcome after at most so many pauses, which are counted in work and not in time. */
export function outcomeWithin(pauses: number, task: Task<Outcome>) {
  for (let pause = 0; pause < pauses; pause++) {
    const step = task.next()
    if (step.done) return step.value
  }
  return undefined
}

/** Switches that are each turned on once, in any order, until all are on. The last `unknown` may begin either way. */
export function switches(count: number, unknown = 0): System {
  const terms = new Terms()
  const cells = Array.from({ length: count }, () => ({ min: 0, max: 1 }))
  const on = cells.map((range, cell) => terms.cell(cell, range))
  const events = on.map((isOn, cell): Rule => ({ guard: terms.not(isOn), updates: [{ cell, value: TRUE }] }))
  const start = terms.and(on.slice(0, count - unknown).map((isOn) => terms.not(isOn)))
  return { terms, cells, start, events, goal: terms.and(on) }
}

/** A log of so many records, each of which either of two events fits. */
export function longLog(length: number): System {
  const terms = new Terms()
  const cells = [{ min: 0, max: length }]
  const position = terms.cell(0, cells[0])
  const record = terms.lookup(
    position,
    Array.from({ length: length + 1 }, (_, at) => (at === length ? 3 : (at * at) % 3)),
  )
  const updates = [{ cell: 0, value: terms.add([position, terms.constant(1)]) }]
  const events = [0, 0, 1, 1].map((kind) => ({ guard: terms.is(record, kind), updates }))
  return { terms, cells, start: terms.is(position, 0), events, goal: terms.is(position, length) }
}

/** A chaotic walk over 2^60 states towards one of them, which no method settles. */
export function hopeless(): System {
  const terms = new Terms()
  const cells = Array.from({ length: 3 }, () => ({ min: 0, max: 1_048_572 }))
  const [x, y, z] = cells.map((range, cell) => terms.cell(cell, range))
  const mixed = (offset: number) =>
    terms.mod(terms.add([terms.mul(x, y), z, terms.constant(offset)]), terms.constant(1_048_573))
  const events = [1, 77, 12_345].map((offset) => ({
    guard: TRUE,
    updates: [y, z, mixed(offset)].map((value, cell) => ({ cell, value })),
  }))
  const state = (...values: number[]) => terms.and([x, y, z].map((cell, i) => terms.is(cell, values[i])))
  return { terms, cells, start: state(2, 3, 5), events, goal: state(314_159, 271_828, 141_421) }
}
