import { cellTestOf, passes } from '../../logic/cell-test.js'
import type { Rule, System } from '../../logic/system.js'
import { FALSE, type Term } from '../../logic/term.js'
import { rewriter } from '../../logic/traversal.js'
import type { Outcome, Reduced, SolverContext, Task } from '../solver.js'
import type { Action } from './actions.js'
import type { LiveValues } from './live-values.js'
import { analyseReachability, lemmasOfValues, liveValuesOf } from './reachability.js'

/** Refutes by values and pairs of values alone, or gives up. Its time is bounded, and usually near linear. */
export function* refuteByValues(system: System, context: SolverContext): Task<Outcome> {
  const { refutation } = yield* analyseReachability(system, context)
  return refutation ? { kind: 'none', proof: () => refutation(context.budget) } : { kind: 'gave-up' }
}

/**
 * Drops the events that lie on no path, bars the others from writing a value that lies on none, and folds the tests
 * that this decides. The cells stay as they are, and so does every path.
 */
export function* withoutDeadValues(system: System, context: SolverContext): Task<Reduced | undefined> {
  const values = yield* liveValuesOf(system, context)
  const actions = values.excludes ? [] : values.actions
  if (!values.excludes && values.layers.length === 0 && actions.length === system.events.length) return undefined
  return {
    system: values.excludes ? { ...system, start: FALSE, events: [], goal: FALSE } : confine(system, values),
    liftPath: ({ start, events }) => ({ start, events: events.map((event) => actions[event].event) }),
    liftProof: ({ lemmas }) => ({ lemmas: [...lemmasOfValues(values), ...(values.excludes ? [] : lemmas)] }),
  }
}

function confine(system: System, { table, live, actions }: LiveValues): System {
  const { terms, cells } = system
  const liveAt = table.all.map((values) => values.filter((value) => live[value]))
  const hasLost = (cell: number): boolean => liveAt[cell].length < table.all[cell].length
  const fold = rewriter(terms, (node, term) => {
    if (node.op === 'cell')
      return hasLost(node.cell) && liveAt[node.cell].length === 1
        ? terms.constant(table.valueOf(liveAt[node.cell][0]))
        : term
    const test = cellTestOf(terms, term)
    if (!test) return undefined
    if (!hasLost(test.cell)) return term
    const passing = liveAt[test.cell].filter((value) => passes(test, table.valueOf(value))).length
    return passing === 0 || passing === liveAt[test.cell].length ? terms.constant(Math.sign(passing)) : term
  })
  const isLive = (cell: number, value: Term): Term => {
    const read = terms.cell(cell, cells[cell])
    return rewriter(terms, (_, term) => (term === read ? value : undefined))(table.termOf(liveAt[cell]))
  }
  const ruleOf = ({ event, effects }: Action): Rule => {
    const { guard, updates } = system.events[event]
    const mayDie = new Set(
      effects.flatMap(({ cell, arcs }) => (arcs.some(({ to }) => to.some((value) => !live[value])) ? [cell] : [])),
    )
    const folded = updates.map(({ cell, value }) => ({ cell, value: fold(value) }))
    const bars = folded.flatMap(({ cell, value }) => (mayDie.has(cell) ? [isLive(cell, value)] : []))
    // Outside the live values a folded update could leave its range, which no rule may do.
    const ranges = folded.flatMap(({ cell, value }, i) =>
      value === updates[i].value && fold(guard) === guard ? [] : [terms.within(value, cells[cell])],
    )
    return { guard: terms.and([fold(guard), ...bars, ...ranges]), updates: folded }
  }
  const startValues = table.requirement(system.start).values
  const bounds = liveAt.flatMap((values, cell) =>
    (startValues.get(cell) ?? table.all[cell]).every((value) => live[value]) ? [] : [table.termOf(values)],
  )
  return {
    terms,
    cells,
    start: terms.and([system.start, ...bounds]),
    events: actions.map(ruleOf),
    goal: fold(system.goal),
  }
}
