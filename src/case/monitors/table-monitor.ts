import { tick } from '../../base/checkpoint.js'
import { append } from '../../base/collections.js'
import type { Rule } from '../../logic/system.js'
import { FALSE, type Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import type { Alphabet } from './alphabet.js'
import { asTerm, type Decision, keyOf, leavesOf, mapLeaves } from './decision.js'
import { DEAD, type Table } from './determinise.js'
import type { Monitor } from './monitor.js'

/** Up to this many exceptions are spelt out as tests, which solvers read better than a table. */
const FEW = 4

/** One cell that holds the table's state, or none if there is only one state. */
export function tableMonitor(terms: Terms, { steps, accepts }: Table, { letterOf }: Alphabet, cell: number): Monitor {
  if (accepts.length === 0) return { cells: [], rule: () => ({ guard: FALSE, updates: [] }), goal: FALSE }
  const range = { min: 0, max: accepts.length - 1 }
  const state = terms.cell(cell, range)
  const rules = steps.map((column): Rule => {
    tick(10 * column.length)
    const alive = column.map((decision) => mapLeaves(decision, (target) => Number(target !== DEAD)))
    const targets = column.map((decision) => {
      // Where the guard fails any value will do, and one that the tree has already may save a test.
      const filler = typeof decision === 'number' ? DEAD : (leavesOf(decision).find((leaf) => leaf !== DEAD) ?? DEAD)
      return mapLeaves(decision, (target) => (target === DEAD ? filler : target))
    })
    const moves = targets.some((target, from) => target !== DEAD && target !== from)
    return {
      guard: byState(terms, state, alive),
      updates: moves ? [{ cell, value: byState(terms, state, targets) }] : [],
    }
  })
  return {
    cells: range.max === 0 ? [] : [{ ...range, start: 0 }],
    rule: (event) => rules[letterOf[event]],
    goal: byState(terms, state, accepts),
  }
}

/** The term for `decisions[state]`. States that make the same tests share them, and look their leaves up. */
function byState(terms: Terms, state: Term, decisions: readonly Decision[]): Term {
  const groups = new Map<string, number[]>()
  for (const [index, decision] of decisions.entries()) {
    if (decision === DEAD) continue
    const shape = keyOf(decision, false)
    append(groups, shape, index)
  }
  const branches = [...groups.values()].map((members) => {
    const leaves = members.map((member) => leavesOf(decisions[member]))
    let position = 0
    const value = asTerm(terms, decisions[members[0]], () => {
      const values = decisions.map(() => DEAD)
      for (const [index, member] of members.entries()) values[member] = leaves[index][position]
      position++
      return select(terms, state, values)
    })
    return { members, value }
  })
  const [commonest, ...others] = branches.sort((a, b) => b.members.length - a.members.length)
  return others.reduce(
    (rest, { members, value }) => terms.ite(isAmong(terms, state, members), value, rest),
    commonest.value,
  )
}

function isAmong(terms: Terms, state: Term, members: readonly number[]): Term {
  if (members.length <= FEW) return terms.or(members.map((member) => terms.is(state, member)))
  const table = new Array<number>(terms.nodes[state].max + 1).fill(0)
  for (const member of members) table[member] = 1
  return terms.lookup(state, table)
}

/** The term for `values[index]`, where a `DEAD` value does not matter. */
export function select(terms: Terms, index: Term, values: readonly number[]): Term {
  const relevant = [...values.keys()].filter((at) => values[at] !== DEAD)
  const [first, last] = [values[relevant[0]], values[relevant[relevant.length - 1]]]
  const [simplest] = [
    { term: terms.constant(first), exceptions: relevant.filter((at) => values[at] !== first) },
    { term: terms.constant(last), exceptions: relevant.filter((at) => values[at] !== last) },
    { term: index, exceptions: relevant.filter((at) => values[at] !== at) },
  ]
    // A truth value must not be built on a term that can be more than 1.
    .filter(({ term }) => term !== index || terms.nodes[index].max <= 1 || values.some((value) => value > 1))
    .sort((a, b) => a.exceptions.length - b.exceptions.length)
  if (simplest.exceptions.length > FEW) {
    return terms.lookup(
      index,
      values.map((value) => (value === DEAD ? first : value)),
    )
  }
  return simplest.exceptions.reduce(
    (rest, at) => terms.ite(terms.is(index, at), terms.constant(values[at]), rest),
    simplest.term,
  )
}
