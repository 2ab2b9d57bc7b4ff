import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { inquiryWithin } from '../../../src/analysis/allowance.js'
import { contraryOf } from '../../../src/analysis/minimal/basis.js'
import { reconstruct } from '../../../src/analysis/reconstruction/reconstruct.js'
import { reasonsFor } from '../../../src/analysis/why/reasons.js'
import { keeping } from '../../../src/analysis/why/records.js'
import { SECOND } from '../../../src/base/time.js'
import { fits } from '../../../src/case/meaning.js'
import { bindStatement } from '../../../src/case/typed-statement.js'
import { allHistories } from '../../support/brute-force.js'
import { caseFrom, knownText } from '../../support/cases.js'
import { inquiryInto } from '../../support/inquiry.js'
import { randomCase } from '../../support/random-cases.js'
import { runs, seeds } from '../../support/random-systems.js'

async function why(subject) {
  const inquiry = inquiryInto(subject)
  return reasonsFor(inquiry, await reconstruct(inquiry))
}

const known = (name) => caseFrom(knownText, `${name}.yaml`)
const statements = ({ chain }) => chain.map(({ statement }) => statement)
const about = (machine, text) =>
  caseFrom((file) => (file === 'case.yaml' ? `machine: ${machine}\n${text}` : knownText(file)))

test('Alice printed, since both entries were busy at once and Bob cannot have two jobs', async () => {
  const [alice, both] = (await why(known('acme'))).hypotheses
  expect(alice.rests_on).toEqual(['directory'])
  expect(statements(alice)).toEqual([
    'finally: dir[1] == BobDeleted',
    'sometime: dir[1] == BobJob',
    'sometime: active(0) and dir[1] == BobJob',
    'never: dir[0] == BobJob and dir[1] == BobJob',
    'sometime: dir[0] == AliceJob',
    expect.stringMatching(/^sometime: add\(Alice\)/),
  ])
  expect(alice.chain[5].text).toContain('Alice sends a print job')
  expect(statements(both).at(-1)).toBe('sometime: queued(Alice) and queued(Bob)')
})

test('a doc comment with its parameters in braces words a def', async () => {
  const read = (file) => knownText(file).replace('def active', '/// Entry {s} holds a job.\ndef active')
  const [{ chain }] = (await why(caseFrom(read, 'acme.yaml'))).hypotheses
  expect(chain[2].text).toContain('at once: entry 0 holds a job, and entry 1 holds a job')
})

test('Ben is ruled out by three records', async () => {
  const [{ chain }] = (await why(known('office'))).hypotheses
  const exclusion = chain.find(({ kind }) => kind === 'exclusion')
  expect(exclusion.statement).toBe('never: copy(Ben)')
  expect(exclusion.records.map(({ event }) => event)).toEqual(['enter(Ann)', 'enter(Ben)', 'lock'])
})

test('a loss that nothing undoes rests on the machine alone', async () => {
  const cameBack = (await why(known('branching-time-wipe'))).hypotheses.at(-1)
  expect(cameBack).toMatchObject({ rests_on: [], glossary: [{ name: 'lost' }] })
  expect(cameBack.chain[0].text).toBe('Once `lost` holds, no event can undo that.')
})

test('a need may be of one person or another', async () => {
  const text = 'evidence: [{ id: e, finally: copied }]\nhypotheses: [{ id: h, sometime: enter }]'
  const [reason] = (await why(about('office.fsm', text))).hypotheses
  expect(statements(reason)[1]).toBe('sometime: inside[Ann] or inside[Ben]')
})

test('an order is shown from its end backward', async () => {
  const text = 'evidence: [{ id: e, finally: taken }]\nhypotheses: [{ id: h, in_order: [enter, unlock, take] }]'
  const [reason] = (await why(about('carry-over-safe.fsm', text))).hypotheses
  expect(statements(reason).at(-1)).toBe('in_order: ["enter", "unlock", "take"]')
})

test('a verdict that only the bound gives has no chain, and says so', async () => {
  const [reason] = (await why(about('carry-over-safe.fsm', 'max_steps: 2\nhypotheses: [{ id: h, never: taken }]')))
    .hypotheses
  expect(reason.chain).toEqual([])
  expect(reason.conclusion).toContain('at most 2 events')
})

test('a fast clock: the two records that clash, and five minutes', async () => {
  const { clash } = await why(known('office-fast'))
  expect(clash.records).toMatchObject([
    { evidence: 'door', line: 2 },
    { evidence: 'workstation', line: 2, time: '2024-05-06T09:05:00Z', true_time: '2024-05-06T08:55:00Z' },
  ])
  expect(clash.offsets).toMatchObject([
    { evidence: 'door', seconds: -300, ahead: '5m' },
    { evidence: 'workstation', seconds: 300, ahead: '5m' },
  ])
})

