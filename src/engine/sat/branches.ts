import { isTruth } from '../../logic/cell-test.js'
import type { Dynamics, Update } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'

/** Choices that nest deeper than this in an update are left whole. */
const DEPTH_LIMIT = 4

/** One way in which an update turns out. An update's branches exclude each other. */
export interface Branch {
  readonly condition: Term
  readonly value: Term
}

export interface Write {
  readonly event: number
  readonly update: Update
}

/** The ways in which an update may change its cell. Where none applies, the cell keeps its value. */
export function branchesOf(terms: Terms, { cell, value }: Update): Branch[] {
  const branches: Branch[] = []
  const keeps = (term: Term): boolean => {
    const node = terms.nodes[term]
    return node.op === 'cell' && node.cell === cell
  }
  const both = (outer: Term, inner: Term): Term => (outer === TRUE ? inner : terms.and([outer, inner]))
  const visit = (condition: Term, term: Term, depth: number): void => {
    const node = terms.nodes[term]
    if (node.op === 'ite' && depth < DEPTH_LIMIT) {
      let [test, yes, no] = node.args
      // A chain of tests that all choose the same value is one branch.
      const tests = [test]
      for (let next = terms.nodes[no]; next.op === 'ite' && next.args[1] === yes; next = terms.nodes[no]) {
        tests.push(next.args[0])
        no = next.args[2]
      }
      if (tests.length > 1) test = terms.or(tests)
      if (!keeps(yes)) visit(both(condition, test), yes, depth + 1)
      if (!keeps(no)) visit(both(condition, terms.not(test)), no, depth + 1)
    } else if (
      (node.op === 'or' || node.op === 'and') &&
      node.args.some((arg) => keeps(arg) && isTruth(terms.nodes[arg]))
    ) {
      const others = terms[node.op](node.args.filter((arg) => !keeps(arg)))
      if (node.op === 'or') branches.push({ condition: both(condition, others), value: TRUE })
      else branches.push({ condition: both(condition, terms.not(others)), value: FALSE })
    } else if (!keeps(term)) branches.push({ condition, value: term })
  }
  visit(TRUE, value, 0)
  return branches
}

/** For each cell, the updates to it. */
export function writesByCell({ cells, events }: Dynamics): Write[][] {
  const writes = cells.map((): Write[] => [])
  events.forEach(({ updates }, event) => {
    for (const update of updates) writes[update.cell].push({ event, update })
  })
  return writes
}
