import { evaluator, lastMoment } from '../../logic/evaluate.js'
import { fire, holds, type Path, type Rule, type System } from '../../logic/system.js'
import { FALSE, type Term } from '../../logic/term.js'
import { cellsRead, conjuncts } from '../../logic/traversal.js'
import { Justification } from '../sat/pdr/justification.js'
import type { Solver } from '../solver.js'
import { freeing } from './events.js'

/**
 * The system with every cell outside `kept` free to take any value at any time. Its first events are the system's
 * own, and each of the rest moves one free cell on to its next value. It has a path wherever the system has one, and
 * a proof for it is a proof for the system, since no lemma can then depend on a free cell.
 */
export function localised(system: System, kept: ReadonlySet<number>): System {
  const { terms, cells, start } = system
  const own = system.events.map(({ guard, updates }): Rule => {
    const visible = updates.filter(({ cell }) => kept.has(cell))
    return { guard: visible.length > 0 ? guard : FALSE, updates: visible }
  })
  const free = cells.flatMap((range, cell) => (kept.has(cell) ? [] : [freeing(terms, cell, range)]))
  const isVisible = (part: Term): boolean => cellsRead(terms, [part]).every((cell) => kept.has(cell))
  return {
    terms,
    cells,
    start,
    events: [...own, ...free],
    goal: terms.and(conjuncts(terms, system.goal).filter(isVisible)),
  }
}

/** Free cells that the path relies on having values that they would not have. None if it is a real path. */
export function cellsToRestore(system: System, kept: ReadonlySet<number>, path: Path): number[] {
  const { terms, cells, events } = system
  const loose = localised(system, kept)
  let [real, imagined] = [path.start, path.start]
  for (const event of path.events) {
    if (event < events.length) {
      const [inReal, inImagined] = [real, imagined].map((state) => evaluator(terms, lastMoment(state)))
      const { guard, updates } = loose.events[event]
      const culprit = [guard, ...updates.map(({ value }) => value)].find((term) => inReal(term) !== inImagined(term))
      if (culprit !== undefined) {
        const reasons = new Justification(system, inReal)
        reasons.keep(culprit)
        return cellsRead(
          terms,
          reasons.literals().filter((literal) => !inImagined(literal)),
        )
      }
      real = fire(system, real, event) as number[]
    }
    imagined = fire(loose, imagined, event) as number[]
  }
  const unmet = conjuncts(terms, system.goal)
    .filter((part) => !holds(terms, part, real))
    .map((part) => cellsRead(terms, [part]).filter((cell) => !kept.has(cell)))
  // A monitor stands for a whole statement, so it is the likeliest to matter.
  return unmet.find((read) => read.some((cell) => !cells[cell].origin)) ?? unmet[0] ?? []
}

/** Kurshan's localisation: solves with all cells free, and restores those that each false path shows to be needed. */
export function localising(solver: Solver): Solver {
  return function* (system, context) {
    const kept = new Set<number>()
    for (;;) {
      const outcome = yield* solver(localised(system, kept), context)
      if (outcome.kind !== 'found') return outcome
      const { start, events } = outcome.path
      const needed = cellsToRestore(system, kept, outcome.path)
      if (needed.length === 0)
        return { kind: 'found', path: { start, events: events.filter((event) => event < system.events.length) } }
      for (const cell of needed) kept.add(cell)
      yield
    }
  }
}
