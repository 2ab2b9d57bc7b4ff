import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/engine/budget.js'
import { createEngine, ENGINE_METHODS, type EngineMethod } from '../../src/engine/create-engine.js'
import { METHODS, REDUCTIONS, type ReductionName } from '../../src/engine/portfolio/methods.js'
import { type Path, reachesGoal, type System } from '../../src/logic/system.js'
import { isValidProof } from '../support/brute-proof.js'
import { runs, seeds } from '../support/random-systems.js'
import { sampleSystem } from '../support/sample-systems.js'

const EVERY_REDUCTION = Object.keys(REDUCTIONS) as ReductionName[]
const isComplete = (method: EngineMethod) => method === 'auto' || METHODS[method].complete

const samples = fc.sample(seeds, runs(48)).map((seed, i) => sampleSystem(seed, i % 2 === 1))

/** A method that can only find may search for ever, so it is cut off where there is nothing to find. */
const patience = (method: EngineMethod, path?: Path) => (isComplete(method) ? undefined : path ? 2000 : 5)

async function expectAgreement(method: EngineMethod, reductions: ReductionName[], some = samples) {
  const engine = createEngine({ budget: new Budget(), method, reductions, threads: 1 })
  for (const { seed, system, path } of some) {
    const about = `${method} after [${reductions}], seed ${seed}`
    const answer = await engine.find(system, { prove: true, timeout: patience(method, path) })
    if (answer.kind === 'stopped' && !isComplete(method)) continue
    expect(answer.kind, about).toBe(path ? 'found' : 'none')
    if (answer.kind === 'found') expect(reachesGoal(system, answer.path), about).toBe(true)
    if (answer.kind === 'none' && (answer.proof || !/pairs|compositional/.test(answer.method))) {
      // Patience may have run out between the answer and its proof.
      const { proof } = answer.proof ? answer : await engine.find(system, { prove: true })
      expect(proof && isValidProof(system, proof), about).toBe(true)
    }
  }
}

test('the samples have both answers', () => {
  const found = samples.filter(({ path }) => path).length
  expect(Math.min(found, samples.length - found)).toBeGreaterThan(samples.length / 6)
})

describe.each(ENGINE_METHODS)('%s agrees with brute force', (method) => {
  test('without reductions', () => expectAgreement(method, []))

  test('with each reduction, and with all', async () => {
    const choices = [...EVERY_REDUCTION.map((reduction) => [reduction]), EVERY_REDUCTION]
    const part = Math.floor(samples.length / choices.length)
    for (const [i, reductions] of choices.entries()) {
      await expectAgreement(method, reductions, samples.slice(i * part, (i + 1) * part + 2))
    }
  })

  test('on the first of the shortest paths, or does not say', async () => {
    const engine = createEngine({ budget: new Budget(), method, threads: 1 })
    for (const { system, path } of samples) {
      const expected = path ? { kind: 'found', path } : { kind: 'none' }
      const answer = await engine.shortest(system, { timeout: patience(method, path) })
      if (answer.kind === 'stopped' && !isComplete(method)) continue
      expect(answer).toMatchObject(expected)
    }
  })
})

test('a second opinion comes from another family of methods, and agrees', async () => {
  const engine = createEngine({ budget: new Budget(), threads: 1 })
  const familyOf = (name: string) => METHODS[name.split(' ')[0] as keyof typeof METHODS].family
  const opinion = async (system: System, unlike: string) => {
    const answer = await engine.find(system, { unlike })
    if (answer.kind === 'stopped') throw new Error(answer.by)
    expect(familyOf(answer.method)).not.toBe(familyOf(unlike))
    return answer
  }
  for (const { system, path } of samples) {
    for (const unlike of ['explicit', 'pdr', 'symbolic + cone']) {
      const answer = await opinion(system, unlike)
      expect(answer.kind).toBe(path ? 'found' : 'none')
      if (unlike.includes('cone')) expect(answer.method).not.toContain('cone')
    }
  }
})
