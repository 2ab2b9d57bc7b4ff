import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { momentsOf } from '../../src/analysis/history.js'
import { Budget } from '../../src/engine/budget.js'
import { fitChannels } from '../../src/modelling/fit.js'
import { simulateAtRandom, simulateEvents } from '../../src/modelling/simulate.js'
import { newEngine } from '../modelling/support.js'
import { caseFrom, knownText } from '../support/cases.js'
import { retrodict, scratch } from '../support/environment.js'
import { inquiryInto } from '../support/inquiry.js'
import { exampleText, machineOf } from '../support/machines.js'

test.each([
  ['channels-buffer.yaml', [[], [2, 3], [2, 3]]],
  ['channels-bag.yaml', [[], [], [3]]],
  ['channels-two-logs.yaml', [[], [2, 3], [2, 3]]],
])('%s fits a fifo, a lifo and a bag of the sizes %j', async (file, sizes) => {
  const text = knownText(file).replace(/^hypotheses:.*/ms, '')
  const { channels } = await fitChannels(
    inquiryInto(caseFrom({ 'case.yaml': text, 'channels-buffer.fsm': exampleText('channels/buffer.fsm') })),
  )
  expect(channels[0].disciplines.map((fit) => [fit.sizes, fit.least_size])).toEqual(
    sizes.map((some) => [some, some[0] ?? null]),
  )
})

test('a recorded refusal bounds the size from above', async () => {
  const files = {
    'm.fsm': 'machine M channel c: fifo of bool size 1..4 event put { send true to c } event refuse when c.full',
    'case.yaml': 'machine: m.fsm\nevidence: [{ id: e, log: [put, put, refuse] }]',
  }
  expect((await fitChannels(inquiryInto(caseFrom(files)))).channels[0].disciplines).toMatchObject([{ sizes: [2] }])
})

const COUNTER = 'var n: 0..3 event down when n > 0 { n := n - 1 } event up when n < 3 { n := n + 1 }'

test('a seed gives one history of the machine, and other seeds give others', () => {
  const machine = machineOf(COUNTER)
  const [first, again, other] = [1, 1, 2].map((seed) => simulateAtRandom(machine, seed, 20, new Budget()))
  expect(momentsOf(machine, first)).toHaveLength(21)
  expect(again).toEqual(first)
  expect(other).not.toEqual(first)
})

test('a list of events finds a start that allows it, or the first event that none does', async () => {
  const simulate = (events: string) => simulateEvents(machineOf(COUNTER), events.split(' '), newEngine())
  expect(await simulate('down down')).toMatchObject({ initial: { n: 2 }, refused: null, allowed: ['up'] })
  expect(await simulate('up down down down down up')).toMatchObject({
    initial: { n: 2 },
    events: { length: 4 },
    refused: 'down',
  })
})

test('check writes nothing, and its exit code tells how the machine fared', () => {
  const files = {
    'm.fsm': `machine M ${COUNTER}`,
    'm.validation.yaml': 'rejects: [{ why: It starts at 0., events: [down] }]',
    'case.yaml': 'machine: m.fsm\nevidence: [{ id: e, sometime: up }]',
    'faulty.yaml': 'machine: m.fsm\nevidence: [{ id: e, sometime: 1 / n == 1 }]',
  }
  const cwd = scratch(files)
  const { status, stdout } = retrodict(['check', 'case.yaml', '--json'], { cwd })
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { kind: 'case', states: 4, validation: { passed: 0 } }])
  expect(retrodict(['check', 'faulty.yaml'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a fault of the model'),
  })
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort())
})

test('a table is imported and drawn, and no file is overwritten', () => {
  const cwd = scratch({ 'gate.csv': 'from,input,to\n->Shut,coin,Open\nOpen,push,Shut\n' })
  const run = (line: string) => retrodict(['machine', ...line.split(' ')], { cwd }).status
  expect(['import gate.csv -o gate.fsm', 'draw gate.fsm -o gate.svg', 'draw gate.fsm -o gate.svg'].map(run)).toEqual([
    0, 0, 2,
  ])
  expect(run('import gate.csv -o gate.csv --force')).toBe(2)
  expect(readFileSync(join(cwd, 'gate.svg'), 'utf8')).toMatch(/<svg.*coin.*state: Open/s)
})

test('a drawing comes as text, or within JSON', () => {
  const { stdout } = retrodict(['machine', 'draw', 'sshd'])
  expect(stdout).toMatch(/^digraph[\s\S]*Authenticating/)
  expect(JSON.parse(retrodict(['machine', 'draw', 'sshd', '--json']).stdout)).toEqual({
    file: null,
    text: stdout,
    warnings: [],
  })
})

test('compare answers with 0 either way, unless a relation is expected', () => {
  const cwd = scratch({ 'any.fsm': `machine M ${COUNTER}`, 'some.fsm': `machine M ${COUNTER} init n == 0` })
  const run = (line: string) => retrodict(['machine', 'compare', ...line.split(' ')], { cwd }).status
  expect(run('any.fsm some.fsm')).toBe(0)
  expect(run('any.fsm some.fsm --expect equivalent')).toBe(1)
  expect(run('any.fsm some.fsm --expect refines')).toBe(0)
  expect(run('some.fsm any.fsm --expect refines')).toBe(1)
  expect(run('any.fsm any.fsm --expect equivalent')).toBe(0)
})
