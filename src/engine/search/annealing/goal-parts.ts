import { type CellTest, cellTestOf, passes } from '../../../logic/cell-test.js'
import type { System } from '../../../logic/system.js'
import { FALSE, sizeOf, type Term } from '../../../logic/term.js'
import type { Terms } from '../../../logic/terms.js'
import { cellsRead, conjuncts } from '../../../logic/traversal.js'
import { effectsByCell } from '../effects.js'

/** Conditions that nest deeper than this are simply met or not. */
const MAX_DEPTH = 4
/** Amounts beyond this could add up to more than 32 bits hold. */
const MAX_MAGNITUDE = 2 ** 20
const MAX_TABLE = 5000

/** One conjunct of the goal. */
export interface GoalPart {
  readonly condition: Term
  /** Present if it tests one cell with few enough values to tabulate. */
  readonly test: CellTest | undefined
  /** It is 0 where the part holds. Without a test, it also tells how far the part is from holding. */
  readonly measure: Term
  readonly cells: readonly number[]
}

export function partsOfGoal({ terms, cells, goal }: System): GoalPart[] {
  return conjuncts(terms, goal).map((part): GoalPart => {
    const test = cellTestOf(terms, part)
    return test && sizeOf(cells[test.cell]) <= MAX_TABLE
      ? { condition: part, test, measure: terms.not(part), cells: [test.cell] }
      : { condition: part, test: undefined, measure: distanceTo(terms, part, true, 0), cells: cellsRead(terms, [part]) }
  })
}

/** For each part, the events that might make it hold. */
export function helpersOf(system: System, parts: readonly GoalPart[]): number[][] {
  const effects = effectsByCell(system)
  return parts.map(({ test, cells }) => {
    const helpers = new Set<number>()
    for (const cell of cells) {
      for (const { event, value } of effects[cell]) {
        const constant = system.terms.constantValue(value)
        if (!test || constant === undefined || passes(test, constant)) helpers.add(event)
      }
    }
    return [...helpers]
  })
}

/** A term that is 0 exactly where the condition is as wanted, and is larger the more must change for that. */
function distanceTo(terms: Terms, condition: Term, wanted: boolean, depth: number): Term {
  const node = terms.nodes[condition]
  if (node.op === 'not') return distanceTo(terms, node.args[0], !wanted, depth)
  if ((node.op === 'and' || node.op === 'or') && depth < MAX_DEPTH) {
    const distances = node.args.map((arg) => distanceTo(terms, arg, wanted, depth + 1))
    if ((node.op === 'and') === wanted) return terms.add(distances)
    return distances.reduce((a, b) => terms.ite(terms.le(a, b), a, b))
  }
  if ((node.op === 'eq' || node.op === 'le') && isAmount(terms, node.args)) {
    const [left, right] = node.args
    const excess = (a: Term, b: Term): Term => terms.ite(terms.le(a, b), FALSE, terms.sub(a, b))
    if (node.op === 'le') return wanted ? excess(left, right) : excess(terms.add([right, terms.constant(1)]), left)
    if (wanted) return terms.add([excess(left, right), excess(right, left)])
  }
  return wanted ? terms.not(condition) : condition
}

/** Whether a comparison is of sums or of numbers too many to be names. */
function isAmount(terms: Terms, sides: readonly Term[]): boolean {
  const nodes = sides.map((side) => terms.nodes[side])
  return (
    nodes.some((node) => node.op === 'add' || sizeOf(node) > MAX_TABLE) &&
    nodes.every(({ min, max }) => Math.max(-min, max) < MAX_MAGNITUDE)
  )
}
