import type { Lemma, Proof, StateSet } from '../../src/logic/proof.js'
import { fire, holds, type System } from '../../src/logic/system.js'
import { bitsFor } from '../../src/logic/term.js'
import { Terms } from '../../src/logic/terms.js'
import { type Draw, oneOf, several } from '../support/random-machines.js'
import { allStates } from '../support/random-systems.js'

/** One to three lemmas, in every form. Most are closed sets, some with a state too many or too few. */
export function randomProof(draw: Draw, system: System): Proof {
  let allowed = allStates(system.cells)
  const lemmas = several(draw, 1, 3, (): Lemma => {
    const direction = draw(0, 2) ? 'forward' : 'backward'
    if (!draw(0, 5)) return { direction, states: arithmetic(draw, system) }
    const some = [...system.cells.keys()].filter(() => draw(0, 3))
    const cells = some.length > 0 ? some : [0]
    const rows = closure(system, allowed, direction, cells)
    if (!draw(0, 5)) rows.splice(draw(0, rows.length), 1)
    if (!draw(0, 5)) rows.push(cells.map((cell) => draw(system.cells[cell].min, system.cells[cell].max)))
    const keys = new Set(rows.map(String))
    allowed = allowed.filter((state) => keys.has(String(cells.map((cell) => state[cell]))))
    return { direction, states: oneOf(draw, [asRows, asFormula, asDiagram])(system, cells, rows, draw) }
  })
  return { lemmas }
}

/** The least set of rows that makes a true lemma, given the states that are allowed so far. */
function closure(system: System, allowed: number[][], direction, cells: number[]) {
  const project = (state) => cells.map((cell) => state[cell])
  const isAllowed = new Set(allowed.map(String))
  const steps = allowed
    .flatMap((state) => system.events.map((_, event) => [state, fire(system, state, event)]))
    .filter(([, after]) => isAllowed.has(String(after)))
    .map((step) => (direction === 'forward' ? step : step.toReversed()).map(project))
  const seeds = allowed.filter((state) =>
    holds(system.terms, system[direction === 'forward' ? 'start' : 'goal'], state),
  )
  const rows = new Map(seeds.map((state) => [String(project(state)), project(state)]))
  const onward = new Map<string, number[][]>()
  for (const [from, to] of steps) onward.set(String(from), [...(onward.get(String(from)) ?? []), to])
  for (const key of rows.keys()) for (const to of onward.get(key) ?? []) rows.set(String(to), to)
  return [...rows.values()]
}

function asRows(_: System, cells: number[], rows: number[][]): StateSet {
  return { kind: 'rows', cells, values: Int32Array.from(rows.flat()) }
}

/** One conjunct for each row that is left out. */
function asFormula(system: System, cells: number[], rows: number[][]): StateSet {
  const terms = new Terms()
  const keys = new Set(rows.map(String))
  const conjuncts = allStates(cells.map((cell) => system.cells[cell]))
    .filter((row) => !keys.has(String(row)))
    .map((row) => terms.not(terms.and(cells.map((cell, i) => terms.is(terms.cell(cell, system.cells[cell]), row[i])))))
  return { kind: 'formula', nodes: terms.nodes, conjuncts }
}

function asDiagram(system: System, cells: number[], rows: number[][], draw: Draw): StateSet {
  const tests = cells
    .flatMap((cell) =>
      Array.from({ length: bitsFor(system.cells[cell]) }, (_, bit) => ({ cell, bit, rank: draw(0, 9) })),
    )
    .sort((a, b) => a.rank - b.rank)
  const nodes: number[] = []
  const build = (some: number[][], test: number): number => {
    if (some.length === 0 || test === tests.length) return Math.sign(some.length)
    const { cell, bit } = tests[test]
    const bitOf = (row) => ((row[cells.indexOf(cell)] - system.cells[cell].min) >> bit) & 1
    const [low, high] = [0, 1].map((outcome) =>
      build(
        some.filter((row) => bitOf(row) === outcome),
        test + 1,
      ),
    )
    return low === high ? low : nodes.push(test, low, high) / 3 + 1
  }
  const root = build(rows, 0)
  return { kind: 'diagram', tests, nodes: Int32Array.from(nodes), root }
}

/** A count, an equation or a bound, which the checker treats in ways of their own. */
export function arithmetic(draw: Draw, { cells }: System): StateSet {
  const terms = new Terms()
  const read = (cell = draw(0, cells.length - 1)) => terms.cell(cell, cells[cell])
  const test = () => terms.is(read(), draw(0, 3))
  const count = () => terms.le(terms.add(several(draw, 3, 4, test)), terms.constant(1))
  const summand = () => terms.mul(oneOf(draw, [read, test])(), terms.constant(draw(-2, 3)))
  const equation = () => terms.is(terms.add(several(draw, 2, 3, summand)), draw(-1, 2))
  const bound = () => terms.le(terms.add(several(draw, 2, 3, summand)), terms.constant(draw(-1, 3)))
  const conjuncts = [oneOf(draw, [count, equation, bound, () => terms.not(bound())])()]
  return { kind: 'formula', nodes: terms.nodes, conjuncts }
}
