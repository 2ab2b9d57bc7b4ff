import { Numbering } from '../../base/numbering.js'
import type { Formula } from '../statement.js'
import type { Automaton } from './automaton.js'
import { type Test, TooLarge } from './decision.js'

/** Each subformula has two bits in a set: one for its being true, and one for its being false. */
type Claims = bigint

/** Alternatives, each a set of claims about the next moment. */
type Ways = readonly Claims[]

interface State {
  /** What must hold at this moment. */
  readonly owed: Claims
  /** What was true one moment ago, of the subformulas that the past operators ask about. */
  readonly recalled: Claims
}

const MAX_WAYS = 1024

/** A tableau: at each moment it chooses how to meet what is owed, and passes the rest on. */
export function formulaAutomaton(formula: Formula): Automaton {
  const parts = subformulas(formula)
  const indices = new Map(parts.map((part, index) => [part, BigInt(index)]))
  const claim = (part: Formula, truth: boolean): Claims => (truth ? 1n : 2n) << (2n * (indices.get(part) ?? 0n))
  const remembered = parts.flatMap((part) =>
    part.op === 'previously' ? [part.operand] : part.op === 'since' ? [part] : [],
  )
  const states = new Numbering<State>()
  const numberOf = (state: State): number => states.numberOf(`${state.owed} ${state.recalled}`, state)

  const expander = ({ recalled }: State, holds: Test, last: boolean): ((part: Formula, truth: boolean) => Ways) => {
    const ways = (part: Formula, truth: boolean): Ways => {
      const fact = (value: boolean): Ways => (value === truth ? [0n] : [])
      const next = (owed: Formula, atEnd: boolean): Ways => (last ? fact(atEnd) : [claim(owed, truth)])
      const [and, or] = truth ? [both, either] : [either, both]
      switch (part.op) {
        case 'atom':
          return fact(holds(part.holds.term))
        case 'not':
          return ways(part.operand, !truth)
        case 'and':
          return and(ways(part.left, truth), () => ways(part.right, truth))
        case 'or':
          return or(ways(part.left, truth), () => ways(part.right, truth))
        case 'implies':
          return or(ways(part.left, !truth), () => ways(part.right, truth))
        case 'X':
          return next(part.operand, false)
        case 'G':
          return and(ways(part.operand, truth), () => next(part, true))
        case 'F':
          return or(ways(part.operand, truth), () => next(part, false))
        case 'U':
          return or(ways(part.right, truth), () => and(ways(part.left, truth), () => next(part, false)))
        case 'R':
          return and(ways(part.right, truth), () => or(ways(part.left, truth), () => next(part, true)))
        case 'previously':
          return fact((recalled & claim(part.operand, true)) !== 0n)
        case 'since': {
          const before = fact((recalled & claim(part, true)) !== 0n)
          return or(ways(part.right, truth), () => and(before, () => ways(part.left, truth)))
        }
      }
    }
    return ways
  }

  const meet = ({ owed }: State, ways: (part: Formula, truth: boolean) => Ways): Ways => {
    let met: Ways = [0n]
    for (const part of parts) {
      for (const truth of [true, false]) if (owed & claim(part, truth)) met = both(met, () => ways(part, truth))
    }
    return met
  }

  return {
    start: numberOf({ owed: claim(formula, true), recalled: 0n }),
    conditions: parts.flatMap((part) => (part.op === 'atom' ? [part.holds.term] : [])),
    size: () => states.values.length,
    successors(number, holds) {
      const state = states.values[number]
      const ways = expander(state, holds, false)
      let outcomes: State[] = meet(state, ways).map((owed) => ({ owed, recalled: 0n }))
      // What is to be recalled may depend on the future, so its value is guessed now and owed from then on.
      for (const part of remembered) {
        outcomes = outcomes.flatMap(({ owed, recalled }) => [
          ...ways(part, true).map((more) => ({ owed: owed | more, recalled: recalled | claim(part, true) })),
          ...ways(part, false).map((more) => ({ owed: owed | more, recalled })),
        ])
        if (outcomes.length > MAX_WAYS) throw new TooLarge()
      }
      return outcomes.map(numberOf)
    },
    accepts: (number, holds) => meet(states.values[number], expander(states.values[number], holds, true)).length > 0,
    compare: (a, b) => b - a,
    dominates(a, b) {
      const [first, second] = [states.values[a], states.values[b]]
      return first.recalled === second.recalled && isWithin(first.owed, second.owed)
    },
  }
}

function subformulas(formula: Formula): Formula[] {
  if (formula.op === 'atom') return [formula]
  return [formula, ...('operand' in formula ? [formula.operand] : [formula.left, formula.right]).flatMap(subformulas)]
}

function both(first: Ways, second: () => Ways): Ways {
  return first.length === 0 ? first : lightest(second().flatMap((more) => first.map((owed) => owed | more)))
}

function either(first: Ways, second: () => Ways): Ways {
  return first.includes(0n) ? first : lightest([...first, ...second()])
}

/** Drops each way that owes all that another does. */
function lightest(ways: Ways): Ways {
  const distinct = [...new Set(ways)]
  if (distinct.length > MAX_WAYS) throw new TooLarge()
  return distinct.filter((way) => !distinct.some((other) => other !== way && isWithin(other, way)))
}

function isWithin(part: Claims, whole: Claims): boolean {
  return (part & whole) === part
}
