import { expect, test } from 'vitest'
import { productOf } from '../../../src/case/product.js'
import { explicitSearch } from '../../../src/engine/explicit/explicit-search.js'
import { cellsToRestore, localised, localising } from '../../../src/engine/reductions/localisation.js'
import { propertyDirected } from '../../../src/engine/sat/property-directed.js'
import { caseFrom, knownText, questionOf } from '../../support/cases.js'
import { bruteShortest } from '../../support/random-systems.js'
import { outcomesOnRandomSystems } from '../invariants/agreement.js'

test.each([
  ['states', explicitSearch],
  ['clauses', propertyDirected],
])('agrees with brute force, and its proofs hold for the whole system: over %s', (_, solver) => {
  const outcomes = outcomesOnRandomSystems(localising(solver), 40)
  expect(outcomes['gave-up']).toBe(0)
  expect(Math.min(outcomes.found, outcomes.none)).toBeGreaterThan(15)
})

test('a safe that is free to be open gives a false path, and restoring it completes the proof', () => {
  const subject = caseFrom(knownText, 'carry-over-safe.yaml')
  const { machine, hypotheses } = subject
  const system = productOf(machine, questionOf(subject, [], [hypotheses[0].form]))
  const cell = (name: string) => machine.cells.findIndex((each) => each.name === name)
  const kept = new Set([...system.cells.keys()].filter((each) => each !== cell('opened') && each !== cell('cups')))

  const path = bruteShortest(localised(system, kept)) ?? { start: [], events: [] }
  expect(path.events.flatMap((event) => machine.events[event]?.name ?? [])).toEqual(['take'])
  expect(cellsToRestore(system, kept, path)).toEqual([cell('opened')])
  expect(bruteShortest(localised(system, kept.add(cell('opened'))))).toBeUndefined()
})
