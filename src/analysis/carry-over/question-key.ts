import { tick } from '../../base/checkpoint.js'
import { VERSION } from '../../base/installation.js'
import { sha256Of } from '../../base/sha256.js'
import type { Cone } from '../../logic/cone.js'
import { evaluator, lastMoment } from '../../logic/evaluate.js'
import { knownStarts, type System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { cellsRead, conjuncts, folder } from '../../logic/traversal.js'
import { neededPart } from './needed-part.js'

/** The part of a system on which an answer depends, and a SHA-256 of that part in which no name occurs. */
export interface QuestionKey extends Cone {
  readonly hash: string
}

/**
 * For whether a path exists. Statements are cells of the system, so one that can notice an event, as a count of
 * steps does, brings that event into the cone.
 */
export function reducedKey(system: System): QuestionKey {
  const { terms } = system
  const starts = conjuncts(terms, system.start).map((term) => ({ term, cells: cellsRead(terms, [term]) }))
  // Any other condition may leave the system with no start at all, wherever its cells lie.
  const isSurelyMet = meetsKnownStart(system)
  const doubtful = starts.filter((start) => !isSurelyMet(start)).map(({ term }) => term)
  const cone = neededPart(system, doubtful)
  const inside = new Set(cone.cells)
  const kept = starts.filter(({ cells }) => cells.every((cell) => inside.has(cell))).map(({ term }) => term)
  return { ...cone, hash: digest('exists', system, cone, kept) }
}

/** Tests whether a condition is on one cell, whose start is known and meets it. */
function meetsKnownStart(system: System): (condition: { term: Term; cells: readonly number[] }) => boolean {
  const known = knownStarts(system)
  const state = known.map((value, cell) => value ?? system.cells[cell].min)
  const evaluate = evaluator(system.terms, lastMoment(state))
  return ({ term, cells: [cell, ...others] }) => {
    if (others.length > 0 || known[cell] === undefined) return false
    const { min, max } = system.cells[cell]
    return min <= state[cell] && state[cell] <= max && evaluate(term) !== 0
  }
}

/** For counts and shortest paths, which belong to the whole system. */
export function wholeKey(question: 'shortest' | 'count', system: System): QuestionKey {
  const all = { cells: [...system.cells.keys()], events: [...system.events.keys()] }
  return { ...all, hash: digest(question, system, all, [system.start]) }
}

/** Cells are numbered within the cone, and terms in the order in which they are met. */
function digest(question: string, { terms, cells, events, goal }: System, cone: Cone, starts: readonly Term[]): string {
  const positions = new Map(cone.cells.map((cell, position) => [cell, position]))
  const lines = [
    `retrodict ${VERSION} ${question}`,
    ...cone.cells.map((cell) => `${cells[cell].min}..${cells[cell].max}`),
  ]
  const tables = new Map<readonly number[], number>()
  const number = folder(terms, (node, args: number[]) => {
    if (node.op === 'constant') return lines.push(`constant ${node.value}`)
    if (node.op === 'cell') return lines.push(`cell ${positions.get(node.cell)}`)
    if (node.op !== 'lookup') return lines.push(`${node.op} ${args}`)
    if (!tables.has(node.table)) tables.set(node.table, lines.push(`table ${node.table}`))
    return lines.push(`lookup ${args} ${tables.get(node.table)}`)
  })
  for (const event of cone.events) {
    tick()
    const updates = events[event].updates.filter(({ cell }) => positions.has(cell))
    const written = updates.map(({ cell, value }) => `${positions.get(cell)}:=${number(value)}`)
    lines.push(`event ${number(events[event].guard)} ${written}`)
  }
  lines.push(`start ${starts.map((term) => number(term))} goal ${number(goal)}`)
  return sha256Of(lines.join('\n'))
}
