import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { officeDays } from '../../bench/office-days.js'
import { fits } from '../../src/case/meaning.js'
import { predicatesOf } from '../../src/case/predicates.js'
import { productOf } from '../../src/case/product.js'
import { bindStatement } from '../../src/case/typed-statement.js'
import { reachesGoal } from '../../src/logic/system.js'
import { allHistories, bruteHistories } from '../support/brute-force.js'
import { caseFrom, knownText, questionOf } from '../support/cases.js'
import { inquiryInto } from '../support/inquiry.js'
import { type RandomCaseOptions, randomCase, randomRun } from '../support/random-cases.js'
import { drawing, runs, seeds } from '../support/random-systems.js'
import { pathsOf, startsOf } from './paths.js'

const TIMED = ['timed-log', 'timed-log', 'timed-sequence', 'during'] as const

describe('the paths of a product are the histories that fit', () => {
  test.each<[string, RandomCaseOptions]>([
    ['every form', {}],
    ['clocks', { evidence: TIMED, hypotheses: TIMED }],
    ['templates and formulas', { evidence: ['finally'], hypotheses: ['template', 'ltl'], maxSteps: 4 }],
  ])('%s', (_, options) => {
    const agree = (seed: number) => {
      const { subject, files } = randomCase(seed, options)
      const { machine, hypotheses, maxSteps } = subject
      const [first, second] = hypotheses.map(({ form }) => form)
      const histories = allHistories(machine, maxSteps ?? 0)
      for (const question of [
        questionOf(subject),
        questionOf(subject, [first]),
        questionOf(subject, [], [first]),
        questionOf(subject, [], [second, first]),
      ]) {
        const expected = histories.filter(({ moments }) => fits(question, moments))
        expect(pathsOf(productOf(machine, question), machine.cells.length, 9), Object.values(files).join('\n')).toEqual(
          expected.map(({ start, events }) => `${start}|${events}`),
        )
      }
    }
    fc.assert(fc.property(seeds, agree), runs(30))
  })
})

test('gaps in a log and a condition on its opening are followed too', () => {
  const agree = (seed: number) => {
    const { subject } = randomCase(seed, { evidence: ['timed-log'], hypotheses: ['finally'], maxSteps: 3 })
    const { machine } = subject
    const draw = drawing(seed)
    const states = subject.hypotheses.flatMap(({ form }) => predicatesOf(form))
    const opening = states.find(({ term }) => !machine.terms.nodes[term].momentary)
    const satisfies = subject.evidence.map(({ form }) => ({ ...form, opening, gaps: [draw(0, 3)] }))
    const question = { satisfies, violates: [], maxSteps: 3 }
    expect(pathsOf(productOf(machine, question), machine.cells.length, 3)).toEqual(
      bruteHistories(machine, question).map(({ start, events }) => `${start}|${events}`),
    )
  }
  fc.assert(fc.property(seeds, agree), runs(30))
})

describe('the shape of a product', () => {
  const productFor = (statements: string, machine = knownText('printer.fsm')) => {
    const subject = caseFrom({ 'case.yaml': `machine: m\nevidence: [${statements}]`, m: machine })
    const system = productOf(subject.machine, questionOf(subject))
    return { subject, system, added: system.cells.slice(subject.machine.cells.length) }
  }

  test.each([
    'finally: queued(Bob)',
    'initially: not queued(Bob)',
    'never: add(Alice)',
    'always: ended or not take',
    'sequence: [any, queued(Bob)]',
    'ltl: G not take',
  ])('%s needs no cell', (form) => {
    expect(productFor(`{ id: a, ${form} }`).added).toEqual([])
  })

  test('an event gets no update for a monitor that it cannot move', () => {
    const { subject, system } = productFor('{ id: a, sometime: take }')
    const moving = subject.machine.events.filter(
      ({ updates }, event) => system.events[event].updates.length > updates.length,
    )
    expect(moving.map(({ name }) => name)).toEqual(['take'])
  })

  test.each([
    ['after: add, eventually: take, duration: 1000', 1003],
    ['after: add(Bob), never: take, duration: 1000', 1003],
    [`sequence: [${'any, add(Bob), take, '.repeat(100)}any]`, 201],
    ['sequence: [any, take, { holds: add, min: 0, max: 500 }, take, any]', 505],
  ])('%#: a long statement stays linear', (form, states) => {
    const { added } = productFor(`{ id: a, ${form} }`)
    expect(added).toHaveLength(1)
    expect(added[0].max).toBeLessThan(states)
  })

  test.each([
    'sequence: [any, ask, { min: 11 }]',
    'after: ask, never: grant, delay: 11, duration: 1',
    `ltl: F (ask and ${'X '.repeat(11)}grant)`,
  ])('%s would blow up, so it gets a bit for each state and the same meaning', (form) => {
    const { subject, added } = productFor(`{ id: a, ${form} }`, knownText('templates-desk.fsm'))
    const { machine, evidence } = subject
    expect(added.length).toBeGreaterThan(10)
    const draw = drawing(1)
    const outcomes = new Set<boolean>()
    for (const question of [questionOf(subject), { satisfies: [], violates: [evidence[0].form], maxSteps: null }]) {
      const system = productOf(machine, question)
      const [start] = startsOf(system, 1)
      for (let run = 0; run < 60; run++) {
        const moments = randomRun(draw, machine, draw(10, 18))
        const events = moments.flatMap(({ event }) => event ?? [])
        outcomes.add(fits(question, moments))
        expect(reachesGoal(system, { start, events })).toBe(fits(question, moments))
      }
    }
    expect(outcomes.size).toBe(2)
  })

  test('a checkpoint can end the work, which is taken up afresh next time', () => {
    const { machine } = productFor('').subject
    const { form } = bindStatement('sequence: [any, take, { min: 500, holds: add }, any]', machine)
    const question = { satisfies: [form], violates: [], maxSteps: null }
    const stop = () => {
      throw new Error('out of time')
    }
    expect(() => productOf(machine, question, stop)).toThrow('out of time')
    expect(productOf(machine, question).cells).toHaveLength(machine.cells.length + 1)
  })

  test('two timed logs of 10,000 records have as many states as records, give or take', async () => {
    const subject = caseFrom(officeDays(10_000))
    expect((await inquiryInto(subject).states({}, 30_000)).size).toBeGreaterThan(10_000)
  })
})
