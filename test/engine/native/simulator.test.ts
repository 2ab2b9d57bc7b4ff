import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Budget, LimitReached } from '../../../src/engine/budget.js'
import { simulatorOf } from '../../../src/engine/native/simulator.js'
import { finish } from '../../../src/engine/solver.js'
import { evaluator, lastMoment } from '../../../src/logic/evaluate.js'
import { type Dynamics, fire } from '../../../src/logic/system.js'
import { type Range, type Term, TRUE } from '../../../src/logic/term.js'
import { Terms } from '../../../src/logic/terms.js'
import { allStates, drawing, randomSystem, runs, seeds } from '../../support/random-systems.js'

const compile = (dynamics: Dynamics, measures: Term[] = []) => finish(simulatorOf(dynamics, measures, 20), new Budget())
const eventless = (terms: Terms, cells: Range[]) => ({ terms, cells, start: TRUE, events: [] })

function expectEveryTerm(dynamics: Dynamics, states: number[][]) {
  const all = [...dynamics.terms.nodes.keys()]
  const simulator = compile(dynamics, all)
  for (const state of states) {
    simulator.state.set(state)
    const values = all.map(evaluator(dynamics.terms, lastMoment(state)))
    const expected = [...values.entries()].filter(([, value]) => value !== 0)
    expect(String(simulator.readings.subarray(0, 2 * simulator.measure()))).toBe(String(expected))
  }
}

test('it gives every term its value', () => {
  const property = fc.property(seeds, (seed) => {
    const system = randomSystem(drawing(seed))
    expectEveryTerm(system, allStates(system.cells).slice(0, 40))
  })
  fc.assert(property, runs(100))
})

test('it divides and looks up as terms do, whatever the signs', () => {
  const terms = new Terms()
  const cells = [
    { min: -9, max: 9 },
    { min: -4, max: 4 },
  ]
  const [a, b] = cells.map((range, cell) => terms.cell(cell, range))
  for (const divisor of [b, terms.constant(3), terms.constant(-3)]) {
    terms.div(a, divisor)
    terms.mod(a, divisor)
  }
  terms.lookup(a, [70_000, -5, 64, -65])
  expectEveryTerm(eventless(terms, cells), allStates(cells))
})

test('a tape is cut down to the events that the rules allow', () => {
  const property = fc.property(seeds, (seed) => {
    const draw = drawing(seed)
    const system = randomSystem(draw)
    const simulator = compile(system)
    for (const start of allStates(system.cells).slice(0, 20)) {
      const tried = Array.from(simulator.tape, () => draw(0, system.events.length - 1))
      let state = start
      const allowed = tried.filter((event) => {
        const after = fire(system, state, event)
        state = after ?? state
        return after
      })
      simulator.state.set(start)
      simulator.tape.set(tried)
      expect([...simulator.tape.subarray(0, simulator.run(tried.length))]).toEqual(allowed)
      expect([...simulator.state]).toEqual(state)
    }
  })
  fc.assert(property, runs(60))
})

test('a number beyond 32 bits is refused, not wrapped around', () => {
  const terms = new Terms()
  const cells = [{ min: 0, max: 100_000 }]
  const x = terms.cell(0, cells[0])
  expect(() => compile(eventless(terms, cells), [terms.is(terms.mul(x, x), 4)])).toThrow(new LimitReached('size'))
})
