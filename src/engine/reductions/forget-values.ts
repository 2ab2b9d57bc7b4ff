import type { Rule, System } from '../../logic/system.js'
import { FALSE, type Term, TRUE, valuesOf } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { cellsRead, folder, rewriter, subterms } from '../../logic/traversal.js'
import { type Box, boxOf } from '../compiled/start-states.js'
import type { Reduced, Task } from '../solver.js'
import { cellsWritten, inverted } from './events.js'
import { preimageProof } from './lift-proof.js'

/** Only cells with at most this many values are tried as flags. */
const MAX_FLAG_VALUES = 8
/** Each try looks at the whole system, so the tries stop once they times its terms exceed this. */
const MAX_WORK = 1_000_000

/** While `flag` has the value `idle`, nothing tells the values of `cell` apart, except those `remembered`. */
interface Staleness {
  readonly cell: number
  readonly flag: number
  readonly idle: number
  readonly remembered: readonly number[]
  /** The value that stands for all the others. */
  readonly blank: number
}

/**
 * Blanks a value as soon as it can no longer be read, such as the owner of an entry that is not in use, so that
 * states which differ only in such leftovers become one. Values that the goal asks about are kept.
 */
export function* forgetValues(system: System): Task<Reduced | undefined> {
  const { terms, cells } = system
  const stale = yield* findStaleCells(system)
  if (stale.size === 0) return undefined
  const read = (target: Terms, cell: number): Term => target.cell(cell, cells[cell])
  const all = [...stale.values()]
  const places = inverted(
    all.map(({ cell, flag }) => [cell, flag]),
    cells.length,
  )
  const concerning = (cell: number): Staleness[] => places[cell].map((place) => all[place])
  const startsBlank = all.map(({ cell, flag, idle, remembered, blank }) =>
    terms.implies(terms.is(read(terms, flag), idle), isAmong(terms, read(terms, cell), [blank, ...remembered])),
  )
  return {
    system: {
      ...system,
      start: terms.and([system.start, ...startsBlank]),
      events: system.events.map((rule) => withBlanking(system, rule, concerning)),
    },
    liftPath: (path) => path,
    liftProof: (proof) =>
      preimageProof(proof, cells, (target, cell) => {
        const staleness = stale.get(cell)
        return staleness ? blanked(target, staleness, (other) => read(target, other)) : read(target, cell)
      }),
  }
}

function isAmong(terms: Terms, term: Term, values: readonly number[]): Term {
  return terms.or(values.map((value) => terms.is(term, value)))
}

function blanked(terms: Terms, { cell, flag, idle, remembered, blank }: Staleness, read: (cell: number) => Term): Term {
  const isStale = terms.and([terms.is(read(flag), idle), terms.not(isAmong(terms, read(cell), remembered))])
  return terms.ite(isStale, terms.constant(blank), read(cell))
}

function withBlanking(system: System, rule: Rule, concerning: (cell: number) => Staleness[]): Rule {
  const values = new Map(rule.updates.map(({ cell, value }) => [cell, value]))
  const after = (cell: number): Term => values.get(cell) ?? system.terms.cell(cell, system.cells[cell])
  for (const staleness of new Set(cellsWritten(rule).flatMap(concerning))) {
    values.set(staleness.cell, blanked(system.terms, staleness, after))
  }
  return { guard: rule.guard, updates: [...values].map(([cell, value]) => ({ cell, value })) }
}

/** No cell is both stale and a flag, so that blanking one cell never bears on another. */
function* findStaleCells(system: System): Task<Map<number, Staleness>> {
  const { terms, cells, events } = system
  const start = boxOf(system, system.start)
  const tied = new Set(cellsRead(terms, start.rest))
  const written = events.map(cellsWritten)
  const writers = inverted(written, cells.length)
  const stale = new Map<number, Staleness>()
  const flags = new Set<number>()
  let triesLeft = MAX_WORK / terms.nodes.length
  for (const [cell, { min, max }] of cells.entries()) {
    const isFixedOrFree = start.low[cell] === start.high[cell] || start.high[cell] - start.low[cell] === max - min
    if (max - min < 2 || flags.has(cell) || tied.has(cell) || !isFixedOrFree) continue
    const companions = written[writers[cell][0]] ?? []
    for (const flag of companions) {
      if (flag === cell || stale.has(flag) || cells[flag].max - cells[flag].min >= MAX_FLAG_VALUES) continue
      for (const idle of valuesOf(cells[flag])) {
        if (stale.has(cell) || triesLeft-- < 0) break
        const staleness = checkedStaleness(system, start, cell, flag, idle)
        if (staleness) stale.set(cell, staleness)
        if (staleness) flags.add(flag)
        yield
      }
    }
  }
  return stale
}

function checkedStaleness(system: System, start: Box, cell: number, flag: number, idle: number): Staleness | undefined {
  const { terms, cells, events } = system
  const own = terms.cell(cell, cells[cell])
  const whileIdle = rewriter(terms, (node) =>
    node.op === 'cell' && node.cell === flag ? terms.constant(idle) : undefined,
  )
  const reads = folder(terms, (_, args: boolean[], term) => term === own || args.includes(true))

  const goal = whileIdle(system.goal)
  const asked = subterms(terms, [goal]).filter((term) => {
    const { op, args } = terms.nodes[term]
    return op === 'eq' && args[0] === own && terms.constantValue(args[1]) !== undefined
  })
  if (reads(rewriter(terms, (_, term) => (asked.includes(term) ? FALSE : undefined))(goal))) return undefined
  const remembered = asked.map((term) => terms.nodes[terms.nodes[term].args[1] as Term].min)
  if (cells[cell].max - cells[cell].min <= remembered.length) return undefined

  const ignoresCell = ({ guard, updates }: Rule): boolean => {
    if (whileIdle(guard) === FALSE) return true
    if (reads(whileIdle(guard))) return false
    if (updates.some((update) => update.cell !== cell && reads(whileIdle(update.value)))) return false
    const after = (target: number): Term =>
      whileIdle(updates.find((update) => update.cell === target)?.value ?? terms.cell(target, cells[target]))
    return isKeptOnlyIf(terms, own, after(cell), terms.is(after(flag), idle), reads)
  }
  if (!events.every(ignoresCell)) return undefined
  let blank = start.low[cell]
  if (remembered.includes(blank)) for (blank = cells[cell].min; remembered.includes(blank); ) blank++
  return { cell, flag, idle, remembered, blank }
}

/** Whether `value` depends on `own` only by being it, in one branch, and plainly only where `condition` holds. */
function isKeptOnlyIf(terms: Terms, own: Term, value: Term, condition: Term, reads: (term: Term) => boolean): boolean {
  const assumed = new Map<Term, Term>()
  for (let branch = value; branch !== own; ) {
    if (!reads(branch)) return true
    const node = terms.nodes[branch]
    if (node.op !== 'ite' || node.args.filter(reads).length > 1 || reads(node.args[0])) return false
    const isTaken = reads(node.args[1])
    const test = terms.nodes[node.args[0]]
    assumed.set(node.args[0], isTaken ? TRUE : FALSE)
    if (test.op === (isTaken ? 'and' : 'or')) for (const arg of test.args) assumed.set(arg, isTaken ? TRUE : FALSE)
    branch = node.args[isTaken ? 1 : 2]
  }
  return rewriter(terms, (_, term) => assumed.get(term))(condition) === TRUE
}
