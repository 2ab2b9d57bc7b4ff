import { evaluator, lastMoment, type State } from './evaluate.js'
import type { Range, Term } from './term.js'
import type { Terms } from './terms.js'
import { conjuncts } from './traversal.js'

export interface Cell extends Range {
  /** The variable and indices that it came from. Solvers may take hints from this, and never rely on it. */
  readonly origin?: { readonly variable: number; readonly indices: readonly number[] }
}

export interface Update {
  readonly cell: number
  readonly value: Term
}

/**
 * Where the guard holds, all updates take effect together, each computed from the state before, and each within
 * its cell's range. A cell has at most one update; the others keep their values.
 */
export interface Rule {
  readonly guard: Term
  readonly updates: readonly Update[]
  /** The declared event and the arguments that it came from: a hint, as a cell's is. */
  readonly origin?: { readonly family: number; readonly args: readonly number[] }
}

/** Finite cells and guarded events: all that a solver sees of a machine. */
export interface Dynamics {
  readonly terms: Terms
  readonly cells: readonly Cell[]
  readonly start: Term
  readonly events: readonly Rule[]
}

/**
 * The one question that the engine answers: which paths lead from a state where `start` holds to one where `goal`
 * does? Each history that fits the statements behind the system is exactly one such path.
 */
export interface System extends Dynamics {
  readonly goal: Term
}

/** A start, and the indices of the events that follow it. */
export interface Path {
  readonly start: readonly number[]
  readonly events: readonly number[]
}

/** Every term that the system uses is one of these, or part of one. */
export function rootsOf({ start, goal, events }: System): Term[] {
  return [start, goal, ...events.flatMap(({ guard, updates }) => [guard, ...updates.map(({ value }) => value)])]
}

export function holds(terms: Terms, condition: Term, state: State): boolean {
  return evaluator(terms, lastMoment(state))(condition) !== 0
}

/** The state after an event, or `undefined` where its guard fails. */
export function fire({ terms, events }: Dynamics, state: State, event: number): number[] | undefined {
  const evaluate = evaluator(terms, lastMoment(state))
  if (!evaluate(events[event].guard)) return undefined
  const after = Array.from(state)
  for (const { cell, value } of events[event].updates) after[cell] = evaluate(value)
  return after
}

export function reachesGoal(system: System, path: Path): boolean {
  const { terms, cells } = system
  const inRange = cells.every(({ min, max }, cell) => min <= path.start[cell] && path.start[cell] <= max)
  let state = inRange && holds(terms, system.start, path.start) ? path.start : undefined
  for (const event of path.events) state &&= fire(system, state, event)
  return state !== undefined && holds(terms, system.goal, state)
}

/** For each cell, a value that the start condition plainly demands of it, if any. */
export function knownStarts({ terms, cells, start }: Dynamics): (number | undefined)[] {
  const values = cells.map(({ min, max }) => (min === max ? min : undefined))
  for (const term of conjuncts(terms, start)) {
    const node = terms.nodes[term]
    const subject = terms.nodes[node.op === 'not' || node.op === 'eq' ? node.args[0] : term]
    if (subject.op !== 'cell') continue
    values[subject.cell] ??= node.op === 'eq' ? terms.constantValue(node.args[1]) : Number(node.op === 'cell')
  }
  return values
}
