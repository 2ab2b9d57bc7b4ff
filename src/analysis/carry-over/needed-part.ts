import { tick } from '../../base/checkpoint.js'
import { type Cone, coneOf } from '../../logic/cone.js'
import type { Rule, System, Update } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { rewriter } from '../../logic/traversal.js'

/** Each different way of moving the monitors is tested against the whole system, so only so many are. */
const MOST_TESTED = 8

/**
 * The cone of the goal and of `roots`, less the events that nothing can notice. Every event moves the monitor of
 * `sometime: p`, so the plain cone holds them all; but the next step would have moved it just the same.
 */
export function neededPart(system: System, roots: readonly Term[]): Cone {
  const isMonitor = ({ cell }: Update): boolean => system.cells[cell].origin === undefined
  const moves = system.events.map(({ updates }) => updates.filter(isMonitor))
  tick(system.events.length)
  const ofMachine = system.events.map(({ guard, updates }) => ({
    guard,
    updates: updates.filter((one) => !isMonitor(one)),
  }))
  const monitored = moves.flat().flatMap(({ cell, value }) => [value, system.terms.cell(cell, system.cells[cell])])
  const narrow = coneOf({ ...system, events: ofMachine }, [system.goal, ...roots, ...monitored])

  tick(system.events.length)
  const kept = new Set(narrow.events)
  const dropped = new Map(
    moves.flatMap((move, event) => (kept.has(event) ? [] : [[JSON.stringify(move), move] as const])),
  )
  const rules = narrow.events.map((event) => system.events[event])
  const unnoticed =
    dropped.size <= MOST_TESTED && [...dropped.values()].every((move) => goesUnnoticed(move, rules, system))
  return unnoticed ? narrow : coneOf(system, [system.goal, ...roots])
}

/** Whether the goal, and the outcome of each rule, are the very same terms after a move as before it. */
function goesUnnoticed(move: readonly Update[], rules: readonly Rule[], { terms, goal }: System): boolean {
  const values = new Map(move.map(({ cell, value }) => [cell, value]))
  const after = rewriter(terms, (node) => (node.op === 'cell' ? values.get(node.cell) : undefined))
  const unchanged = (term: Term): boolean => after(term) === term
  const absorbs = ({ guard, updates }: Rule): boolean =>
    unchanged(guard) &&
    updates.every(({ value }) => unchanged(value)) &&
    move.every(({ cell }) => updates.some((update) => update.cell === cell))
  return move.length === 0 || (unchanged(goal) && rules.every(absorbs))
}
