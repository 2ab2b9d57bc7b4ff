import { appendFileSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { SaxesParser } from 'saxes'
import { expect, test } from 'vitest'
import { knownText } from '../support/cases.js'
import { retrodict, scratch } from '../support/environment.js'
import { ENDLESS, FLEET, linesOf, startRetrodict, withoutRun } from './fleet.js'

test('a folder gives a line for each case, in order, the same as one by one', () => {
  const cwd = scratch(FLEET)
  const { status, stdout } = retrodict(['batch', 'cases', '--json', '--jobs', '2'], { cwd })
  const lines = withoutRun(linesOf(stdout))
  expect(status).toBe(2)
  expect(lines.map((line) => line.case)).toEqual(
    ['acme', 'broken', 'drain', 'office'].map((name) => `cases/${name}.yaml`),
  )
  for (const { case: path, error, exit_code, ...result } of lines) {
    const alone = retrodict(['reconstruct', path, '--json', '--db', ':memory:'], { cwd })
    if (error) expect([error, exit_code]).toEqual([alone.stderr.trimEnd(), alone.status])
    else expect([result]).toEqual(withoutRun([JSON.parse(alone.stdout)]))
  }
})

test('a second run does only what changed', () => {
  const cwd = scratch(FLEET)
  const run = () => linesOf(retrodict(['batch', 'cases/{acme,office}.yaml', '--json'], { cwd }).stdout)
  const first = run()
  appendFileSync(join(cwd, 'cases/office-door.csv'), '2024-05-06T10:00:00Z,leave(Ben)\n')
  const [acme, office] = run()
  expect(withoutRun([acme])).toEqual(withoutRun([first[0]]))
  expect(acme.run).toMatchObject({ seconds: 0, recomputed: [] })
  expect([first[1].consistent, office.consistent]).toEqual([true, false])
})

test('a named engine does the work again', () => {
  const cwd = scratch(FLEET)
  const run = () => linesOf(retrodict(['batch', 'cases/acme.yaml', '--json', '--engine', 'explicit'], { cwd }).stdout)
  run()
  expect(run()[0].run).toMatchObject({ carried_over: [], methods: ['explicit'] })
})

test('a case that meets its limit costs only its own line', () => {
  const cwd = scratch({ ...FLEET, ...ENDLESS })
  const limited = (...limit) => {
    const { status, stdout } = retrodict(
      ['batch', 'endless.yaml', 'cases/acme.yaml', '--json', '--engine', 'explicit', ...limit],
      { cwd },
    )
    return [status, ...linesOf(stdout).map(({ stopped_by }) => stopped_by)]
  }
  expect(limited('--timeout', '4s')).toEqual([3, 'timeout', null])
  expect(limited('--memory', '100M')).toEqual([3, 'memory', null])
})

test('a case that kills its thread costs only its own line', () => {
  const huge = 'machine Huge\nvar x[1..200000]: bool\nevent flip(i: 1..200000) { x[i] := not x[i] }'
  const cwd = scratch({ ...FLEET, 'huge.fsm': huge, 'huge.yaml': 'machine: huge.fsm' })
  const { stdout } = retrodict(['batch', 'huge.yaml', 'cases/acme.yaml', '--json', '--jobs', '1', '--memory', '64M'], {
    cwd,
  })
  expect(linesOf(stdout)).toMatchObject([{ error: 'undecided: stopped by memory' }, { consistent: true }])
})

test('Ctrl-C keeps what is finished', async () => {
  const cwd = scratch({ ...FLEET, ...ENDLESS })
  const batch = startRetrodict(
    ['batch', 'cases/acme.yaml', 'endless.yaml', 'cases/office.yaml', '--json', '--jobs', '1'],
    cwd,
  )
  await batch.says('\n')
  batch.child.kill('SIGINT')
  const { status, stdout, stderr } = await batch.ended
  expect(linesOf(stdout).map(({ stopped_by }) => stopped_by)).toEqual([null, 'interrupt'])
  expect([status, stderr]).toEqual([3, expect.stringContaining('1 case not begun')])
})

test('a template is run over many logs, and nothing is written beside them', () => {
  const cwd = scratch({
    'office.fsm': knownText('office.fsm'),
    'door.yaml': 'machine: office.fsm\nevidence: [{ id: door, log: any.csv, covers: enter or leave }]',
    'logs/cut.csv': knownText('office-door-cut.csv'),
    'logs/whole.csv': knownText('office-door.csv'),
  })
  expect(linesOf(retrodict(['batch', 'logs', '--template', 'door.yaml', '--json'], { cwd }).stdout)).toMatchObject([
    { case: 'logs/cut.csv', consistent: false, exhibits: [{ file: 'logs/cut.csv', read: 3 }] },
    { case: 'logs/whole.csv', consistent: true },
  ])
  expect(readdirSync(cwd, { recursive: true }).filter((name) => name.includes('.db'))).toEqual([])
})

test("in every summary, users' text stays text", () => {
  const id = '=cmd|<a>&"'
  const cwd = scratch({
    ...FLEET,
    'cases/odd.yaml': `machine: printer.fsm\nhypotheses: [{ id: '${id}', never: take, expect: refuted }]`,
  })
  const summary = (...flags) => retrodict(['batch', 'cases/odd.yaml', 'cases/acme.yaml', ...flags], { cwd })
  expect(summary()).toMatchObject({ status: 1, stdout: expect.stringContaining('2 cases: 2 consistent.') })
  expect(parse(summary('--csv').stdout, { columns: true })[0]).toMatchObject({
    hypothesis: `'${id}`,
    verdict: 'possible',
    exit_code: '1',
  })
  const tags = []
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }))
  parser.write(summary('--junit').stdout).close()
  expect(tags[0]).toMatchObject({ tag: 'testsuites', tests: '7', failures: '1' })
  expect(tags).toContainEqual({ tag: 'testcase', classname: 'cases/odd.yaml', name: id })
})

test('each case gets a report, which a second run leaves alone', () => {
  const cwd = scratch(FLEET)
  const run = () =>
    retrodict(['batch', 'cases/{acme,office}.yaml', '--reports', 'out', '--report-format', 'md'], { cwd })
  expect([run().status, run().status]).toEqual([0, 0])
  const reports = readdirSync(join(cwd, 'out')).sort()
  expect(reports).toEqual([expect.stringMatching(/^acme-\w{8}\.md$/), expect.stringMatching(/^office-/)])
  expect(readFileSync(join(cwd, 'out', reports[0]), 'utf8')).toContain('Alice never printed anything')
})
