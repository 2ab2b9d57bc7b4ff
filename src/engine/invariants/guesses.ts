import { append } from '../../base/collections.js'
import { isTruth } from '../../logic/cell-test.js'
import type { Cell, System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import { subterms } from '../../logic/traversal.js'
import { TermProgram } from '../compiled/term-program.js'

const CLAUSE_LIMIT = 600
const GROUP_LIMIT = 300
/** A cell with more values than this takes part in clauses only by whether it still has its first value. */
const NAMED_VALUE_LIMIT = 4
/** Up to so many cells, clauses are tried over every two of them. */
const FEW_CELLS = 12
const COUNTER_LIMIT = 12
const MEMBER_LIMIT = 8000
/** An array with more values than this for each entry holds amounts rather than names, and any two may be equal. */
const NAMES_PER_ENTRY = 4

/** Reachable states, from which invariants are guessed. */
export type States = readonly Int32Array[]

/** Lists of cells that come from one variable and differ in one index. */
export function arraysOf({ cells }: System): number[][] {
  const arrays = new Map<string, number[]>()
  cells.forEach(({ origin }, cell) => {
    origin?.indices.forEach((_, varying) => {
      const key = `${origin.variable} ${origin.indices.map((index, i) => (i === varying ? '' : index))}`
      append(arrays, key, cell)
    })
  })
  return [...arrays.values()].filter((array) => array.length > 2)
}

function guardTerms({ terms, events, goal }: System): Term[] {
  return subterms(terms, [goal, ...events.map(({ guard }) => guard)])
}

/** The sums that guards compare, such as counts of entries in use. */
export function sumsOf(system: System): Term[] {
  const { nodes } = system.terms
  return guardTerms(system).filter((term) => nodes[term].op === 'add' && nodes[term].args.length > 2)
}

/** The value table of each two cells that belong together, as a clause against each combination that was never seen. */
export function guessClauses({ terms, cells }: System, states: States): Term[] {
  const together = new Map<string, number[]>()
  cells.forEach(({ origin }, cell) => {
    const key = cells.length <= FEW_CELLS ? '' : String(origin?.indices ?? '')
    append(together, key, cell)
  })
  const isWide = (cell: number): boolean => sizeOf(cells[cell]) > NAMED_VALUE_LIMIT
  const classOf = (cell: number, value: number): number =>
    isWide(cell) ? Number(value !== states[0][cell]) : value - cells[cell].min
  const testsOf = (cell: number): Term[] => {
    const read = terms.cell(cell, cells[cell])
    const isFirst = terms.is(read, states[0][cell])
    return isWide(cell) ? [isFirst, terms.not(isFirst)] : valuesOf(cells[cell]).map((value) => terms.is(read, value))
  }
  const clauses: Term[] = []
  for (const group of together.values()) {
    if (group.length > FEW_CELLS) continue
    for (const [i, one] of group.entries()) {
      for (const other of group.slice(i + 1)) {
        if (clauses.length > CLAUSE_LIMIT) return clauses
        let seen = 0
        for (const state of states)
          seen |= 1 << (NAMED_VALUE_LIMIT * classOf(one, state[one]) + classOf(other, state[other]))
        for (const [row, first] of testsOf(one).entries())
          for (const [column, second] of testsOf(other).entries())
            if (!(seen & (1 << (NAMED_VALUE_LIMIT * row + column)))) clauses.push(terms.not(terms.and([first, second])))
      }
    }
  }
  return clauses
}

/** Lists of conditions that may exclude each other: the alternatives in guards, and one value along an array. */
function alternatives(system: System): (readonly Term[])[] {
  const { terms, cells } = system
  const inGuards = guardTerms(system).flatMap((term) => {
    const node = terms.nodes[term]
    if (term === system.goal || node.args.length < 3) return []
    if (node.op === 'or' || (node.op === 'add' && node.args.every((arg) => isTruth(terms.nodes[arg]))))
      return [node.args]
    const isDenial = (arg: Term): boolean => ['not', 'or'].includes(terms.nodes[arg].op)
    return node.op === 'and' && node.args.every(isDenial) ? [node.args.map((arg) => terms.not(arg))] : []
  })
  let members = 0
  const inArrays = arraysOf(system).flatMap((array) => {
    if (sizeOf(cells[array[0]]) > NAMES_PER_ENTRY * array.length) return []
    members += array.length * sizeOf(cells[array[0]])
    if (members > MEMBER_LIMIT) return []
    return valuesOf(cells[array[0]]).map((value) => array.map((cell) => terms.is(terms.cell(cell, cells[cell]), value)))
  })
  return [...inGuards, ...inArrays]
}

/** That at most one of some conditions holds. */
export function guessGroups(system: System, states: States): Term[] {
  const { terms } = system
  const totals = [...new Set(alternatives(system).map((members) => terms.add(members)))]
  const program = new TermProgram(
    terms,
    totals.map((total) => [total]),
  )
  const count = new Int32Array(1)
  const alive = new Set(totals.keys())
  for (const state of states) {
    program.load(state)
    for (const i of alive) {
      program.run(i, count)
      if (count[0] > 1) alive.delete(i)
    }
  }
  return [...alive].slice(0, GROUP_LIMIT).map((i) => terms.le(totals[i], terms.constant(1)))
}

function countersOf({ cells }: System): number[] {
  const isCounter = ({ origin, ...range }: Cell): boolean =>
    sizeOf(range) > NAMED_VALUE_LIMIT && !origin?.indices.length
  return [...cells.keys()].filter((cell) => isCounter(cells[cell])).slice(0, COUNTER_LIMIT)
}

/** Bounds on the sums in guards, and on the difference of two counters. */
export function guessBounds(system: System, states: States): Term[] {
  const { terms, cells } = system
  const counters = countersOf(system).map((cell) => terms.cell(cell, cells[cell]))
  const differences = counters.flatMap((one, i) => counters.slice(i + 1).map((other) => terms.sub(one, other)))
  const signs = counters.flatMap((one) => counters.map((other) => terms.le(one, other)))
  const measures = [...differences, ...sumsOf(system).slice(0, COUNTER_LIMIT)]
  const orders = columnsOf(system, signs, states).flatMap((column, i) => (column.every(Boolean) ? [signs[i]] : []))
  const bounds = columnsOf(system, measures, states).flatMap((column, i) => [
    terms.le(measures[i], terms.constant(column.reduce((a, b) => Math.max(a, b)))),
    terms.le(terms.constant(column.reduce((a, b) => Math.min(a, b))), measures[i]),
  ])
  return [...orders, ...bounds]
}

/** That the entries of an array of numbers are in order, or that none passes some counter. */
export function guessOrders(system: System, states: States): Term[] {
  const { terms, cells } = system
  const counters = countersOf(system)
  const pairs = arraysOf(system)
    .filter((array) => sizeOf(cells[array[0]]) > NAMED_VALUE_LIMIT)
    .flatMap((array) =>
      array.flatMap((cell, i) => [...array.slice(i + 1, i + 2), ...counters].map((other) => [cell, other])),
    )
  const read = (cell: number): Term => terms.cell(cell, cells[cell])
  return pairs
    .flatMap((pair) => [pair, pair.toReversed()])
    .filter(([low, high]) => states.every((state) => state[low] <= state[high]))
    .slice(0, CLAUSE_LIMIT)
    .map(([low, high]) => terms.le(read(low), read(high)))
}

/** Each term's value in each state. */
export function columnsOf({ terms }: System, measures: readonly Term[], states: States): Int32Array[] {
  const program = new TermProgram(terms, [measures])
  const row = new Int32Array(measures.length)
  const columns = measures.map(() => new Int32Array(states.length))
  states.forEach((state, place) => {
    program.load(state)
    program.run(0, row)
    for (let i = 0; i < row.length; i++) columns[i][place] = row[i]
  })
  return columns
}
