import type { Question } from '../case/case.js'
import { fits } from '../case/meaning.js'
import { lastMoment, type Moment } from '../logic/evaluate.js'
import { type Machine, type MachineCell, showValue } from '../machine/machine.js'
import type { WrittenHistory } from './certificate.js'
import { Rejection } from './rejection.js'

/** Rejects a history that does not answer the question. */
export function checkHistory(machine: Machine, question: Question, history: WrittenHistory): void {
  if (!fits(question, replayHistory(machine, history))) throw new Rejection('the history does not fit the statements')
}

/** Runs a history through the plain interpreter, and rejects it at the first thing that the machine does not allow. */
export function replayHistory({ cells, events, interpreter }: Machine, history: WrittenHistory): Moment[] {
  const initial = new Map(Object.entries(history.initial))
  if (initial.size > cells.length) throw new Rejection('the history starts with a variable that the machine lacks')
  let state = cells.map((cell) => numberFor(cell, initial.get(cell.name)))
  if (!interpreter.isStart(state)) throw new Rejection('the machine cannot start as the history does')
  const numbers = new Map(events.map(({ name }, event) => [name, event]))
  const moments: Moment[] = []
  for (const [position, name] of history.events.entries()) {
    const event = numbers.get(name)
    const next = event === undefined ? undefined : interpreter.step(state, event)
    if (event === undefined || !next) {
      throw new Rejection(`the machine does not allow \`${name}\` as event ${position + 1} of the history`)
    }
    moments.push({ state, event, next })
    state = next
  }
  return [...moments, lastMoment(state)]
}

function numberFor({ name, type, min, max }: MachineCell, written: unknown): number {
  const value = type.kind === 'enumeration' ? type.members.indexOf(String(written)) : Number(written)
  if (Number.isInteger(value) && min <= value && value <= max && showValue(type, value) === written) return value
  throw new Rejection(`the history does not start \`${name}\` with one of its values`)
}
