import { tick } from '../../base/checkpoint.js'
import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Direction, Layer } from '../sat/layer.js'
import type { Task } from '../solver.js'
import { type Action, endsOf } from './actions.js'
import type { LiveValues } from './live-values.js'
import { type BitSet, has, insert, meets, PairTable, remove } from './pair-table.js'
import { ValueClasses } from './value-classes.js'
import type { Values } from './value-table.js'

const CLASS_LIMIT = 4096
const CHOICE_LIMIT = 300
const SWEEP_LIMIT = 8
/** In words of the table that are read. Past the limit, the sweeps that were finished still stand. */
const WORK_LIMIT = 30_000_000
const WORK_PER_PAUSE = 200_000

export interface LivePairs {
  readonly classes: ValueClasses
  readonly pairs: PairTable
  readonly events: readonly number[]
  readonly layers: readonly Layer[]
  readonly excludes: 'start' | 'goal' | undefined
  /** Whether the value of one of these cells is ruled out by the rest of the state. */
  clashIn(state: Int32Array, cells: readonly number[]): boolean
}

/** An action as a sweep in one direction sees it. */
interface Move {
  readonly action: Action
  /** For each cell that it restricts: the classes that the cell may have beforehand. */
  readonly needs: readonly Values[]
  /** What may hold afterwards, and the part of that which may hold just because it did before. */
  readonly results: BitSet
  readonly persists: BitSet
  readonly arcs: readonly MoveArc[]
  /** Cells that choose among the other updates, as an index does. A value goes only with the updates that it chooses. */
  readonly choosers: ReadonlySet<number>
  readonly isForward: boolean
}

interface MoveArc {
  readonly cell: number
  readonly source: Values
  readonly target: Values
  /** By cell: what the arc's condition asks of the state before the event. */
  readonly needs: ReadonlyMap<number, Values>
}

/** Finds pairs of values that never hold together on a path, by the h² relaxation of planners, in both directions. */
export function* findLivePairs(system: System, values: LiveValues): Task<LivePairs | undefined> {
  const classes = new ValueClasses(system, values)
  if (classes.members.length > CLASS_LIMIT) return undefined
  const needsOf = (condition: Term): Values[] =>
    [...values.table.requirement(condition).values].flatMap(([cell, allowed]) =>
      classes.all[cell].length > 0 ? [classes.restate(allowed)] : [],
    )
  const boundaries = { start: needsOf(system.start), goal: needsOf(system.goal) }
  let actions = values.actions.map((action) => classes.restateAction(action))
  let pairs = everyPair(classes)
  const layers: Layer[] = []
  const effort = { work: 0, nextPause: WORK_PER_PAUSE }
  let excludes: LivePairs['excludes']

  for (let turn = 0; turn < SWEEP_LIMIT && !excludes; turn++) {
    const direction = turn % 2 === 0 ? 'forward' : 'backward'
    const [near, far] = direction === 'forward' ? (['start', 'goal'] as const) : (['goal', 'start'] as const)
    const reached = new PairTable(pairs.size)
    const seeds = compatible(pairs, boundaries[near]) ?? new Int32Array(pairs.words)
    for (let item = 0; item < pairs.size; item++) if (has(seeds, item)) reached.relate(item, seeds, pairs)
    const moves = actions.flatMap((action) => moveOf(action, direction, classes, pairs) ?? [])
    const applied = yield* sweep(direction === 'forward' ? moves : moves.reverse(), pairs, reached, effort)
    if (!applied) break
    actions = actions.filter((action) => applied.has(action))
    const isUnchanged = reached.rows.every((word, at) => word === pairs.rows[at])
    if (!isUnchanged) layers.push(pairLayer(system, classes, reached, direction))
    pairs = reached
    if (!compatible(pairs, boundaries[far])) excludes = far
    if (isUnchanged && turn > 0) break
  }
  const clashIn = (state: Int32Array, cells: readonly number[]): boolean => {
    const present = classes.presentIn(state)
    return cells.some((cell) => {
      const item = classes.of(cell, state[cell])
      return item >= 0 && pairs.stranger(item, present) >= 0
    })
  }
  return { classes, pairs, events: actions.map(({ event }) => event), layers, excludes, clashIn }
}

function everyPair({ members, cellOf, all }: ValueClasses): PairTable {
  const pairs = new PairTable(members.length)
  for (const item of members.keys()) insert(pairs.singles, item)
  for (const item of members.keys()) {
    const row = pairs.row(item)
    row.set(pairs.singles)
    for (const sibling of all[cellOf[item]]) if (sibling !== item) remove(row, sibling)
  }
  return pairs
}

