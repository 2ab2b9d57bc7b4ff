import { isTruth } from '../../logic/cell-test.js'
import type { Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { cellsRead, rewriter } from '../../logic/traversal.js'
import { groupIn } from './counting.js'
import { type Literal, NO, negate } from './literal.js'
import type { StepProblem } from './step-problem.js'

const CHOICE_DEPTH_LIMIT = 4

/** A weight for each term of a sum. */
type LinearForm = Map<Term, number>

/**
 * Given that a fact holds before the step: literals, one of which is true exactly when it fails after. A solver finds
 * it hard to compare two long sums, so for a count or a bound on a sum they speak only of what the step changes.
 */
export function* breachesOf(problem: StepProblem, fact: Term): Generator<Literal, void> {
  const { terms } = problem.dynamics
  const outer = terms.nodes[fact]
  const node = outer.op === 'not' ? terms.nodes[outer.args[0]] : outer
  const isComparison = node.op === 'le' || (node.op === 'eq' && node === outer)
  const members = groupIn(terms, fact)
  if (members) yield secondMember(problem, members)
  else if (isComparison && terms.nodes[node.args[0]].op === 'add' && terms.constantValue(node.args[1]) !== undefined) {
    const zero = terms.constant(0)
    const isHarmless = (change: Term): Term =>
      node.op === 'eq' ? terms.eq(change, zero) : node === outer ? terms.le(change, zero) : terms.le(zero, change)
    for (const harm of changesTo(problem, node.args[0], isHarmless))
      yield node.op === 'eq' ? harm : problem.gates.and([harm, negate(problem.after.truth(fact))])
  } else yield negate(problem.after.truth(fact))
}

function secondMember({ gates, before, after }: StepProblem, members: readonly Term[]): Literal {
  const clashes: Literal[] = []
  let someOther = gates.or(members.map((member) => gates.and([after.truth(member), before.truth(member)])))
  for (const member of members) {
    const rises = gates.and([after.truth(member), negate(before.truth(member))])
    clashes.push(gates.and([rises, someOther]))
    someOther = gates.or([rises, someOther])
  }
  return gates.or(clashes)
}

/** For each event that touches a sum: that it happens, and changes the sum in a way that may do harm. */
function* changesTo(
  { dynamics, gates, step, before }: StepProblem,
  sum: Term,
  isHarmless: (change: Term) => Term,
): Generator<Literal, void> {
  const { terms, events } = dynamics
  const parts = addTo(new Map(), terms, sum, 1)
  const read = new Set(cellsRead(terms, [sum]))
  for (const [event, { updates }] of events.entries()) {
    const values = new Map(updates.filter(({ cell }) => read.has(cell)).map(({ cell, value }) => [cell, value]))
    if (values.size === 0) continue
    const updated = rewriter(terms, (part) => (part.op === 'cell' ? values.get(part.cell) : undefined))
    const total: LinearForm = new Map()
    for (const [part, weight] of parts) addTo(total, terms, growth(terms, part, updated(part), 0), weight)
    const changes = negate(before.truth(isHarmless(termOf(terms, total))))
    if (changes !== NO) yield gates.and([step.selector(event), changes])
  }
}

function growth(terms: Terms, from: Term, to: Term, depth: number): Term {
  const node = terms.nodes[to]
  if (from === to) return terms.constant(0)
  if (node.op === 'ite' && depth < CHOICE_DEPTH_LIMIT) {
    const [condition, yes, no] = node.args
    return terms.ite(condition, growth(terms, from, yes, depth + 1), growth(terms, from, no, depth + 1))
  }
  if (isTruth(terms.nodes[from]) && isTruth(node)) {
    const fall = terms.ite(terms.and([from, terms.not(to)]), terms.constant(-1), terms.constant(0))
    return terms.ite(terms.and([to, terms.not(from)]), terms.constant(1), fall)
  }
  return termOf(terms, addTo(addTo(new Map(), terms, to, 1), terms, from, -1))
}

function addTo(form: LinearForm, terms: Terms, root: Term, rootWeight: number): LinearForm {
  const pending = [[root, rootWeight]]
  for (const [term, weight] of pending) {
    const node = terms.nodes[term]
    const factor = node.op === 'mul' ? node.args.findIndex((arg) => terms.constantValue(arg) !== undefined) : -1
    if (node.op === 'add') for (const arg of node.args) pending.push([arg, weight])
    else if (node.op === 'mul' && factor >= 0)
      pending.push([node.args[1 - factor], weight * terms.nodes[node.args[factor]].min])
    else form.set(term, (form.get(term) ?? 0) + weight)
  }
  return form
}

function termOf(terms: Terms, form: LinearForm): Term {
  return terms.add([...form].map(([term, weight]) => terms.mul(term, terms.constant(weight))))
}
