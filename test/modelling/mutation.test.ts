import { expect, test } from 'vitest'
import { parseMachine } from '../../src/language/parsing/parser.js'
import { Problems } from '../../src/language/problems.js'
import { checkFile, exitCodeOf } from '../../src/modelling/check.js'
import { demandsOf } from '../../src/modelling/health/demands.js'
import { checkHealth } from '../../src/modelling/health/health.js'
import { judgeMutant } from '../../src/modelling/mutation/judge.js'
import { mutantsOf } from '../../src/modelling/mutation/mutants.js'
import { openMachine } from '../../src/modelling/open-machine.js'
import { builtInMachines } from '../../src/workspace/machine-files.js'
import { exampleText } from '../support/machines.js'
import { randomCoreProgram, randomNotationProgram } from '../support/random-programs.js'
import { draws, known, newEngine, opened, validationOf } from './support.js'

test.each([
  ['top: swap `High` and `Low`', ['T1']],
  ['grant: delete `turn[level[s]] := (s + 1) % 3`', ['T2']],
  ['request: drop `not pending[s]`', ['T3']],
  ['overdue: make it false', []],
])('in the arbiter, "%s" is killed by %j', async (name, killers) => {
  const arbiter = openMachine(known('model-health-timer.yaml'))
  const demands = demandsOf(
    validationOf(`
accepts:
  - { why: T1, events: ["request(0, Low)", "request(1, High)", grant(1), grant(0)] }
  - { why: T2, events: ["request(0, High)", "request(1, High)", grant(0), "request(0, High)", grant(1)] }
rejects:
  - { why: T3, events: ["request(0, Low)", "request(0, Low)"] }`),
  )
  const mutant = mutantsOf(arbiter.source).find((each) => each.name === name)
  const outcomes = []
  for (const demand of demands)
    outcomes.push(await judgeMutant(arbiter, mutant, newEngine(), { demands: [demand], survivors: [] }))
  expect(outcomes.flatMap(({ killed_by }) => killed_by ?? [])).toEqual(killers)
  expect(outcomes.filter(({ outcome }) => outcome === 'survived')).toHaveLength(3 - killers.length)
})

test('mutants are told apart as killed, equivalent, faulting and surviving', async () => {
  const validation = validationOf(`
accepts: [{ why: once, events: [up], finally: n == 1 }]
survivors: [{ mutant: "up: change 2 to 1 in \`n < 2\`", why: The second step is rare. }]`)
  const machine = opened('var n: 0..2 = 0 event up when n < 2 and n >= 0 { n := n + 1 }')
  const { mutants } = await checkHealth(machine, newEngine(), { validation, mutate: true })
  expect(Object.fromEntries(mutants.map((mutant) => [mutant.name, mutant]))).toMatchObject({
    'up: delete `n := n + 1`': { outcome: 'killed', killed_by: 'once' },
    'up: drop `n >= 0`': { outcome: 'equivalent' },
    'up: drop `n < 2`': { outcome: 'faulting' },
    'up: change 2 to 1 in `n < 2`': {
      outcome: 'survived',
      only_in: 'original',
      history: { events: ['up', 'up'] },
      explanation: 'The second step is rare.',
    },
  })
})

test('every mutant is well-formed text, and has a name of its own', () => {
  const examples = [
    'timers/alternating-bit',
    'components/ring',
    'rewriting/cell',
    'refinement/coarse',
    'controllers/reactor',
  ]
  const texts = [
    ...examples.map((name) => exampleText(`${name}.fsm`)),
    ...draws(3).flatMap((draw) => [randomCoreProgram(draw), randomNotationProgram(draw)]),
  ]
  for (const text of texts.map((each) => (/\bmachine /.test(each) ? each : `machine M ${each}`))) {
    const mutants = mutantsOf({ file: 'm.fsm', text })
    expect(new Set(mutants.map(({ name }) => name)).size).toBe(mutants.length)
    const malformed = mutants.filter((mutant) => {
      const problems = new Problems()
      parseMachine({ file: 'm.fsm', text: mutant.text() }, problems)
      return problems.errorCount > 0 || mutant.text() === text
    })
    expect(malformed.map(({ name }) => name)).toEqual([])
  }
})

test.each(builtInMachines())('%s is healthy, and no mutant of it survives unexplained', async (name) => {
  const { health, warnings } = await checkFile(name, newEngine(), { mutate: true })
  expect([exitCodeOf(health), warnings, health.unheld_values, health.untaken_branches]).toEqual([0, [], [], []])
  expect(health.validation.unchecked_cells).toEqual([])
  expect(health.mutants.filter(({ outcome }) => outcome === 'killed').length).toBeGreaterThan(10)
  expect(health.mutants.filter(({ explanation }) => explanation === null)).toEqual([])
})
