import fc from 'fast-check'
import { expect, test } from 'vitest'
import { productOf } from '../../../src/case/product.js'
import { Budget } from '../../../src/engine/budget.js'
import { Abstraction } from '../../../src/engine/reductions/abstraction.js'
import { dataGroups } from '../../../src/engine/reductions/data-groups.js'
import { type Focus, Focuser, isTest } from '../../../src/engine/reductions/focus.js'
import { focusing } from '../../../src/engine/reductions/focusing.js'
import { suspectsOf } from '../../../src/engine/search/annealing/annealing.js'
import { finish } from '../../../src/engine/solver.js'
import { forwardSearch, symbolicSearch } from '../../../src/engine/symbolic/symbolic-search.js'
import type { System } from '../../../src/logic/system.js'
import { FALSE, valuesOf } from '../../../src/logic/term.js'
import { cellsRead } from '../../../src/logic/traversal.js'
import { isValidProof } from '../../support/brute-proof.js'
import { caseFrom, questionOf } from '../../support/cases.js'
import { drawing, runs, seeds } from '../../support/random-systems.js'
import { endingIn, outcomeWithin } from '../systems.js'
import { FAMILIES, listSystem } from './structured-systems.js'

const budget = new Budget()
const context = { budget, seed: 1 }

function randomFocus(system: System, draw: (min: number, max: number) => number): Focus {
  const data = dataGroups(system, (node) => isTest(system, node))
  return {
    data,
    dropped: new Set([...system.cells.keys()].filter(() => draw(0, 4) === 0)),
    lumped: new Map(data.groups.map((group) => [group, new Set(valuesOf(group).filter(() => draw(0, 1)))])),
  }
}

test.each([...FAMILIES, ['list', listSystem] as const])('any focus on %s systems keeps every step', (_, make) => {
  const property = fc.property(seeds, (seed) => {
    const draw = drawing(seed)
    const whole = make(draw)
    // With no goal there is always a proof, and it holds only if no step was lost.
    for (const system of [whole, { ...whole, goal: FALSE }]) {
      const abstraction = new Abstraction(system, randomFocus(system, draw))
      const outcome = finish(forwardSearch(finish(abstraction.build(), budget), context), budget)
      if (outcome.kind !== 'none') expect(system.goal).not.toBe(FALSE)
      else expect(outcome.proof && isValidProof(system, abstraction.liftProof(outcome.proof()))).toBe(true)
    }
  })
  fc.assert(property, runs(25))
})

function queueWith(account: string) {
  const subject = caseFrom({
    'm.fsm': `machine Queue
      type Stage = New | Queued | Done
      var stage[1..30]: Stage = New
      var slot[0..7]: 0..30 = 0
      var head: 0..7 = 0
      var size: 0..8 = 0
      event put(m: 1..30) when stage[m] == New and size < 8 {
        slot[(head + size) % 8] := m; size := size + 1; stage[m] := Queued
      }
      event get(m: 1..30) when size > 0 and slot[head] == m {
        stage[m] := Done; head := (head + 1) % 8; size := size - 1
      }`,
    'case.yaml': `machine: m.fsm\nevidence:\n  - id: account\n    in_order: [${account}]`,
  })
  return productOf(subject.machine, questionOf(subject))
}

test('the focus falls on the messages that the account names', () => {
  const focuser = new Focuser(queueWith('put(3), get(7)'))
  const { dropped, lumped } = focuser.on(focuser.choices[1], []) as Focus
  const others = valuesOf({ min: 1, max: 30 }).filter((message) => message !== 3 && message !== 7)
  expect([...dropped]).toEqual(others.map((message) => message - 1))
  expect([...lumped.values()]).toEqual([new Set(others)])
})

test.each([
  ['put(3), put(7), get(7), get(3)', 'none'],
  ['put(3), put(7), get(3), get(7)', 'gave-up'],
])('in a ring buffer, %s comes to %s', (account, kind) => {
  expect(finish(focusing(symbolicSearch)(queueWith(account), context), budget).kind).toBe(kind)
})

const table = `type Phase = New | Live | Gone
  var phase[1..30]: Phase = New
  var name[1..12]: 0..30 = 0
  var used[1..12]: bool = false
  event create(f: 1..30) when phase[f] == New and (some r in 1..12: not used[r]) {
    let r = first r in 1..12: not used[r]
    name[r] := f; used[r] := true; phase[f] := Live
  }
  event delete(f: 1..30) when phase[f] == Live {
    for r in 1..12 { if name[r] == f { used[r] := false } }
    phase[f] := Gone
  }`
// Nothing is amiss but that file 7 is deleted and its record is in use.
const damaged =
  '(all r in 1..12: name[r] == r and used[r]) and (all f in 1..30: phase[f] == (if f <= 12 and f != 7 then Live else Gone))'

test('annealing blames the parts of the goal that clash', () => {
  const system = endingIn(table, damaged)
  const suspects = finish(suspectsOf(system, context, 60), budget) ?? []
  const [phase, name, used] = [6, 36, 48]
  expect(cellsRead(system.terms, suspects.slice(0, 1))).toBeOneOf([[phase], [name], [used]])
})

test('with no statement to name anyone, the suspects give the focus', () => {
  expect(outcomeWithin(3000, focusing(symbolicSearch)(endingIn(table, damaged), context))?.kind).toBe('none')
})
