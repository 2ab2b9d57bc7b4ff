import { tick } from '../../base/checkpoint.js'
import { type CellTest, cellTestOf } from '../../logic/cell-test.js'
import type { Dynamics } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'

/** That `term` is true or, unless `holds`, false; and likewise each of the `outer` conditions. */
export interface Condition {
  readonly term: Term
  readonly holds: boolean
  readonly outer?: Condition
}

/** One way in which an event can change a cell: under `condition`, to `value`. */
export interface Effect {
  readonly event: number
  readonly condition: Condition | undefined
  readonly value: Term
}

/** Choices that share subterms could split into exponentially many effects, so past this many the rest stay whole. */
const MAX_SPLITS = 64

/** For each cell, its updates split at their choices, without the branches that leave it as it is. */
export function effectsByCell({ terms, cells, events }: Dynamics): Effect[][] {
  const effects = cells.map((): Effect[] => [])
  events.forEach(({ guard, updates }, event) => {
    if (guard === FALSE) return
    for (const { cell, value } of updates) split(terms, cell, { event, condition: undefined, value }, effects[cell])
  })
  return effects
}

function split(terms: Terms, cell: number, whole: Effect, found: Effect[]): void {
  const isOwnValue = (term: Term): boolean => {
    const node = terms.nodes[term]
    return node.op === 'cell' && node.cell === cell
  }
  const parts = [whole]
  for (const part of parts) {
    tick(5)
    const node = terms.nodes[part.value]
    const branch = (term: Term, holds: boolean, value: Term): void => {
      parts.push({ event: part.event, condition: { term, holds, outer: part.condition }, value })
    }
    if (node.op === 'ite' && parts.length < MAX_SPLITS) {
      branch(node.args[0], true, node.args[1])
      branch(node.args[0], false, node.args[2])
    } else if ((node.op === 'or' || node.op === 'and') && node.args.some(isOwnValue)) {
      const sets = node.op === 'or'
      for (const arg of node.args) if (!isOwnValue(arg)) branch(arg, sets, sets ? TRUE : FALSE)
    } else if (!isOwnValue(part.value)) found.push(part)
  }
}

/** The comparisons of a cell with a constant that a condition plainly implies. */
export function impliedLiterals(terms: Terms, condition: Condition | undefined): CellTest[] {
  const literals: CellTest[] = []
  const signed = new Set<number>()
  for (let part = condition; part; part = part.outer) signed.add(part.holds ? part.term : ~part.term)
  for (const entry of signed) {
    const holds = entry >= 0
    const node = terms.nodes[holds ? entry : ~entry]
    if (node.op === 'not') signed.add(holds ? ~node.args[0] : node.args[0])
    else if (node.op === (holds ? 'and' : 'or')) for (const arg of node.args) signed.add(holds ? arg : ~arg)
    else {
      const test = cellTestOf(terms, holds ? entry : ~entry)
      if (test) literals.push({ ...test, negated: test.negated === holds })
    }
  }
  return literals
}

/** For each cell, the literals on it that `condition` plainly implies. */
export function literalsByCell({ terms, cells }: Dynamics, condition: Term): CellTest[][] {
  const literals = cells.map((): CellTest[] => [])
  for (const literal of impliedLiterals(terms, { term: condition, holds: true })) literals[literal.cell].push(literal)
  return literals
}
