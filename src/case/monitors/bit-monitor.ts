import { Numbering } from '../../base/numbering.js'
import type { Rule } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Alphabet } from './alphabet.js'
import type { Automaton } from './automaton.js'
import { asTerm, decide, leavesOf, TooLarge } from './decision.js'
import type { Monitor } from './monitor.js'
import type { Specialiser } from './specialiser.js'

export const MAX_BITS = 50_000
const MAX_EDGES = 2_000_000

/** One cell for each state of the automaton, which says whether it may be there. It never blows up, but is wide. */
export function bitMonitor(
  specialiser: Specialiser,
  automaton: Automaton,
  { letters, letterOf }: Alphabet,
  wanted: boolean,
  firstCell: number,
): Monitor {
  const { terms } = specialiser.machine
  const bitAt = (index: number): Term => terms.cell(firstCell + index, { min: 0, max: 1 })
  const states = new Numbering<number>()
  states.numberOf(automaton.start, automaton.start)
  const arrivals = letters.map((): Term[][] => [])
  const acceptances: Term[] = []
  let edges = 0
  for (const [index, state] of states.values.entries()) {
    for (const [letter, { resolve }] of letters.entries()) {
      const outcomes = new Numbering<number[]>()
      const decision = decide(terms, (holds) => {
        const successors = automaton.successors(state, (condition) => holds(resolve(condition)))
        edges += successors.length
        return outcomes.numberOf(successors.join(), successors)
      })
      for (const target of new Set(leavesOf(decision).flatMap((leaf) => outcomes.values[leaf]))) {
        const taken = asTerm(terms, decision, (leaf) => (outcomes.values[leaf].includes(target) ? TRUE : FALSE))
        const bit = states.numberOf(target, target)
        arrivals[letter][bit] ??= []
        arrivals[letter][bit].push(terms.and([bitAt(index), taken]))
      }
    }
    const accepts = decide(terms, (holds) => Number(automaton.accepts(state, (term) => holds(specialiser.atEnd(term)))))
    acceptances.push(terms.and([bitAt(index), asTerm(terms, accepts, (leaf) => terms.constant(leaf))]))
    if (states.values.length > MAX_BITS || edges > MAX_EDGES) throw new TooLarge()
  }
  const rules = arrivals.map((ways): Rule => {
    const values = states.values.map((_, index) => terms.or(ways[index] ?? []))
    const updates = values.flatMap((value, index) =>
      value === bitAt(index) ? [] : [{ cell: firstCell + index, value }],
    )
    return { guard: wanted ? terms.or(values) : TRUE, updates }
  })
  return {
    cells: states.values.map((_, index) => ({ min: 0, max: 1, start: Number(index === 0) })),
    rule: (event) => rules[letterOf[event]],
    goal: wanted ? terms.or(acceptances) : terms.not(terms.or(acceptances)),
  }
}
