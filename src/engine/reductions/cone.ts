import { Random } from '../../base/random.js'
import { coneOf } from '../../logic/cone.js'
import type { Lemma } from '../../logic/proof.js'
import type { Rule, System } from '../../logic/system.js'
import { FALSE } from '../../logic/term.js'
import { Terms } from '../../logic/terms.js'
import { cellsRead, rewriter } from '../../logic/traversal.js'
import { type Box, boxOf } from '../compiled/start-states.js'
import { drawStart } from '../search/starts.js'
import type { Reduced, SolverContext, Task } from '../solver.js'
import { ruleKey } from './events.js'
import { renamedProof } from './lift-proof.js'

/**
 * Keeps only the cells on which the goal depends, and one of each kind of event that changes them. A cell that never
 * leaves its known first value becomes a constant.
 */
export function* coneOfInfluence(system: System, { seed }: SolverContext): Task<Reduced | undefined> {
  const start = boxOf(system, system.start)
  const constants = constantCells(system, start)
  const kept = cellsThatMatter(system, start, constants)
  const inCone = new Set(kept)
  const projected = system.events.map(({ guard, updates }) => ({
    guard,
    updates: updates.filter(({ cell }) => inCone.has(cell)),
  }))
  const keptEvents = distinctEvents(system.terms, projected)
  if (kept.length === system.cells.length && keptEvents.length === system.events.length) return undefined
  yield
  // The start's conditions on the cone are independent of the others, so any start can supply the other cells.
  const someStart = yield* drawStart(system, new Random(seed))
  if (!someStart) return undefined
  const rules = keptEvents.map((event) => projected[event])
  return {
    system: restricted({ ...system, events: rules }, kept, someStart),
    liftPath(path) {
      const whole = Array.from(someStart)
      for (const [place, cell] of kept.entries()) whole[cell] = path.start[place]
      return { start: whole, events: path.events.map((event) => keptEvents[event]) }
    },
    liftProof: (proof) => ({ lemmas: [...constancy(constants, someStart), ...renamedProof(proof, kept).lemmas] }),
  }
}

function constantCells({ terms, cells, events }: System, { low, high }: Box): Set<number> {
  const constants = new Set<number>()
  for (let cell = 0; cell < cells.length; cell++) if (low[cell] === high[cell]) constants.add(cell)
  for (const { guard, updates } of events) {
    if (guard === FALSE) continue
    for (const { cell, value } of updates) if (terms.constantValue(value) !== low[cell]) constants.delete(cell)
  }
  return constants
}

/** In rising order. A condition that ties cells' first values together counts as an event that writes them all. */
function cellsThatMatter(system: System, start: Box, constants: ReadonlySet<number>): number[] {
  const ties = start.rest.map((guard): Rule => {
    return { guard, updates: cellsRead(system.terms, [guard]).map((cell) => ({ cell, value: guard })) }
  })
  const events = [...system.events, ...ties].map(({ guard, updates }) => ({
    guard,
    updates: guard === FALSE ? [] : updates.filter(({ cell }) => !constants.has(cell)),
  }))
  return coneOf({ ...system, events }, [system.goal]).cells.filter((cell) => !constants.has(cell))
}

/** The first of each kind of event that can change something. */
function distinctEvents(terms: Terms, rules: readonly Rule[]): number[] {
  const firstOfKind = new Map<string, number>()
  rules.forEach((rule, event) => {
    if (rule.guard === FALSE || rule.updates.length === 0) return
    const key = ruleKey(terms, rule)
    if (!firstOfKind.has(key)) firstOfKind.set(key, event)
  })
  return [...firstOfKind.values()]
}

/** The system on the cells `kept`, with the others fixed as in `state`. */
function restricted(system: System, kept: readonly number[], state: Int32Array): System {
  const terms = new Terms()
  const places = new Int32Array(system.cells.length).fill(-1)
  for (const [place, cell] of kept.entries()) places[cell] = place
  const translate = rewriter(
    system.terms,
    (node) => {
      if (node.op !== 'cell') return undefined
      return places[node.cell] < 0 ? terms.constant(state[node.cell]) : terms.cell(places[node.cell], node)
    },
    terms,
  )
  return {
    terms,
    cells: kept.map((cell) => system.cells[cell]),
    start: translate(system.start),
    goal: translate(system.goal),
    events: system.events.map(({ guard, updates }) => ({
      guard: translate(guard),
      updates: updates.map(({ cell, value }) => ({ cell: places[cell], value: translate(value) })),
    })),
  }
}

function constancy(constants: ReadonlySet<number>, state: Int32Array): Lemma[] {
  if (constants.size === 0) return []
  const cells = [...constants]
  return [
    { direction: 'forward', states: { kind: 'rows', cells, values: Int32Array.from(cells, (cell) => state[cell]) } },
  ]
}
