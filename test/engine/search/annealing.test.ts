import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '../../../src/base/random.js'
import { Budget } from '../../../src/engine/budget.js'
import { annealingSearch } from '../../../src/engine/search/annealing/annealing.js'
import { partsOfGoal } from '../../../src/engine/search/annealing/goal-parts.js'
import { Renaming } from '../../../src/engine/search/annealing/renaming.js'
import { evaluator, lastMoment } from '../../../src/logic/evaluate.js'
import { holds, reachesGoal, type System } from '../../../src/logic/system.js'
import { compileMachine } from '../../../src/machine/compile.js'
import { allStates, bruteShortest, drawing, randomSystem, runs, seeds } from '../../support/random-systems.js'
import { FAMILIES } from '../reductions/structured-systems.js'
import { endingIn, hardCase, outcomeWithin } from '../systems.js'

const search = (system: System, pauses: number) =>
  outcomeWithin(pauses, annealingSearch(system, { budget: new Budget(), seed: 1 }))

function pathWithin(system: System, pauses: number) {
  const outcome = search(system, pauses)
  if (outcome?.kind !== 'found') throw new Error('no path was found')
  expect(reachesGoal(system, outcome.path)).toBe(true)
  return outcome.path
}

describe.each(FAMILIES)('on %s systems', (_, make) => {
  test('it finds a path exactly where there is one', () => {
    const property = fc.property(seeds, (seed) => {
      const system = make(drawing(seed))
      const shortest = bruteShortest(system)
      if (!shortest) expect(search(system, 10)?.kind ?? 'gave-up').toBe('gave-up')
      else if (shortest.events.length > 0) pathWithin(system, 1000)
    })
    fc.assert(property, runs(25))
  })
})

test('the measures of a goal are all 0 exactly where it holds', () => {
  const property = fc.property(seeds, (seed) => {
    const system = randomSystem(drawing(seed))
    const { terms } = system
    const parts = partsOfGoal(system)
    for (const state of allStates(system.cells).slice(0, 40)) {
      const distances = parts.map(({ measure }) => measure).map(evaluator(terms, lastMoment(state)))
      expect(Math.min(0, ...distances)).toBe(0)
      expect(distances.every((distance) => distance === 0)).toBe(holds(terms, system.goal, state))
    }
  })
  fc.assert(property, runs(200))
})

test.each(['disk-16', 'mailbox-16', 'fat-32', 'lease-16'])('%s takes little work', (name) => {
  pathWithin(hardCase(`${name}-true`), 1000)
})

test('the same seed gives the same path', () => {
  expect(pathWithin(hardCase('disk-10-true'), 500)).toEqual(pathWithin(hardCase('disk-10-true'), 500))
})

test('a path has no event that it can do without', () => {
  const machine = `var lit[1..30]: bool = false
    event flip(n: 1..30) { lit[n] := not lit[n] }`
  expect(pathWithin(endingIn(machine, 'all n in 1..10: lit[3 * n]'), 100).events).toHaveLength(10)
})

test('it varies an unknown start, within the condition on it', () => {
  const machine = `var dial[1..12]: 0..9
    init dial[1] < dial[2]
    var opened[1..12]: bool = false
    event open(n: 1..12) when dial[n] == n * 3 % 10 { opened[n] := true }`
  expect(pathWithin(endingIn(machine, 'all n in 1..12: opened[n]'), 500).start.slice(0, 3)).toEqual([3, 6, 9])
})

test('a renaming exchanges two values in every parameter of their range, and in no other', () => {
  const text = `machine M
    var x: bool = false
    event send(from: 1..3, size: 0..2, to: 1..3) { x := true }
    event quit(who: 1..3) { x := false }`
  const machine = compileMachine({ file: 'm.fsm', text })
  const names = machine.events.map(({ name }) => name)
  const renaming = new Renaming(machine)
  const renamed = (name: string) => names[renaming.of(names.indexOf(name))]
  const random = new Random(1)
  while (!renaming.chooseFor(names.indexOf('quit(1)'), random) || renamed('quit(1)') !== 'quit(2)');
  expect(['send(1, 1, 2)', 'send(3, 2, 1)', 'quit(3)'].map(renamed)).toEqual([
    'send(2, 1, 1)',
    'send(3, 2, 2)',
    'quit(3)',
  ])
})
