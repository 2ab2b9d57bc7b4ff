import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { productOf } from '../../src/case/product.js'
import { openCase } from '../../src/workspace/open-case.js'
import { questionOf } from '../support/cases.js'
import { root, scratch } from '../support/environment.js'

const stop = () => {
  throw new Error('stopped')
}
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n')
const withMachine = (text: string, rest = '') => ({
  'case.yaml': `machine: m.fsm\n${rest}`,
  'm.fsm': `machine M ${text}`,
})
const FAILURE = 'Failed password for root from 192.0.2.1 port 22 ssh2'
const REPEATED = `Jan  1 00:00:01 h sshd[1]: message repeated 500000 times: [ ${FAILURE}]\n`

test.each([
  ['a long machine', withMachine(lines(5000, (i) => `const C${i} = ${i}`))],
  ['many cells', withMachine('var x[1..50000]: bool')],
  ['many events', withMachine('event e(n: 1..50000)')],
  ['one large guard', withMachine('var x: 0..3 event e when all i in 1..50000: x + i > 0')],
  ['a long case', withMachine('event e', `evidence:\n- id: l\n  log:\n${lines(5000, () => '  - e')}`)],
  [
    'a long table',
    {
      ...withMachine('event e', 'evidence: [{ id: l, log: t.csv }]'),
      't.csv': `time,event\n${lines(5000, () => '2024-05-06T09:00:00Z,e')}`,
    },
  ],
  [
    'a repeat line',
    {
      'case.yaml': 'machine: sshd\nevidence: [{ id: l, log: a.log, schema: sshd-syslog, year: 2024, zone: UTC }]',
      'a.log': REPEATED,
    },
  ],
])('a checkpoint can end the opening of %s, which leaves no database', async (_, files) => {
  const folder = scratch(files)
  await expect(openCase(join(folder, 'case.yaml'), { checkpoint: stop })).rejects.toThrow('stopped')
  expect(existsSync(join(folder, 'case.db'))).toBe(false)
})

test('a small case always opens, so that a limit finds all its statements', async () => {
  const opened = await openCase(join(root, 'examples/acme/case.yaml'), { db: ':memory:', checkpoint: stop })
  expect(opened.case.machine.name).toBe('Printer')
})

test('a machine does not keep the checkpoint that it was compiled under, and a product has its own', async () => {
  let checkpoint = () => {}
  const folder = scratch(withMachine('event e(n: 1..20000)', 'evidence: [{ id: a, sometime: e(1) }]'))
  const opened = await openCase(join(folder, 'case.yaml'), { db: ':memory:', checkpoint: () => checkpoint() })
  const { machine } = opened.case
  checkpoint = stop
  expect(machine.predicate('some n in 1..20000: e(n)').faults).toEqual([])
  expect(() => productOf(machine, questionOf(opened.case), stop)).toThrow('stopped')
  expect(productOf(machine, questionOf(opened.case)).events).toHaveLength(20_000)
})
