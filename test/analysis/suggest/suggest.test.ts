import fc from 'fast-check'
import { expect, test } from 'vitest'
import { suggest } from '../../../src/analysis/suggest/suggest.js'
import { fits } from '../../../src/case/meaning.js'
import { bindStatement } from '../../../src/case/typed-statement.js'
import { allHistories, bruteHistories, bruteVerdict } from '../../support/brute-force.js'
import { caseFrom, knownText, questionOf } from '../../support/cases.js'
import { inquiryInto } from '../../support/inquiry.js'
import { randomCase } from '../../support/random-cases.js'
import { runs, seeds } from '../../support/random-systems.js'

const known = (name, options) => suggest(inquiryInto(caseFrom(knownText, `${name}.yaml`)), options)
const endOf = ({ moments }) => moments.at(-1).state

test('with a drifting clock no final value tells Ann from Ben, but a log of copies would', async () => {
  const { hypotheses } = await known('office-drift')
  expect(hypotheses).toMatchObject([
    {
      id: 'ann-copied',
      final_value_can_settle: false,
      suggestions: [{ kind: 'log', name: 'copy', settles: 'always' }],
    },
  ])
})

test('traces are the same from the graph and from searches', async () => {
  const found = await known('carry-over-safe')
  expect(found.traces[1]).toMatchObject({
    event: 'unlock',
    leaves: ['inside', 'opened'],
    shown_by: ['opened', 'taken'],
  })
  expect(await known('carry-over-safe', { maxStates: 0 })).toEqual(found)
})

test('suggestions agree with brute force', async () => {
  let suggested = 0
  const property = fc.asyncProperty(seeds, fc.boolean(), async (seed, bySearch) => {
    const { subject } = randomCase(seed, { evidence: ['sometime', 'finally', 'timed-log', 'never'] })
    const { machine } = subject
    const found = await suggest(inquiryInto(subject), bySearch ? { maxStates: 0 } : {})
    const open = subject.hypotheses.filter(({ form }) => bruteVerdict(subject, form) === 'possible')
    expect(found.hypotheses.map(({ id }) => id)).toEqual(open.map(({ id }) => id))
    for (const [i, { form }] of open.entries()) {
      const { suggestions } = found.hypotheses[i]
      const sides = [questionOf(subject, [form]), questionOf(subject, [], [form])].map((asked) =>
        bruteHistories(machine, asked),
      )
      const settles = (observe) => {
        const [whereTrue, whereFalse] = sides.map((side) => new Set(side.map(observe)))
        const shared = [...whereTrue].filter((value) => whereFalse.has(value)).length
        return shared === 0 ? 'always' : shared < Math.max(whereTrue.size, whereFalse.size) ? 'sometimes' : undefined
      }
      const said = (kind, name) => suggestions.find((each) => each.kind === kind && each.name === name)?.settles
      for (const [cell, { name }] of machine.cells.entries())
        expect(said('final_value', name)).toBe(settles((history) => endOf(history)[cell]))
      for (const { family } of machine.events) {
        const truth = settles(({ events }) => events.filter((event) => machine.events[event].family === family).join())
        expect(truth === 'sometimes' ? ['sometimes', undefined] : [truth]).toContain(said('log', family))
      }
      for (const { statement, verdict } of suggestions.flatMap(({ outcomes }) => outcomes)) {
        const evidence = [...subject.evidence, bindStatement(statement, machine)]
        expect(bruteVerdict({ ...subject, evidence }, form)).toBe(verdict)
        suggested++
      }
    }
    const histories = allHistories(machine, 3)
    for (const [event, { leaves, shown_by }] of found.traces.entries()) {
      const endingWith = (text) => {
        const satisfies = [{ kind: 'finally', holds: machine.predicate(text) }]
        return ({ moments }) => fits({ satisfies, violates: [], maxSteps: null }, moments)
      }
      const has = ({ events }) => events.includes(event)
      for (const text of leaves) expect(histories.filter(has).every(endingWith(text))).toBe(true)
      for (const text of shown_by) expect(histories.filter(endingWith(text)).every(has)).toBe(true)
    }
  })
  await fc.assert(property, runs(16))
  expect(suggested).toBeGreaterThan(10)
})
