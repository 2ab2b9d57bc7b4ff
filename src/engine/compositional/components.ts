import { DisjointSets } from '../../base/disjoint-sets.js'
import { evaluator, lastMoment } from '../../logic/evaluate.js'
import { knownStarts, type System, type Update } from '../../logic/system.js'
import { FALSE, type Term } from '../../logic/term.js'
import { cellsRead, conjuncts } from '../../logic/traversal.js'
import { LimitReached } from '../budget.js'
import type { Task } from '../solver.js'
import { type Edge, MAX_STATES, PAUSE_EVERY } from './automaton.js'

/** Cells that no guard, update or start condition takes apart. Its events are its rendezvous with the others. */
export interface Component {
  readonly cells: number[]
  readonly start: Term[]
  /** Its share of each event that it takes part in. */
  readonly rules: Map<number, { readonly guard: Term[]; readonly updates: Update[] }>
}

/** What a component can do if every partner is always willing. Its first `startCount` states are the starts. */
export interface Behaviour {
  readonly states: readonly (readonly number[])[]
  readonly startCount: number
  readonly edges: readonly (readonly Edge[])[]
}

/** The finest components of a system. The statements' monitors are among them, since they are cells like any other. */
export function* componentsOf({ terms, cells, start, events }: System): Task<Component[]> {
  const sets = new DisjointSets(cells.length)
  const anchors = new Map<Term, number | undefined>()
  /** Joins the cells that a term reads, and gives one of them. */
  const join = (term: Term): number | undefined => {
    if (anchors.has(term)) return anchors.get(term)
    const read = cellsRead(terms, [term])
    sets.join(read)
    return anchors.set(term, read[0]).get(term)
  }
  const starts = conjuncts(terms, start)
  const guards = events.map(({ guard }) => conjuncts(terms, guard))
  starts.forEach(join)
  for (const [event, { updates }] of events.entries()) {
    guards[event].forEach(join)
    for (const { cell, value } of updates) sets.join([cell, join(value) ?? cell])
    if (event % PAUSE_EVERY === 0) yield
  }

  const components = new Map<number, Component>()
  const componentAt = (cell = 0): Component => {
    const component = components.get(sets.leaderOf(cell)) ?? { cells: [], start: [], rules: new Map() }
    components.set(sets.leaderOf(cell), component)
    return component
  }
  for (const cell of cells.keys()) componentAt(cell).cells.push(cell)
  for (const term of starts) componentAt(join(term)).start.push(term)
  for (const [event, { guard, updates }] of events.entries()) {
    const ruleAt = (cell: number | undefined): { guard: Term[]; updates: Update[] } => {
      const { rules } = componentAt(cell)
      const rule = rules.get(event) ?? { guard: [], updates: [] }
      rules.set(event, rule)
      return rule
    }
    if (guard === FALSE) continue
    for (const term of guards[event]) ruleAt(join(term)).guard.push(term)
    for (const update of updates) ruleAt(update.cell).updates.push(update)
  }
  return [...components.values()]
}

/** Each next component is the neighbour that leaves the fewest events open, so that most can be hidden early. */
export function* ordered(components: readonly Component[]): Task<Component[]> {
  const waiting = new Map<number, Set<Component>>()
  for (const component of components) {
    for (const event of component.rules.keys()) waiting.set(event, (waiting.get(event) ?? new Set()).add(component))
  }
  const open = new Set<number>()
  const growth = ({ rules }: Component): number =>
    [...rules.keys()].reduce((sum, event) => sum + Number(waiting.get(event)?.size !== 1) - Number(open.has(event)), 0)
  const [left, neighbours] = [new Set(components), new Set<Component>()]
  const order: Component[] = []
  while (left.size > 0) {
    const candidates = neighbours.size > 0 ? [...neighbours] : [left.values().next().value ?? components[0]]
    const growths = candidates.map(growth)
    const next = candidates[growths.indexOf(growths.reduce((a, b) => Math.min(a, b)))]
    for (const event of next.rules.keys()) {
      waiting.get(event)?.delete(next)
      if (!open.has(event)) for (const partner of waiting.get(event) ?? []) neighbours.add(partner)
      open.add(event)
    }
    left.delete(next)
    neighbours.delete(next)
    order.push(next)
    yield
  }
  return order
}

/** A function that explores one component of the system by itself. */
export function explorer(system: System): (component: Component) => Task<Behaviour> {
  const { terms, cells: ranges } = system
  const known = knownStarts(system)
  const whole = ranges.map(({ min }) => min)
  const isInRange = (cell: number, value: number): boolean => ranges[cell].min <= value && value <= ranges[cell].max

  return function* ({ cells, start, rules }) {
    const at = (values: readonly number[]): ((term: Term) => number) => {
      for (const [i, cell] of cells.entries()) whole[cell] = values[i]
      return evaluator(terms, lastMoment(whole))
    }
    const states: number[][] = []
    const numbers = new Map<string, number>()
    const numberOf = (values: number[]): number => {
      const number = numbers.get(String(values)) ?? states.push(values) - 1
      if (number >= MAX_STATES) throw new LimitReached('size')
      numbers.set(String(values), number)
      return number
    }
    const choices = cells.map((cell) => ({
      min: known[cell] ?? ranges[cell].min,
      max: known[cell] ?? ranges[cell].max,
    }))
    const candidates = choices.reduce((count, { min, max }) => count * (max - min + 1), 1)
    if (candidates > MAX_STATES) throw new LimitReached('size')
    for (let candidate = 0; candidate < candidates; candidate++) {
      let rest = candidate
      const values = choices.map(({ min, max }) => {
        const value = min + (rest % (max - min + 1))
        rest = Math.floor(rest / (max - min + 1))
        return value
      })
      if (start.every(at(values))) numberOf(values)
      if (candidate % PAUSE_EVERY === 0) yield
    }
    const startCount = states.length
    const edges: Edge[][] = []
    for (const values of states) {
      const evaluate = at(values)
      const moves = [...rules].flatMap(([event, { guard, updates }]): Edge[] => {
        if (!guard.every(evaluate)) return []
        const written = new Map(updates.map(({ cell, value }) => [cell, evaluate(value)]))
        // A value can be out of range only where a partner would refuse.
        if (![...written].every(([cell, value]) => isInRange(cell, value))) return []
        return [{ label: event, to: numberOf(cells.map((cell, i) => written.get(cell) ?? values[i])) }]
      })
      edges.push(moves)
      yield
    }
    return { states, startCount, edges }
  }
}
