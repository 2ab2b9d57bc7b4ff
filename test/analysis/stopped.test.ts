import fc from 'fast-check'
import { expect, test } from 'vitest'
import { auditAssumptions } from '../../src/analysis/audit/audit.js'
import { countHistories } from '../../src/analysis/histories/count.js'
import { Inquiry, Stops } from '../../src/analysis/inquiry.js'
import { reconstruct } from '../../src/analysis/reconstruction/reconstruct.js'
import { suggest } from '../../src/analysis/suggest/suggest.js'
import { timelineOf } from '../../src/analysis/timeline/timeline.js'
import { reasonsFor } from '../../src/analysis/why/reasons.js'
import { findGaps } from '../../src/gaps/gaps.js'
import { inquiryInto } from '../support/inquiry.js'
import { randomCase } from '../support/random-cases.js'
import { drawing, runs, seeds } from '../support/random-systems.js'

/** An inquiry whose engine gives up on about one call in four. */
function faltering(examined, seed) {
  const { engine } = inquiryInto(examined)
  const draw = drawing(seed)
  const calls = ['find', 'shortest', 'count', 'graph', 'states'].map((name) => [
    name,
    async (...args) => (draw(0, 3) === 0 ? { kind: 'stopped', by: 'timeout' } : engine[name](...args)),
  ])
  return new Inquiry(examined, { budget: engine.budget, ...Object.fromEntries(calls) })
}

/**
 * An analysis that met no limit must give the whole truth. `check` sees each of the others beside the truth, and says
 * what may be missing from it.
 */
async function expectNoGuess(analyse, check) {
  let stopped = 0
  const property = fc.asyncProperty(seeds, async (seed) => {
    const { subject } = randomCase(seed)
    const truth = await analyse(inquiryInto(subject))
    fc.pre(truth?.stopped_by === null)
    const found = await analyse(faltering(subject, seed))
    if (found.stopped_by === null) return void expect(found).toEqual(truth)
    stopped++
    if ('consistent' in found) expect([truth.consistent, null]).toContain(found.consistent)
    check(found, truth)
  })
  await fc.assert(property, runs(30))
  expect(stopped).toBeGreaterThan(2)
}

const withId = (list, id) => list.find((each) => each.id === id)
const expectAmong = (some, all) => expect(all).toEqual(expect.arrayContaining([...some]))
const reconstructed = (inquiry) => reconstruct(inquiryInto(inquiry.case))

test('a verdict is right or undecided, and a conflict is right or absent', async () => {
  const analyse = async (inquiry) => ({ ...(await reconstruct(inquiry)), faults_excluded: undefined })
  await expectNoGuess(analyse, (found, truth) => {
    for (const { id, verdict } of found.hypotheses) {
      expect([withId(truth.hypotheses, id).verdict, 'undecided']).toContain(verdict)
    }
    expect([truth.shortest, null]).toContain(found.shortest)
    expect([truth.conflict, []]).toContainEqual(found.conflict)
    expectAmong(
      found.notices.map(({ kind }) => kind),
      truth.notices.map(({ kind }) => kind),
    )
  })
})

test('a count is right or unknown', async () => {
  const analyse = async (inquiry) => {
    const stops = new Stops()
    return { ...(await countHistories(inquiry, stops)), stopped_by: stops.first }
  }
  await expectNoGuess(analyse, (found, truth) => {
    expect([truth.count, null]).toContain(found.count)
    for (const { id, count } of found.hypotheses) expect([withId(truth.hypotheses, id).count, null]).toContain(count)
  })
})

test('a timeline has no event, bound or impossibility that the whole one lacks', async () => {
  await expectNoGuess(
    (inquiry) => timelineOf(inquiry, { maxStates: 0 }),
    (found, truth) => {
      expectAmong(found.never, truth.never)
      for (const { event, at_least, logged, earliest, latest } of found.events) {
        const whole = truth.events.find((each) => each.event === event)
        expect(whole).toMatchObject({ at_least, logged })
        expect([whole.earliest, null]).toContain(earliest)
        expect([whole.latest, null]).toContain(latest)
      }
    },
  )
})

test('what is suggested would settle the claim, and nothing is called hopeless', async () => {
  await expectNoGuess(suggest, (found, truth) => {
    expectAmong(found.traces, truth.traces)
    for (const { id, suggestions, final_value_can_settle: canSettle } of found.hypotheses) {
      const whole = withId(truth.hypotheses, id)
      expect([whole.final_value_can_settle, null]).toContain(canSettle)
      expectAmong(suggestions, whole.suggestions)
    }
  })
})

test('the evidence that a verdict rests on is right or unknown', async () => {
  await expectNoGuess(
    async (inquiry) => reasonsFor(inquiry, await reconstructed(inquiry)),
    (found, truth) => {
      for (const { id, rests_on } of found.hypotheses) {
        expect([withId(truth.hypotheses, id).rests_on, null]).toContainEqual(rests_on)
      }
    },
  )
})

test('an audit calls no statement trivial, idle or decisive that is not', async () => {
  await expectNoGuess(
    async (inquiry) => auditAssumptions(inquiry, await reconstructed(inquiry)),
    (found, truth) => {
      expectAmong(found.trivial, truth.trivial)
      for (const { id, excluded, verdict_changes: changes, timeline_changes: moved } of found.assumptions) {
        const whole = withId(truth.assumptions, id)
        expect([whole.excluded.count, null]).toContain(excluded.count)
        expectAmong(
          changes.filter(({ without }) => without !== 'undecided'),
          whole.verdict_changes,
        )
        expectAmong(moved, whole.timeline_changes)
      }
    },
  )
})

test('no gap is found, or denied, at a limit', async () => {
  await expectNoGuess(
    (inquiry) => findGaps({ case: inquiry.case, splits: [], logs: [], schemas: new Map() }, inquiry.engine),
    (found, truth) => expectAmong(found.findings, truth.findings),
  )
})
