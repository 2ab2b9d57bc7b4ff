import { cellTestOf, isTruth } from '../../logic/cell-test.js'
import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { conjuncts } from '../../logic/traversal.js'
import type { Encoder } from './encoder.js'
import { negate } from './literal.js'

const DOMAIN_LIMIT = 1024

/** The conditions of which a fact says that at most one holds, if that is what it says. */
export function groupIn(terms: Terms, fact: Term): readonly Term[] | undefined {
  const node = terms.nodes[fact]
  if (node.op !== 'le' || terms.constantValue(node.args[1]) !== 1) return undefined
  const total = terms.nodes[node.args[0]]
  return total.op === 'add' && total.args.every((arg) => isTruth(terms.nodes[arg])) ? total.args : undefined
}

/**
 * Tells the solver of groups that it already knows to hold at most one true member each, and of the tautologies that
 * make those members compete: a cell has some value, and a true disjunction has a true part.
 */
export function addCounting({ terms, cells }: Dynamics, state: Encoder, groups: readonly (readonly Term[])[]): void {
  const { matching } = state.gates.solver
  const groupOf = new Map<Term, number>()
  const disjunctions = [...terms.nodes.keys()].filter((term) => terms.nodes[term].op === 'or')
  // In a table whose rows and columns both exclude, the lines that are asked for compete for the others.
  const askedFor = new Set(disjunctions.map((term) => String(terms.nodes[term].args)))
  const isAskedFor = (members: readonly Term[]): number => Number(askedFor.has(String(members)))
  groups
    .toSorted((a, b) => isAskedFor(a) - isAskedFor(b))
    .forEach((members, group) => {
      matching.addGroup(members.map((member) => state.truth(member)))
      for (const member of members) if (!groupOf.has(member)) groupOf.set(member, group)
    })

  const choices = new Map<string, { cell: number; provided: Term[]; members: Map<number, Term> }>()
  for (const member of groupOf.keys()) {
    const parts = conjuncts(terms, member)
    for (const part of parts) {
      const test = cellTestOf(terms, part)
      if (!test || test.negated || test.min !== test.max || sizeOf(cells[test.cell]) > DOMAIN_LIMIT) continue
      const provided = parts.filter((other) => other !== part)
      const key = `${test.cell} ${provided}`
      const choice = choices.get(key) ?? { cell: test.cell, provided, members: new Map() }
      choices.set(key, choice)
      choice.members.set(test.min, member)
    }
  }
  for (const { cell, provided, members } of choices.values()) {
    if (members.size < 2) continue
    const outcomes = valuesOf(cells[cell]).map((value) => {
      const member = members.get(value)
      return member === undefined ? state.cell(cell).equals(value) : state.truth(member)
    })
    matching.addDemand([...provided.map((part) => negate(state.truth(part))), ...outcomes])
  }

  const spansGroups = (args: readonly Term[]): boolean =>
    args.every((arg) => groupOf.has(arg)) && new Set(args.map((arg) => groupOf.get(arg))).size === args.length
  for (const term of disjunctions) {
    const { args } = terms.nodes[term]
    if (spansGroups(args)) matching.addDemand([negate(state.truth(term)), ...args.map((arg) => state.truth(arg))])
  }
}
