import { tick } from '../../base/checkpoint.js'
import { append } from '../../base/collections.js'
import type { System } from '../../logic/system.js'
import { type Term, TRUE } from '../../logic/term.js'
import type { Direction, Layer } from '../sat/layer.js'
import type { Task } from '../solver.js'
import { type Action, type Arc, actionOf, type Effect, endsOf } from './actions.js'
import { Possibilities } from './possibilities.js'
import { type Values, ValueTable } from './value-table.js'

const SWEEP_LIMIT = 24
const EFFECTS_PER_PAUSE = 5000

export interface ValueLayer extends Layer {
  /** One for each cell that loses values in this layer. */
  facts(): Term[]
}

/** The values and events that may lie on a path from start to goal, judged one cell at a time. */
export interface LiveValues {
  readonly table: ValueTable
  /** By number of a value. */
  readonly live: Uint8Array
  readonly actions: readonly Action[]
  readonly layers: readonly ValueLayer[]
  /** The end of a path that the layers rule out, if they do. */
  readonly excludes: 'start' | 'goal' | undefined
}

/** Sweeps forward from the start and backward from the goal in turn, each within what the other left, to a fixpoint. */
export function* findLiveValues(system: System): Task<LiveValues> {
  const table = new ValueTable(system)
  let actions: Action[] = []
  let work = 0
  for (const event of system.events.keys()) {
    actions.push(actionOf(table, event))
    work += actions[event].effects.length
    if (work < EFFECTS_PER_PAUSE / 4) continue
    work = 0
    yield
  }
  const [start, goal] = [table.requirement(system.start), table.requirement(system.goal)]
  const waiting = new Waiting(table, actions, goal.rest)
  const layers: ValueLayer[] = []
  let live: Uint8Array = new Uint8Array(table.size).fill(1)
  const result = (excludes?: 'start' | 'goal'): LiveValues => ({ table, live, actions, layers, excludes })
  const isLive = (values: Values): boolean => hasAny(live, values)

  for (let turn = 0; turn < SWEEP_LIMIT; turn++) {
    const direction = turn % 2 === 0 ? 'forward' : 'backward'
    if (![...start.values.values()].every(isLive)) return result('start')
    if (![...goal.values.values()].every(isLive)) return result('goal')
    const reached = live.slice()
    for (const [cell, values] of (direction === 'forward' ? start : goal).values) {
      for (const value of table.all[cell]) reached[value] = 0
      for (const value of values) reached[value] = live[value]
    }
    actions = yield* sweep(direction, actions, waiting, live, reached)
    const dead: number[] = []
    for (let value = 0; value < live.length; value++) if (live[value] > reached[value]) dead.push(value)
    live = reached
    if (dead.length > 0) layers.push(valueLayer(table, direction, dead))
    if (direction === 'forward' && !goal.rest.every((term) => waiting.possibilities.mayHold(term)))
      return result('goal')
    if (dead.length === 0 && turn > 0) break
  }
  return result()
}

function hasAny(marks: Uint8Array, values: Values): boolean {
  for (let i = 0; i < values.length; i++) if (marks[values[i]] !== 0) return true
  return false
}

/** The events that are worth another look when a cell gains a value, or a condition may have come true. */
class Waiting {
  readonly onCell: number[][]
  readonly onTerm = new Map<Term, number[]>()
  readonly possibilities: Possibilities

  constructor(
    readonly table: ValueTable,
    actions: readonly Action[],
    others: readonly Term[],
  ) {
    this.onCell = table.all.map(() => [])
    const watch = (term: Term, event: number): void => {
      if (term !== TRUE) append(this.onTerm, term, event)
    }
    for (const { event, conditions, effects } of actions) {
      tick(effects.length)
      for (const condition of conditions) watch(condition, event)
      for (const { cell, arcs } of effects) {
        this.onCell[cell].push(event)
        for (const { condition } of arcs) watch(condition, event)
      }
    }
    this.possibilities = new Possibilities(table, [TRUE, ...this.onTerm.keys(), ...others])
  }
}

/** Grows `reached` within `live` until no action adds to it, and gives the actions that took part. */
function* sweep(
  direction: Direction,
  actions: readonly Action[],
  { table, onCell, onTerm, possibilities }: Waiting,
  live: Uint8Array,
  reached: Uint8Array,
): Task<Action[]> {
  const forward = direction === 'forward'
  const [source, target] = endsOf(direction)
  // Conditions speak of the state before an event, so going backward they stay as the forward sweep left them.
  if (forward) possibilities.reset(reached)
  const isOpen = (arc: Arc): boolean =>
    possibilities.mayHold(arc.condition) && hasAny(reached, arc[source]) && hasAny(live, arc[target])
  const isPossible = ({ keeps, arcs }: Effect): boolean => hasAny(reached, keeps) || arcs.some(isOpen)
  const mayHold = (condition: Term): boolean => possibilities.mayHold(condition)

  const idle = new Array<Action | undefined>(actions.at(-1)?.event ?? 0)
  /** For each action that has been found possible: its arcs that have not. */
  const closedArcs = new Map<Action, Arc[]>()
  const grownCells = new Set<number>()
  let queue = [...actions]
  const wake = (events: readonly number[] = []): void => {
    for (const event of events) {
      const action = idle[event]
      if (action) queue.push(action)
      idle[event] = undefined
    }
  }
  const arcsIfPossible = ({ conditions, effects }: Action): Arc[] | undefined => {
    if (!conditions.every(mayHold) || !effects.every(isPossible)) return undefined
    const arcs: Arc[] = []
    for (const effect of effects) for (const arc of effect.arcs) arcs.push(arc)
    return arcs
  }
  /** Lists are shared between arcs, and a long one is worth taking only once. */
  const taken = new Set<Values>()
  const staysClosed = (arc: Arc): boolean => {
    if (!isOpen(arc)) return true
    const values = arc[target]
    if (values.length > 2 && taken.size === taken.add(values).size) return false
    for (let i = 0; i < values.length; i++) {
      if (reached[values[i]] === live[values[i]]) continue
      reached[values[i]] = 1
      grownCells.add(table.cellOf[values[i]])
    }
    return false
  }
  let work = 0
  while (queue.length > 0) {
    for (const action of queue) {
      idle[action.event] = action
      work += action.effects.length
      if (work > EFFECTS_PER_PAUSE) {
        work = 0
        yield
      }
      const arcs = closedArcs.get(action) ?? arcsIfPossible(action)
      if (!arcs) continue
      const closed = arcs.filter(staysClosed)
      closedArcs.set(action, closed)
      if (closed.length === 0) idle[action.event] = undefined
    }
    queue = []
    for (const cell of grownCells) wake(onCell[cell])
    if (forward) for (const term of possibilities.widen(grownCells)) wake(onTerm.get(term))
    grownCells.clear()
  }
  return actions.filter((action) => closedArcs.has(action))
}

function valueLayer(table: ValueTable, direction: Direction, dead: readonly number[]): ValueLayer {
  const isDead = new Set(dead)
  const about = (cell: number): Term[] => {
    const values = table.all[cell].filter((value) => isDead.has(value))
    return values.length > 0 ? [table.dynamics.terms.not(table.termOf(values))] : []
  }
  const cells = [...new Set(dead.map((value) => table.cellOf[value]))]
  const brokenBy = (state: Int32Array): Term[] =>
    cells.filter((cell) => isDead.has(table.numberOf(cell, state[cell]))).flatMap(about)
  return { direction, about, brokenBy, facts: () => cells.flatMap(about) }
}
