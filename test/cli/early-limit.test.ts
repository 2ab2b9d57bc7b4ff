import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { retrodict, root, scratch } from '../support/environment.js'

const FILES = {
  'm.fsm': 'machine M var x: bool event e(n: 1..100000) { x := true }',
  'case.yaml': 'machine: m.fsm\nhypotheses: [{ id: h, sometime: x }]',
}
const run = (...args) => retrodict(args, { cwd: scratch(FILES) })

test.each([
  ['timeout', '1us', 'the time limit'],
  ['memory', '1M', 'the memory limit'],
])('--%s ends the compiling of a machine, with every claim undecided', (limit, value, cause) => {
  const { status, stdout, stderr } = run('reconstruct', 'case.yaml', `--${limit}`, value, '--json')
  expect([status, stderr]).toEqual([3, `undecided: ${cause} was reached before there was an answer\n`])
  const result = JSON.parse(stdout)
  expect(result).toMatchObject({ machine: null, stopped_by: limit, hypotheses: [{ id: 'h', verdict: 'undecided' }] })
  const schema = JSON.parse(readFileSync(join(root, 'evidence-schemas/result.schema.json'), 'utf8'))
  expect(new Ajv({ strict: false }).validate(schema, result)).toBe(true)
})

test.each([
  ['count case.yaml', { count: null, hypotheses: [{ id: 'h', count: null }] }],
  ['timeline case.yaml', { consistent: null, events: [] }],
  ['gaps case.yaml', { consistent: null, findings: [] }],
  ['certify case.yaml -o c.json', {}],
  ['check m.fsm', {}],
  ['machine simulate m.fsm', {}],
  ['machine compare m.fsm m.fsm', {}],
])('`%s` then prints one object that names the limit', (command, fields) => {
  const { status, stdout } = run(...command.split(' '), '--memory', '1M', '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([3, { ...fields, stopped_by: 'memory' }])
})

test('a batch says so on the line of that case', () => {
  const { status, stdout } = run('batch', 'case.yaml', '--timeout', '1us', '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([3, { stopped_by: 'timeout' }])
})
