import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../../src/engine/budget.js'
import { BACKWARD_PLAYERS, guidedSearch, PLAYERS } from '../../../src/engine/search/guided.js'
import { reachesGoal, type System } from '../../../src/logic/system.js'
import { bruteShortest, drawing, runs, seeds } from '../../support/random-systems.js'
import { FAMILIES } from '../reductions/structured-systems.js'
import { endingIn, hardCase, outcomeWithin } from '../systems.js'

const EVERY_PLAYER = [...PLAYERS, ...BACKWARD_PLAYERS]

const search = (system: System, pauses: number, players = PLAYERS) =>
  outcomeWithin(pauses, guidedSearch(system, { budget: new Budget(), seed: 1 }, players))

function expectPath(system: System, pauses: number, players = PLAYERS) {
  const outcome = search(system, pauses, players)
  expect(outcome?.kind === 'found' && reachesGoal(system, outcome.path)).toBe(true)
}

describe.each(FAMILIES)('on %s systems', (_, make) => {
  test('each strategy finds only real paths, and together they find one wherever there is one', () => {
    const property = fc.property(seeds, (seed) => {
      const system = make(drawing(seed))
      for (const player of EVERY_PLAYER) {
        const outcome = search(system, 10, [player])
        expect(outcome?.kind).not.toBe('none')
        if (outcome?.kind === 'found') expect(reachesGoal(system, outcome.path)).toBe(true)
      }
      if (bruteShortest(system)) expectPath(system, 3000)
    })
    fc.assert(property, runs(25))
  })
})

test.each(['spool-12', 'disk-12', 'intrusion-100', 'mailbox-10', 'fat-32', 'lease-8'])(
  '%s takes little work',
  (name) => {
    expectPath(hardCase(`${name}-true`), 500, EVERY_PLAYER)
  },
)

test('it gives up at once where even the relaxed system has no path', () => {
  expect(search(hardCase('intrusion-50-false'), 50)).toEqual({ kind: 'gave-up' })
})

test('the same seed gives the same path', () => {
  expect(search(hardCase('disk-10-true'), 500)).toEqual(search(hardCase('disk-10-true'), 500))
})

test.each(EVERY_PLAYER.map((player) => [player.strategy.name, player] as const))(
  '%s picks one of 10⁴⁰ unknown starts without listing them',
  (_, player) => {
    const machine = `var dial[1..40]: 0..9
    var opened: 0..40 = 0
    event open(n: 1..40) when opened == n - 1 and dial[n] == n * 7 % 10 { opened := n }`
    expectPath(endingIn(machine, 'opened == 40'), 100, [player])
  },
)

test('a cell too wide to be relaxed does not stop the search', () => {
  expectPath(endingIn('var n: 0..1000000 = 0\nevent up when n < 1000000 { n := n + 1 }', 'n == 300'), 500)
})

test('a list in which each new entry pushes all the others down is undone from its end', () => {
  const machine = `var entry[1..14]: 0..20 = 0
    event note(n: 1..20) {
      for k in 0..12 { entry[14 - k] := entry[13 - k] }
      entry[1] := n
    }`
  expectPath(endingIn(machine, 'all k in 1..14: entry[k] == k * 7 % 20 + 1'), 500, BACKWARD_PLAYERS)
})

test('a mark that only the newest entry can get is undone while that entry is the newest', () => {
  const machine = `var entry[1..12]: 0..20 = 0
    var marked[1..20]: bool = false
    event note(n: 1..20) when all k in 1..12: entry[k] != n {
      for k in 0..10 { entry[12 - k] := entry[11 - k] }
      entry[1] := n
    }
    event mark when entry[1] != 0 { marked[entry[1]] := true }`
  const end = 'all k in 1..12: entry[k] == k * 7 % 20 + 1 and marked[k * 7 % 20 + 1] == (k % 2 == 0)'
  const outcome = search(endingIn(machine, end), 500, BACKWARD_PLAYERS)
  expect(outcome?.kind === 'found' && outcome.path.events.length).toBe(12 + 6)
})
