import { expect, test } from 'vitest'
import { Inquiry } from '../../../src/analysis/inquiry.js'
import { reconstruct } from '../../../src/analysis/reconstruction/reconstruct.js'
import { withSecondOpinion } from '../../../src/analysis/reconstruction/second-opinion.js'
import { Budget } from '../../../src/engine/budget.js'
import { createEngine } from '../../../src/engine/create-engine.js'
import { caseFrom, knownText } from '../../support/cases.js'

/** Reconstructs ACME, with `tamper` let loose on each answer of the first solver, or of the second. */
async function acme(tamper = (answer, _isSecond) => answer) {
  const engine = createEngine({ budget: new Budget(), threads: 1 })
  const find = engine.find.bind(engine)
  engine.find = async (system, options) => tamper(await find(system, options), options?.unlike !== undefined)
  const plain = new Inquiry(caseFrom(knownText, 'acme.yaml'), engine)
  const doubled = withSecondOpinion({ engine, splits: [], inquiry: plain })
  const { inquiry } = doubled.examination
  const { hypotheses } = await reconstruct(inquiry)
  return { hypotheses, first: [...inquiry.methods], opinion: await doubled.conclude() }
}

test('every answer is confirmed by a method that did not give it', async () => {
  const { first, opinion } = await acme()
  expect(opinion).toMatchObject({ complete: true, unconfirmed: 0 })
  expect(opinion.confirmed).toBeGreaterThan(2)
  expect(first).toEqual(['explicit'])
  expect(opinion.methods.filter((method) => /^(explicit|guided|reduced)/.test(method))).toEqual([])
})

test.each([false, true])('a solver that misses a history ends the run (the second one: %s)', async (second) => {
  const blind = (answer, isSecond) => (isSecond === second ? { kind: 'none', method: answer.method } : answer)
  await expect(acme(blind)).rejects.toThrow(/the second opinion differs/)
})

test('a second solver that stops leaves the verdicts standing, and is said to have stopped', async () => {
  const { hypotheses, opinion } = await acme((answer, isSecond) =>
    isSecond ? { kind: 'stopped', by: 'timeout' } : answer,
  )
  expect(hypotheses[0].verdict).toBe('refuted')
  expect(opinion).toMatchObject({ complete: false, confirmed: 0 })
})