test('with no time left, each verdict still has its entry', async () => {
  const inquiry = inquiryInto(known('acme'))
  const found = await reconstruct(inquiry)
  const reasons = await reasonsFor(inquiryWithin(inquiry, -1), found)
  expect(reasons.stopped_by).toBe('timeout')
  expect(reasons.hypotheses.map(({ chain }) => chain)).toEqual([[], [], []])
})

describe('against brute force', () => {
  const plain = [
    'finally',
    'finally',
    'sometime',
    'never',
    'always',
    'initially',
    'in_order',
    'sequence',
    'log',
  ] as const

  test.each([
    ['any statements', {}],
    ['those that chains are made of', { evidence: plain, hypotheses: plain, maxSteps: null }],
  ])('bases are minimal and links hold: %s', async (_, options) => {
    let links = 0
    const property = fc.asyncProperty(seeds, async (seed) => {
      const { subject } = randomCase(seed, options)
      const { machine, maxSteps } = subject
      const reasons = await why(subject)
      const histories = allHistories(machine, maxSteps ?? 3)
      const exists = (evidence, { satisfies, violates }) =>
        histories.some(({ moments }) =>
          fits({ satisfies: [...evidence.map(({ form }) => form), ...satisfies], violates, maxSteps }, moments),
        )
      const named = (ids) => subject.evidence.filter(({ id }) => ids.includes(id))
      for (const reason of [...(reasons?.hypotheses ?? []), ...(reasons?.clash ? [reasons.clash] : [])]) {
        const hypothesis = subject.hypotheses.find(({ id }) => id === reason.id)
        const contrary = contraryOf(hypothesis ?? subject.hypotheses[0], reason.verdict ?? 'vacuous')
        const basis = named(reason.rests_on)
        expect(exists(basis, contrary)).toBe(false)
        if (hypothesis && maxSteps !== null)
          for (const i of basis.keys()) expect(exists(basis.toSpliced(i, 1), contrary)).toBe(true)
        const cited = ({ id, form }) =>
          new Set(
            form.entries.filter(({ line }) =>
              reason.records.some((record) => record.evidence === id && record.line === line),
            ),
          )
        const thinned = basis.map((each) =>
          each.form.kind === 'log' ? { form: keeping(each.form, cited(each)) } : each,
        )
        if (reason.records.length > 0) expect(exists(thinned, contrary)).toBe(false)
        const forms = reason.chain.map(({ statement }) => bindStatement(statement, machine).form)
        for (const [i, { kind, from, evidence }] of reason.chain.entries()) {
          const given =
            kind === 'supposition' ? contrary : { satisfies: from.map((number) => forms[number - 1]), violates: [] }
          expect(exists(named(evidence), { ...given, violates: [...given.violates, forms[i]] })).toBe(false)
          links++
        }
      }
    })
    await fc.assert(property, runs(30))
    expect(links).toBeGreaterThan(10)
  })

  test('the offset is the least whole second that fits', async () => {
    const table = (rows) =>
      `time,event\n${rows.map(([second, event]) => `2024-05-06T09:00:${10 + second}Z,${event}`).join('\n')}`
    const times = fc
      .uniqueArray(fc.integer({ min: 0, max: 12 }), { minLength: 2, maxLength: 2 })
      .map((pair) => pair.sort((a, b) => a - b))
    let offsets = 0
    const property = fc.asyncProperty(times, times, async (door, desk) => {
      const files = {
        'office-door.csv': table([
          [door[0], 'enter(Ann)'],
          [door[1], 'leave(Ann)'],
        ]),
        'office-workstation.csv': table([
          [desk[0], 'unlock(_)'],
          [desk[1], 'lock'],
        ]),
      }
      const subject = caseFrom((file) => files[file] ?? knownText(file), 'office.yaml')
      const { clash } = await why(subject)
      if (!clash) return
      const histories = allHistories(subject.machine, 5)
      const fitsWith = (seconds) => {
        const forms = subject.evidence.map(({ id, form }) =>
          id === 'door' ? { ...form, clock: { ahead: -BigInt(seconds) * SECOND, tolerance: 0n } } : form,
        )
        return histories.some(({ moments }) => fits({ satisfies: forms, violates: [], maxSteps: null }, moments))
      }
      const least = Array.from({ length: 14 }, (_, i) => [i, -i])
        .flat()
        .find(fitsWith)
      expect(clash.offsets.find(({ evidence }) => evidence === 'door').seconds).toBe(least)
      offsets++
    })
    await fc.assert(property, runs(8))
    expect(offsets).toBeGreaterThan(0)
  })
})
