import fc from 'fast-check'
import { expect, test } from 'vitest'
import { clausesOf } from '../../../src/analysis/grouping/clauses.js'
import { estimatedShare } from '../../../src/analysis/grouping/estimate.js'
import { groupByCone } from '../../../src/analysis/grouping/groups.js'
import { violateByClauses } from '../../../src/analysis/grouping/splitting.js'
import { reconstruct } from '../../../src/analysis/reconstruction/reconstruct.js'
import { Random } from '../../../src/base/random.js'
import { fits } from '../../../src/case/meaning.js'
import { coneOf } from '../../../src/logic/cone.js'
import { allHistories, bruteVerdict } from '../../support/brute-force.js'
import { caseFrom, knownText } from '../../support/cases.js'
import { inquiryInto } from '../../support/inquiry.js'
import { randomCase } from '../../support/random-cases.js'
import { runs, seeds } from '../../support/random-systems.js'

const officeCase = (name) =>
  caseFrom({ 'case.yaml': knownText(name), 'grouping-office.fsm': knownText('grouping-office.fsm') })
const SIMPLE = ['always', 'never', 'sometime', 'finally', 'initially']

test('hypotheses are grouped by the overlap of their cones', () => {
  const { machine, hypotheses } = officeCase('grouping-office.yaml')
  const cellsOf = ({ form }) => coneOf(machine, [form.holds.term]).cells
  expect(groupByCone(hypotheses, cellsOf, 0.5).map((group) => group.map(({ id }) => id))).toEqual([
    ['ann-away'],
    ['ben-away'],
    ['stayed-locked', 'no-early-copy'],
  ])
})

test('no threshold changes a verdict', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, fc.constantFrom(-1, 0.3, 0.5, 1), async (seed, threshold) => {
      const { subject } = randomCase(seed, { hypotheses: SIMPLE, maxSteps: 3 })
      const hypotheses = subject.hypotheses.flatMap((one) =>
        SIMPLE.map((kind) => ({ ...one, form: { ...one.form, kind } })),
      )
      const found = await reconstruct(inquiryInto({ ...subject, hypotheses }), { threshold, quick: true })
      expect(found.hypotheses.map(({ verdict }) => verdict)).toEqual(
        hypotheses.map(({ form }) => bruteVerdict(subject, form)),
      )
    }),
    runs(40),
  )
})

test('the clause that fails is named', async () => {
  const { hypotheses } = await reconstruct(inquiryInto(officeCase('grouping-clauses.yaml')))
  expect(hypotheses[0].failing_clauses).toEqual(['not copy(_) or inside[Ann]'])
  expect(hypotheses[5]).toMatchObject({ verdict: 'refuted', failing_clauses: ['not copy(Ann)', 'not copy(Ben)'] })
})

test('a statement holds exactly when all its clauses do', () => {
  let split = 0
  fc.assert(
    fc.property(seeds, (seed) => {
      const { machine, hypotheses } = randomCase(seed, { hypotheses: SIMPLE }).subject
      for (const { form } of hypotheses) {
        const clauses = clausesOf(machine, form)
        if (clauses.length === 0) continue
        split++
        const holding = (satisfies) =>
          allHistories(machine, 2).map(({ moments }) => fits({ satisfies, violates: [], maxSteps: null }, moments))
        expect(holding(clauses)).toEqual(holding([form]))
      }
    }),
    runs(150),
  )
  expect(split).toBeGreaterThan(10)
})

test('a search by clauses reports a rising share, and finds what breaks one', async () => {
  const examined = officeCase('grouping-clauses.yaml')
  const shares = []
  const clauses = clausesOf(examined.machine, examined.hypotheses[0].form)
  const found = await violateByClauses(inquiryInto(examined), clauses, (share) => shares.push(share))
  expect(found.history.events).toContain('copy(Ben)')
  expect(shares).toEqual([expect.toSatisfy((share) => share > 0 && share < 1)])
})

test('the share of assignments that satisfy a test is estimated closely enough for a progress line', () => {
  const shareOf = (satisfies) => estimatedShare(8, satisfies, new Random(1))
  expect(shareOf(() => true)).toBeCloseTo(1)
  expect(shareOf(() => false)).toBe(0)
  expect(Math.abs(shareOf(([x, y, z]) => Boolean(z || (x && y))) - 5 / 8)).toBeLessThan(0.1)
})
