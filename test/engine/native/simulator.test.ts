import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../../src/engine/budget.js'
import { plainSimulator } from '../../../src/engine/native/plain-simulator.js'
import { simulatorOf } from '../../../src/engine/native/simulator.js'
import { wasmSimulator } from '../../../src/engine/native/wasm-simulator.js'
import { finish } from '../../../src/engine/solver.js'
import { evaluator, lastMoment } from '../../../src/logic/evaluate.js'
import { type Dynamics, fire } from '../../../src/logic/system.js'
import { type Range, type Term, TRUE } from '../../../src/logic/term.js'
import { Terms } from '../../../src/logic/terms.js'
import { program, root } from '../../support/environment.js'
import { allStates, drawing, randomSystem, runs, seeds } from '../../support/random-systems.js'

const inWasm = (dynamics: Dynamics, measures: Term[]) => finish(wasmSimulator(dynamics, measures, 20), new Budget())
const plain = (dynamics: Dynamics, measures: Term[]) => plainSimulator(dynamics, measures, 20)
const eventless = (terms: Terms, cells: Range[]) => ({ terms, cells, start: TRUE, events: [] })

describe.each([
  ['in WebAssembly', inWasm],
  ['without it', plain],
])('%s', (_, compile) => {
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
      const simulator = compile(system, [])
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
})

test('a number beyond 32 bits does not wrap around', () => {
  const terms = new Terms()
  const cells = [{ min: 0, max: 100_000 }]
  const x = terms.cell(0, cells[0])
  const simulator = finish(simulatorOf(eventless(terms, cells), [terms.is(terms.mul(x, x), 0)], 0), new Budget())
  simulator.state[0] = 2 ** 16
  expect(simulator.measure()).toBe(0)
})

test.each([
  ['a limit on its address space', 'ulimit -v 4000000; exec "$0" "$@"'],
  ['no WebAssembly', 'exec "$0" --jitless "$@"'],
])('annealing works in a process with %s', (_, script) => {
  const args = [
    'reconstruct',
    'bench/cases/lease-8-true.yaml',
    '--quick',
    '--json',
    '--db',
    ':memory:',
    '--engine',
    'annealing',
  ]
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, program, ...args], {
    cwd: root,
    encoding: 'utf8',
  })
  expect(JSON.parse(stdout).consistent).toBe(true)
})
