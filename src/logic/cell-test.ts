import type { Range, Term } from './term.js'
import type { Terms } from './terms.js'

/** That a cell lies within a range or, if `negated`, outside it. */
export interface CellTest extends Range {
  readonly cell: number
  readonly negated: boolean
}

export function isTruth({ min, max }: Range): boolean {
  return min === 0 && max === 1
}

/** The term as a comparison of one cell with a constant, if it is one. */
export function cellTestOf(terms: Terms, term: Term): CellTest | undefined {
  const outer = terms.nodes[term]
  const negated = outer.op === 'not'
  const node = negated ? terms.nodes[outer.args[0]] : outer
  if (node.op === 'cell') return { cell: node.cell, min: 0, max: 0, negated: !negated }
  if (node.op !== 'eq' && node.op !== 'le') return undefined
  const subject = terms.nodes[node.args[0]]
  const value = terms.constantValue(node.args[1])
  if (subject.op !== 'cell' || value === undefined) return undefined
  return { cell: subject.cell, min: node.op === 'eq' ? value : subject.min, max: value, negated }
}

export function passes({ min, max, negated }: CellTest, value: number): boolean {
  return (min <= value && value <= max) !== negated
}

/** The values that pass, if they are a range. `whole` is the cell's own. */
export function rangePassing({ min, max, negated }: CellTest, whole: Range): Range | undefined {
  if (!negated) return { min, max }
  if (min === whole.min) return { min: max + 1, max: whole.max }
  return max === whole.max ? { min: whole.min, max: min - 1 } : undefined
}