/** What may hold together with one class from each list, or `undefined` if the lists cannot all be met. */
function compatible(pairs: PairTable, needs: readonly Values[]): BitSet | undefined {
  const set = pairs.singles.slice()
  for (const need of needs) {
    if (!meets(set, need)) return undefined
    pairs.narrow(set, need.length === 1 ? need : need.filter((item) => has(set, item)))
  }
  return needs.every((need) => meets(set, need)) ? set : undefined
}

function moveOf(action: Action, direction: Direction, classes: ValueClasses, bound: PairTable): Move | undefined {
  const [source, target] = endsOf(direction)
  tick(10 * action.effects.length)
  const needsAt = (end: 'from' | 'to'): Values[] =>
    action.effects.flatMap(({ cell, keeps, arcs }) => {
      const { length } = classes.all[cell]
      if (keeps.length === length) return []
      const need = [...new Set([...keeps, ...arcs.flatMap((arc) => arc[end])])]
      return need.length < length ? [need] : []
    })
  const results = compatible(bound, needsAt(target))
  if (!results) return undefined
  const persists = results.slice()
  const arcs: MoveArc[] = []
  for (const effect of action.effects) {
    for (const item of classes.all[effect.cell]) if (!effect.keeps.includes(item)) remove(persists, item)
    for (const arc of effect.arcs)
      arcs.push({ cell: effect.cell, source: arc[source], target: arc[target], needs: classes.needsOf(arc.condition) })
  }
  return {
    action,
    needs: needsAt(source),
    results,
    persists,
    arcs,
    choosers: choosersOf(arcs),
    isForward: direction === 'forward',
  }
}

function choosersOf(arcs: readonly MoveArc[]): Set<number> {
  const firstChosen = new Map<number, number>()
  const choosers = new Set<number>()
  for (const { cell, needs } of arcs.length <= CHOICE_LIMIT ? arcs : []) {
    for (const chooser of needs.keys()) {
      if (!firstChosen.has(chooser)) firstChosen.set(chooser, cell)
      else if (firstChosen.get(chooser) !== cell) choosers.add(chooser)
    }
  }
  return choosers
}

/** Grows `reached` within `bound` until no move adds to it, and gives the actions that took part. */
function* sweep(
  moves: readonly Move[],
  bound: PairTable,
  reached: PairTable,
  effort: { work: number; nextPause: number },
): Task<Set<Action> | undefined> {
  const applied = new Set<Action>()
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false
    for (const move of moves) {
      const context = compatible(reached, move.needs)
      if (context) {
        applied.add(move.action)
        isGrowing = apply(move, context, bound, reached) || isGrowing
      }
      effort.work += (reached.words + 8) * (2 + move.needs.length + (context ? 4 * move.arcs.length : 0))
      if (effort.work < effort.nextPause) continue
      if (effort.work > WORK_LIMIT) return undefined
      effort.nextPause += WORK_PER_PAUSE
      yield
    }
  }
  return applied
}

function apply(move: Move, context: BitSet, bound: PairTable, reached: PairTable): boolean {
  const { results, persists, choosers, isForward } = move
  const { words } = reached
  const open = move.arcs.filter(({ source }) => meets(context, source))
  const writtenBy = (arcs: readonly MoveArc[]): BitSet => {
    const set = new Int32Array(words)
    for (const { target } of arcs) for (const item of target) if (has(results, item)) insert(set, item)
    return set
  }
  const everWritten = writtenBy(open)
  const after = new Int32Array(words)
  let isNew = false
  for (const { cell, source, target, needs } of open) {
    const from = isForward ? source : target
    const isChosen = (other: MoveArc): boolean => other.needs.get(cell)?.some((item) => from.includes(item)) ?? true
    const written = choosers.has(cell) ? writtenBy(open.filter(isChosen)) : everWritten
    for (let word = 0; word < words; word++) after[word] = context[word] & persists[word]
    reached.narrow(after, source)
    if (isForward) for (const need of needs.values()) reached.narrow(after, need)
    for (let word = 0; word < words; word++) after[word] |= written[word]
    if (!isForward) for (const need of needs.values()) bound.narrow(after, need)
    for (const item of target) if (has(after, item) && reached.relate(item, after, bound)) isNew = true
  }
  return isNew
}

function pairLayer({ terms }: System, classes: ValueClasses, pairs: PairTable, direction: Direction): Layer {
  const brokenBy = (state: Int32Array): Term[] => {
    const present = classes.presentIn(state)
    const broken = new Set<Term>()
    for (const cell of classes.cells) {
      const item = classes.of(cell, state[cell])
      const stranger = item < 0 ? -1 : pairs.stranger(item, present)
      if (stranger >= 0) broken.add(terms.not(terms.and([classes.termOf(item), classes.termOf(stranger)])))
    }
    return [...broken]
  }
  return { direction, brokenBy }
}
