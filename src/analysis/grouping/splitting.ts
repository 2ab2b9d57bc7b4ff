import { Random } from '../../base/random.js'
import { evaluator } from '../../logic/evaluate.js'
import { bitsFor } from '../../logic/term.js'
import { cellsRead } from '../../logic/traversal.js'
import type { Machine } from '../../machine/machine.js'
import { type Ask, type Inquiry, QUICK_LOOK, type Witness } from '../inquiry.js'
import type { Clause } from './clauses.js'
import { estimatedShare } from './estimate.js'
import { searchJointly } from './joint-search.js'

/** Told, from 0 to 1, about how much of a hard statement has been shown to hold. */
export type ShareListener = (share: number) => void

/** A wider clause is not worth sampling for a progress line, and counts as half violable. */
const WIDEST_SAMPLED = 32

const violating = (clause: Clause): Ask => ({ violates: [clause] })

/** A history that breaks a statement, sought clause by clause, which can succeed where the whole is too hard. */
export async function violateByClauses(
  inquiry: Inquiry,
  clauses: readonly Clause[],
  onShare?: ShareListener,
): Promise<Witness | undefined> {
  const weights = onShare ? clauses.map((clause) => violatingShare(inquiry.case.machine, clause) + Number.EPSILON) : []
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  let settled = 0
  for (const [i, clause] of clauses.entries()) {
    const found = await inquiry.find(violating(clause))
    if (found) return found
    settled += weights[i]
    onShare?.(settled / total)
  }
  return undefined
}

/** The clauses that are false in some history. */
export async function failingClauses(inquiry: Inquiry, clauses: readonly Clause[]): Promise<Clause[]> {
  const asks = clauses.map(violating)
  await searchJointly(inquiry, asks, QUICK_LOOK)
  const failing: Clause[] = []
  for (const [i, clause] of clauses.entries()) if (await inquiry.find(asks[i])) failing.push(clause)
  return failing
}

/** About what share of all moments, reachable or not, would break the clause. */
function violatingShare({ terms, cells, events }: Machine, { kind, holds }: Clause): number {
  const read = cellsRead(terms, [holds.term])
  const ranges = [
    ...read.map((cell) => cells[cell]),
    { min: 0, max: terms.nodes[holds.term].momentary ? events.length : 0 },
  ]
  const width = ranges.reduce((sum, range) => sum + bitsFor(range), 0)
  const breaks = (bits: readonly number[]): boolean => {
    const unread = [...bits]
    const values = ranges.map(
      (range) => unread.splice(0, bitsFor(range)).reduce((value, bit) => 2 * value + bit, 0) + range.min,
    )
    if (values.some((value, i) => value > ranges[i].max)) return false
    const state: number[] = []
    for (const [i, cell] of read.entries()) state[cell] = values[i]
    const event = values[read.length] < events.length ? values[read.length] : null
    return Boolean(evaluator(terms, { state, event, next: state })(holds.term)) === (kind === 'never')
  }
  return width > WIDEST_SAMPLED ? 0.5 : estimatedShare(width, breaks, new Random(1))
}
