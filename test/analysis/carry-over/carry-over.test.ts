import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Memory } from '../../../src/analysis/carry-over/memory.js'
import { reducedKey } from '../../../src/analysis/carry-over/question-key.js'
import { examine } from '../../../src/analysis/examination.js'
import { countCase } from '../../../src/analysis/histories/count.js'
import { Inquiry } from '../../../src/analysis/inquiry.js'
import { reconstructCase } from '../../../src/analysis/reconstruction/case-result.js'
import { reconstruct } from '../../../src/analysis/reconstruction/reconstruct.js'
import { productOf } from '../../../src/case/product.js'
import { authLog } from '../../gaps/support.js'
import { caseFrom, knownText, questionOf } from '../../support/cases.js'
import { scratch } from '../../support/environment.js'
import { inquiryInto } from '../../support/inquiry.js'
import { randomCase } from '../../support/random-cases.js'
import { bruteShortest, runs, seeds } from '../../support/random-systems.js'

const SAFE = knownText('carry-over-safe.fsm')
const filesOf = (name, machine = SAFE) => ({
  'case.yaml': knownText(`carry-over-${name}.yaml`),
  'carry-over-safe.fsm': machine,
})

describe('the reduced hash', () => {
  const keyOf = (files) => {
    const examined = caseFrom(files)
    const sides = [
      questionOf(examined, [examined.hypotheses[0].form]),
      questionOf(examined, [], [examined.hypotheses[0].form]),
    ]
    const [example, counterexample] = sides.map((question) => reducedKey(productOf(examined.machine, question)))
    return { cells: counterexample.cells, hash: `${example.hash} ${counterexample.hash}` }
  }
  const baseline = keyOf(filesOf('safe'))

  test('outlives an amendment outside the cone, a new name and a new comment', () => {
    expect(baseline.cells).toEqual([0, 1, 2])
    expect(keyOf(filesOf('cups')).hash).toBe(baseline.hash)
    expect(keyOf(filesOf('safe', SAFE.replaceAll('opened', 'ajar').replace('A safe', 'A vault'))).hash).toBe(
      baseline.hash,
    )
  })

  test('changes with the cone, and with all that evidence about length can notice', () => {
    expect(keyOf(filesOf('remote')).hash).not.toBe(baseline.hash)
    expect(keyOf(filesOf('timed-cups')).hash).not.toBe(keyOf(filesOf('timed')).hash)
  })
})

describe('after an amendment', () => {
  async function runAfter(first, second, options = {}) {
    const folder = scratch(first)
    const run = (chosen) =>
      examine(join(folder, 'case.yaml'), chosen, async (examination) => ({
        ...(await reconstructCase(examination)),
        count: (await countCase(examination)).count,
      }))
    await run({})
    for (const [name, text] of Object.entries(second)) writeFileSync(join(folder, name), text)
    return run(options)
  }

  test('outside the cone, the verdict is carried over and the count is not', async () => {
    expect(await runAfter(filesOf('safe'), filesOf('cups'))).toMatchObject({
      hypotheses: [{ verdict: 'necessary' }],
      count: '10',
      run: { carried_over: ['badged-in'], recomputed: [], changes: { files: ['case.yaml'], verdicts: [] } },
    })
  })

  test('inside the cone, the verdict is recomputed and the change is named', async () => {
    expect((await runAfter(filesOf('safe'), filesOf('remote'))).run).toMatchObject({
      recomputed: ['badged-in'],
      changes: { verdicts: [{ id: 'badged-in', from: 'necessary', to: 'possible' }] },
    })
  })

  test('a new fault outside the cone is still reported', async () => {
    const faulty = filesOf('safe', SAFE.replace(' and cups < CUPS', ''))
    await expect(runAfter(filesOf('safe'), faulty)).rejects.toThrow('enter, brew, brew')
  })

  test.each([
    ['init x % 2 == 0\ninit x % 4 == 1', 'init x % 2 == 0\ninit x % 4 == 2'],
    ['init x == 3\ninit x % 2 == 0', 'init x == 4\ninit x % 2 == 0'],
  ])('a start that was impossible outside the cone is not held against the mended machine', async (...inits) => {
    const [broken, mended] = inits.map((init) => ({
      'case.yaml': 'machine: m.fsm\nhypotheses: [{ id: lit, finally: lit }]',
      'm.fsm': `machine M\nvar x: 0..9\n${init}\nvar lit: bool = false\nevent flip { lit := not lit }`,
    }))
    expect((await runAfter(broken, mended)).run.changes?.verdicts).toEqual([
      { id: 'lit', from: 'vacuous', to: 'possible' },
    ])
  })

  test('a run is compared with the last of the same case and subject, and says which subject that is', async () => {
    const folder = scratch({
      ...filesOf('safe'),
      'other.yaml': filesOf('remote')['case.yaml'],
      'auth.log': authLog('09:00 41 accepted', '09:00 42 opened'),
    })
    const run = (name, options = {}) =>
      examine(join(folder, name), { db: join(folder, 'shared.db'), ...options }, reconstructCase)
    const [first, other, again] = [await run('case.yaml'), await run('other.yaml'), await run('case.yaml')]
    expect([other.run.changes, again.run.changes?.since]).toEqual([undefined, first.run.id])
    const [whole, one] = [await run('auth.log'), await run('auth.log', { subject: '41' })]
    expect([whole.subject, one.subject, one.run.changes]).toEqual([undefined, '41', undefined])
  })

  test('`fresh` carries nothing over', async () => {
    expect((await runAfter(filesOf('safe'), {}, { fresh: true })).run.carried_over).toEqual([])
  })
})

test('one memory shared by many random cases changes no finding', async () => {
  const stored = new Map()
  let carried = 0
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const { subject } = randomCase(seed)
      for (const variant of [
        subject,
        { ...subject, evidence: subject.evidence.slice(1) },
        { ...subject, maxSteps: 5 },
        subject,
      ]) {
        const memory = new Memory({ findingsByKey: () => stored })
        const plain = inquiryInto(variant)
        const onVerdicts = (_, ids) => {
          carried += ids.length
        }
        expect(await reconstruct(new Inquiry(variant, plain.engine, memory), { onVerdicts })).toEqual(
          await reconstruct(plain),
        )
        for (const finding of memory.findings) stored.set(finding.key, finding)
      }
    }),
    runs(40),
  )
  expect(carried).toBeGreaterThan(40)
})

test('the events that are left out of a key never decide whether there is a path', () => {
  let narrowed = 0
  fc.assert(
    fc.property(seeds, (seed) => {
      const { subject } = randomCase(seed, {
        shape: 'concurrent',
        evidence: ['finally', 'sometime', 'sometime', 'in_order', 'sequence'],
        maxSteps: null,
      })
      const system = productOf(subject.machine, questionOf({ ...subject, evidence: subject.evidence.slice(0, 1) }))
      const { events } = reducedKey(system)
      if (events.length === system.events.length) return
      narrowed++
      const reduced = { ...system, events: events.map((event) => system.events[event]) }
      expect(Boolean(bruteShortest(reduced))).toBe(Boolean(bruteShortest(system)))
    }),
    runs(100),
  )
  expect(narrowed).toBeGreaterThan(10)
})
