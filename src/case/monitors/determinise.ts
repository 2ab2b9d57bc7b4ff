import { tick } from '../../base/checkpoint.js'
import { Numbering } from '../../base/numbering.js'
import type { Term } from '../../logic/term.js'
import type { Alphabet } from './alphabet.js'
import type { Automaton } from './automaton.js'
import { type Decision, decide, follow, keyOf, leavesOf, mapLeaves, type Test, TooLarge } from './decision.js'
import type { Specialiser } from './specialiser.js'
import { EMPTY, StateSets } from './state-sets.js'

export const DEAD = -1

/** A deterministic automaton that starts in state 0. With no state at all, it accepts nothing. */
export interface Table {
  /** By letter, then by state: the next state, or `DEAD`. */
  readonly steps: readonly (readonly Decision[])[]
  /** By state: 1 if the last moment is accepted. */
  readonly accepts: readonly Decision[]
}

const MAX_ENTRIES = 10_000_000
const MAX_SETS = 2_000_000
/** Merging equivalent states takes time that grows as their square, and only tidies. */
const MERGE_EFFORT = 1_000_000

/** The subset construction, accepting where the automaton's answer is `wanted`. Throws `TooLarge` if it blows up. */
export function determinise(
  specialiser: Specialiser,
  automaton: Automaton,
  alphabet: Alphabet,
  wanted: boolean,
): Table {
  const { terms } = specialiser.machine
  const sets = new StateSets(automaton)
  let work = 0

  /** A function of a set that is worked out from its head and the value for its tail. */
  const overSets = (
    resolve: (condition: Term) => Term,
    extend: (rest: number, head: number, holds: Test) => number,
  ): ((set: number) => Decision) => {
    const known = new Map<number, Decision>([[EMPTY, EMPTY]])
    return (set: number): Decision => {
      const pending: number[] = []
      for (let rest = set; !known.has(rest); rest = sets.split(rest).tail) pending.push(rest)
      for (const list of pending.reverse()) {
        const { head, tail } = sets.split(list)
        const rest = known.get(tail) ?? EMPTY
        const decision = decide(terms, (holds) => {
          work++
          return extend(follow(rest, holds), head, (condition) => holds(resolve(condition)))
        })
        known.set(list, decision)
      }
      return known.get(set) ?? EMPTY
    }
  }
  const steppers = alphabet.letters.map(({ resolve }) =>
    overSets(resolve, (rest, head, holds) => automaton.successors(head, holds).reduce((a, b) => sets.add(a, b), rest)),
  )
  const anyAccepts = overSets(specialiser.atEnd, (rest, head, holds) => rest || Number(automaton.accepts(head, holds)))

  const states = new Numbering<number>()
  const numberOf = (set: number): number => (set === EMPTY && wanted ? DEAD : states.numberOf(set, set))
  numberOf(sets.add(EMPTY, automaton.start))
  const steps = steppers.map((): Decision[] => [])
  const accepts: Decision[] = []
  for (const set of states.values) {
    tick(10 * steppers.length)
    for (const [letter, step] of steppers.entries()) steps[letter].push(mapLeaves(step(set), numberOf))
    accepts.push(mapLeaves(anyAccepts(set), (accepted) => Number(Boolean(accepted) === wanted)))
    const allowed = 512 + 16 * automaton.size()
    const blownUp = states.values.length > allowed || work > 16 * allowed * (steppers.length + 1)
    if (blownUp || work > MAX_ENTRIES || sets.size > MAX_SETS) throw new TooLarge()
  }
  const table = withoutDeadStates({ steps, accepts })
  return table.accepts.length ** 2 * steps.length <= MERGE_EFFORT ? merged(table) : table
}

function withoutDeadStates(table: Table): Table {
  const sources = table.accepts.map((): number[] => [])
  for (const column of table.steps) {
    for (const [state, decision] of column.entries()) {
      if (decision === DEAD || decision === state) continue
      for (const target of leavesOf(decision)) if (target !== DEAD) sources[target].push(state)
    }
  }
  const live = new Set([...table.accepts.keys()].filter((state) => table.accepts[state] !== 0))
  for (const state of live) for (const source of sources[state]) live.add(source)
  if (live.size === sources.length) return table
  let next = 0
  return renumbered(
    table,
    sources.map((_, state) => (live.has(state) ? next++ : DEAD)),
  )
}

/** Moore's refinement. */
function merged(table: Table): Table {
  let groups = table.accepts.map(() => 0)
  for (let count = 0; ; ) {
    const finer = new Numbering<number>()
    const groupOf = (state: number): number => groups[state] ?? DEAD
    groups = table.accepts.map((accepts, state) => {
      tick(5 * table.steps.length)
      const behaviour = [accepts, ...table.steps.map((column) => mapLeaves(column[state], groupOf))]
      return finer.numberOf(`${groups[state]} ${behaviour.map((decision) => keyOf(decision, true))}`, state)
    })
    if (finer.values.length === count) return renumbered(table, groups)
    count = finer.values.length
  }
}

/** New numbers must first appear in rising order. */
function renumbered({ steps, accepts }: Table, numbers: readonly number[]): Table {
  const kept: number[] = []
  for (const [state, number] of numbers.entries()) if (number === kept.length) kept.push(state)
  const renumber = (state: number): number => (state === DEAD ? DEAD : numbers[state])
  return {
    steps: steps.map((column) => kept.map((state) => mapLeaves(column[state], renumber))),
    accepts: kept.map((state) => accepts[state]),
  }
}
