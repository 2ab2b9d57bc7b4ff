import type { Log } from '../../case/statement.js'
import type { Rule, System } from '../../logic/system.js'
import { rewriter } from '../../logic/traversal.js'
import type { Conditions } from '../conditions/conditions.js'
import type { Ask, Inquiry } from '../inquiry.js'
import { settled } from '../inquiry.js'

/** Whether a complete log of some events always differs between the histories of two questions. */
export async function logTellsApart(
  inquiry: Inquiry,
  one: Ask,
  other: Ask,
  logged: readonly number[],
): Promise<boolean> {
  const [left, right] = [one, other].map((ask) => inquiry.system(ask))
  const answer = settled(await inquiry.engine.find(inStep(left, right, new Set(logged))))
  return answer.kind === 'none'
}

/** Two systems side by side, which take the logged events together and all others as they please. */
function inStep(left: System, right: System, logged: ReadonlySet<number>): System {
  const { terms } = left
  const offset = left.cells.length
  const moved = rewriter(terms, (node) => (node.op === 'cell' ? terms.cell(offset + node.cell, node) : undefined))
  const events = left.events.flatMap((own, event): Rule[] => {
    const guard = moved(right.events[event].guard)
    const updates = right.events[event].updates.map(({ cell, value }) => ({ cell: offset + cell, value: moved(value) }))
    if (!logged.has(event)) return [own, { guard, updates }]
    return [{ guard: terms.and([own.guard, guard]), updates: [...own.updates, ...updates] }]
  })
  return {
    terms,
    cells: [...left.cells, ...right.cells.map(({ min, max }) => ({ min, max }))],
    start: terms.and([left.start, moved(right.start)]),
    events,
    goal: terms.and([left.goal, moved(right.goal)]),
  }
}

/** A complete log without times. */
export function logOf(conditions: Conditions, logged: readonly number[], records: readonly number[]): Log {
  return {
    kind: 'log',
    entries: records.map((event, index) => ({ holds: conditions.happens([event]), stamp: null, line: index + 1 })),
    covers: conditions.happens(logged),
    complete: true,
    clock: { ahead: 0n, tolerance: 0n },
    from: null,
    until: null,
    file: null,
  }
}
