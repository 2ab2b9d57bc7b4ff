import { createHash } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { syslog } from '../store/support.js'
import { retrodict, scratch } from '../support/environment.js'

const LOG = `${syslog(2)}Mar  1 09:59:00 gate app[9]: a step back\n`
const TABLE = 'time,event\n2024-03-01T10:00:00.123456789Z,take\n\u001b[2Jnever,take\n'
const WHEN = ['--year', '2024', '--zone', 'UTC']

test('gives each exhibit its hash, counts, times, notices and rejected lines', () => {
  const cwd = scratch({ 'app.log': LOG, 'door.csv': TABLE })
  const { status, stdout, stderr } = retrodict(['import', 'app.log', 'door.csv', ...WHEN, '--json'], { cwd })
  expect(status).toBe(0)
  expect(JSON.parse(stdout).exhibits).toMatchObject([
    {
      file: 'app.log',
      sha256: createHash('sha256').update(LOG).digest('hex'),
      format: 'syslog',
      read: 3,
      accepted: 3,
      rejected: 0,
      earliest: '2024-03-01T09:59:00Z',
      latest: '2024-03-01T10:00:00Z',
      notices: [{ kind: 'clock-step', lines: [3] }],
      fields: ['host', 'program', 'pid', 'message'],
    },
    { read: 2, accepted: 1, rejected: 1, latest: '2024-03-01T10:00:00.123456789Z', rejections: [{ line: 3 }] },
  ])
  expect(stderr).toContain('note: working in memory')
  expect(readdirSync(cwd).sort()).toEqual(['app.log', 'door.csv'])
})

test('shows a rejected line without obeying it', () => {
  const { stdout } = retrodict(['import', 'door.csv', '--db', 'x.db'], { cwd: scratch({ 'door.csv': TABLE }) })
  expect(stdout).toContain('2 read: 1 accepted, 1 rejected')
  expect(stdout).toContain('<U+001B>[2Jnever')
  expect(stdout).not.toContain('\u001b')
  expect(stdout).toMatch(/Kept in x\.db.*\n +[0-9a-f]{64}\n$/)
})

test('shows each field with a value, from which to write a schema', () => {
  const cwd = scratch({ 'a.csv': 'time,User Name,Qty\n2024-03-01T10:00Z,"Lind, Bo",\n2024-03-01T11:00Z,Ada,4\n' })
  expect(retrodict(['import', 'a.csv'], { cwd }).stdout).toMatch(/User Name +│ Lind, Bo +│\n│ Qty +│ 4 /)
})

test('at its time limit it stores nothing', () => {
  const cwd = scratch({ 'app.log': syslog(20_000) })
  const { status, stdout } = retrodict(['import', 'app.log', ...WHEN, '--db', 'x.db', '--timeout', '1ms', '--json'], {
    cwd,
  })
  expect([status, JSON.parse(stdout)]).toEqual([3, { stopped_by: 'timeout' }])
  expect(readdirSync(cwd)).toEqual(['app.log'])
})

test("--case uses the case's database and its options, and a flag amends them", () => {
  const cwd = scratch({
    'c/app.log': LOG,
    'c/k.yaml': 'machine: m.fsm\nevidence:\n  - { id: app, log: app.log, year: 2024, zone: UTC }\n',
  })
  const run = (...flags: string[]) =>
    JSON.parse(retrodict(['import', 'c/app.log', '--case', 'c/k.yaml', '--json', ...flags], { cwd }).stdout)
  const [first, again, amended] = [run(), run(...WHEN), run('--zone', 'Asia/Tokyo')]
  expect(first.run).toMatchObject({ database: 'c/k.db', outcomes: ['imported'] })
  expect(again).toEqual({ ...first, run: { ...first.run, outcomes: ['unchanged'] } })
  expect(amended).toMatchObject({ exhibits: [{ latest: '2024-03-01T01:00:00Z' }], run: { outcomes: ['amended'] } })
})

test.each([
  [['absent.log', 'gone.log', '--db', 'x.db'], /absent\.log.*gone\.log/s],
  [['app.log', '--db', 'x.db'], /--year/],
  [['app.log', ...WHEN, '--db', 'app.log'], /not a case database/],
  [['app.log', ...WHEN, '--db', ''], /needs a path/],
  [['app.log', '--case', 'app.log'], /not a case file/],
])('import %j is refused, and leaves nothing behind', (args, message) => {
  const cwd = scratch({ 'app.log': LOG })
  expect(retrodict(['import', ...args], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
  expect(readdirSync(cwd)).toEqual(['app.log'])
})
