import { tick } from '../../base/checkpoint.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'

/** Says whether a condition holds at the moment in hand. */
export type Test = (condition: Term) => boolean

/** A number that depends on the state: a tree of tests with numbers for leaves. */
export type Decision = number | { readonly test: Term; readonly yes: Decision; readonly no: Decision }

/** An automaton has outgrown the form that it was being put in. */
export class TooLarge extends Error {}

const MAX_LEAVES = 2 ** 14

/** What `compute` gives in every state, found by running it for each outcome of the tests that it makes. */
export function decide(terms: Terms, compute: (holds: Test) => number): Decision {
  const assumed: { readonly test: Term; outcome: boolean }[] = []
  let leaves = 0
  const holds: Test = (condition) => {
    if (condition === TRUE || condition === FALSE) return condition === TRUE
    const node = terms.nodes[condition]
    if (node.op === 'not') return !holds(node.args[0])
    for (const { test, outcome } of assumed) {
      if (test === condition) return outcome
      if (outcome && exclusive(terms, test, condition)) return false
    }
    assumed.push({ test: condition, outcome: true })
    return true
  }
  const explore = (): Decision => {
    if (++leaves > MAX_LEAVES) throw new TooLarge()
    tick(20)
    const settled = assumed.length
    let decision: Decision = compute(holds)
    while (assumed.length > settled) {
      const last = assumed[assumed.length - 1]
      last.outcome = false
      decision = branch(last.test, decision, explore())
      assumed.pop()
    }
    return decision
  }
  return explore()
}

/** `x == 1` and `x == 2`. */
function exclusive(terms: Terms, first: Term, second: Term): boolean {
  const [a, b] = [terms.nodes[first], terms.nodes[second]]
  if (a.op !== 'eq' || b.op !== 'eq' || a.args[0] !== b.args[0]) return false
  return terms.nodes[a.args[1]].op === 'constant' && terms.nodes[b.args[1]].op === 'constant'
}

function branch(test: Term, yes: Decision, no: Decision): Decision {
  return same(yes, no) ? yes : { test, yes, no }
}

function same(a: Decision, b: Decision): boolean {
  if (typeof a === 'number' || typeof b === 'number') return a === b
  return a.test === b.test && same(a.yes, b.yes) && same(a.no, b.no)
}

export function follow(decision: Decision, holds: Test): number {
  return typeof decision === 'number' ? decision : follow(holds(decision.test) ? decision.yes : decision.no, holds)
}

export function mapLeaves(decision: Decision, change: (leaf: number) => number): Decision {
  if (typeof decision === 'number') return change(decision)
  return branch(decision.test, mapLeaves(decision.yes, change), mapLeaves(decision.no, change))
}

export function leavesOf(decision: Decision): number[] {
  return typeof decision === 'number' ? [decision] : [...leavesOf(decision.yes), ...leavesOf(decision.no)]
}

/** Without `leaves`, the same for all decisions that make the same tests. */
export function keyOf(decision: Decision, leaves: boolean): string {
  if (typeof decision === 'number') return leaves ? `${decision}` : ''
  return `(${decision.test} ${keyOf(decision.yes, leaves)} ${keyOf(decision.no, leaves)})`
}

/** Asks for the leaves in the order of `leavesOf`. */
export function asTerm(terms: Terms, decision: Decision, leaf: (value: number) => Term): Term {
  if (typeof decision === 'number') return leaf(decision)
  return terms.ite(decision.test, asTerm(terms, decision.yes, leaf), asTerm(terms, decision.no, leaf))
}
