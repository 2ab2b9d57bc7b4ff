import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { knownText } from '../support/cases.js'
import { needsProgram, retrodict, root, scratch } from '../support/environment.js'

// Release 0.1.0 made these from its `office` example, which lies beside them: first `retrodict reconstruct case.yaml`,
// which wrote case.db, then `retrodict certify case.yaml -o certificate.json`. It made any-size.certificate.json from
// its `any-size` example, with `--any-size STATIONS`. Every later release must read them, so they are never made again.
function released() {
  const cwd = scratch()
  cpSync(join(root, 'test/fixtures/releases/0.1.0'), cwd, { recursive: true })
  return { cwd, run: (...args) => retrodict(args, { cwd }) }
}

test('a certificate of release 0.1.0 verifies, and its records are those of its exhibits', () => {
  const { status, stdout } = released().run('verify', 'certificate.json', '--exhibits', '.', '--json')
  expect(JSON.parse(stdout)).toMatchObject({ verified: true, complete: true, tool_version: '0.1.0' })
  expect(status).toBe(0)
})

test('a certificate of release 0.1.0 for every size verifies', () => {
  const { status, stdout } = released().run('verify', 'any-size.certificate.json', '--json')
  expect(JSON.parse(stdout)).toMatchObject({
    verified: true,
    any_size: { constant: 'STATIONS', from: 1 },
    hypotheses: [{ verdict: 'refuted' }, { verdict: 'possible' }],
  })
  expect(status).toBe(0)
})

test('a record that has lost its event, or has a time with no date, is no bug of ours', () => {
  const { cwd, run } = released()
  const text = readFileSync(join(cwd, 'certificate.json'), 'utf8')
  const statusWith = (altered: string) => {
    writeFileSync(join(cwd, 'altered.json'), altered)
    return run('verify', 'altered.json').status
  }
  expect(statusWith(text.replace('"event":', '"what":'))).toBe(1)
  expect(statusWith(text.replace(/"time":\["/, '$&9999'))).toBe(2)
})

test('a database of release 0.1.0 verifies, takes a new run, and still passes through its old head', () => {
  const { run } = released()
  const { verified, head, entries } = JSON.parse(run('verify', 'case.db', '--json').stdout)
  expect(verified).toBe(true)
  expect(JSON.parse(run('reconstruct', 'case.yaml', '--json').stdout).run.id).toBeGreaterThan(entries.length)
  expect(run('verify', 'case.db', '--head', head)).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining(head),
  })
  expect(run('verify', 'case.db', '--head', 'f'.repeat(64))).toMatchObject({ status: 1 })
})

test('a database is known by its content, and a changed statement is named', () => {
  const { cwd, run } = released()
  cpSync(join(cwd, 'case.db'), join(cwd, 'copy.json'))
  const database = new Database(join(cwd, 'copy.json'))
  for (const name of database.prepare("select name from sqlite_master where type = 'trigger'").pluck().all()) {
    database.exec(`drop trigger ${name}`)
  }
  const id = database.prepare("update statements set text = 'never: true' where rowid = 1 returning id").pluck().get()
  database.close()
  const { status, stdout } = run('verify', 'copy.json')
  expect(stdout).toMatch(new RegExp(`${id}.*changed`))
  expect(status).toBe(1)
})

test('a certificate is written once, checked from its text alone, and rejected once a verdict is swapped', () => {
  const cwd = scratch()
  const run = (...args) => retrodict(args, { cwd })
  const certify = () => run('certify', join(root, 'examples/acme/case.yaml'), '--db', ':memory:', '-o', 'acme.json')
  expect(certify().status).toBe(0)
  expect(certify()).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') })
  expect(run('verify', 'acme.json')).toMatchObject({ status: 0, stdout: expect.stringMatching(/REFUTED +Alice never/) })
  expect(run('verify', 'acme.json', '--timeout', '1us')).toMatchObject({ status: 3 })
  const text = readFileSync(join(cwd, 'acme.json'), 'utf8')
  writeFileSync(join(cwd, 'acme.json'), text.replace('"verdict":"refuted"', '"verdict":"necessary"'))
  expect(run('verify', 'acme.json')).toMatchObject({ status: 1, stdout: expect.stringContaining('REJECTED') })
})

test.each([
  ['{"hello": 1}', 'is not a certificate'],
  ['{"format": "retrodict-certificate", "vers', 'cut short'],
  ['{"format": "retrodict-certificate", "version": 2}', 'of version 2'],
  ['{"format": "retrodict-certificate", "version": 1}', 'malformed at tool_version'],
])('%s is bad input', (text, message) => {
  const result = retrodict(['verify', 'file'], { cwd: scratch({ file: text }) })
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
})

test('cadical finds the obligations of a true certificate unsatisfiable', (context) => {
  needsProgram(context, 'cadical')
  const { cwd, run } = released()
  expect(run('verify', 'certificate.json', '--dimacs', 'cnf').status).toBe(0)
  const statuses = readdirSync(join(cwd, 'cnf')).map(
    (name) => spawnSync('cadical', ['-q', join(cwd, 'cnf', name)]).status,
  )
  expect(new Set(statuses)).toEqual(new Set([20]))
})

test.each([['examples/acme/case.yaml'], ['examples/sshd/case.yaml']])(
  '--second-opinion on %s says under `run` that one was had',
  (path) => {
    const { stdout } = retrodict(['reconstruct', path, '--db', ':memory:', '--second-opinion', '--json'])
    const { complete, confirmed } = JSON.parse(stdout).run.second_opinion
    expect(complete && confirmed > 0).toBe(true)
  },
)

test("even --force does not let a certificate replace one of the case's own files", () => {
  const cwd = scratch({ 'acme.yaml': knownText('acme.yaml'), 'printer.fsm': knownText('printer.fsm') })
  expect(retrodict(['certify', 'acme.yaml', '-o', 'printer.fsm', '--force'], { cwd }).status).toBe(2)
  expect(readFileSync(join(cwd, 'printer.fsm'), 'utf8')).toBe(knownText('printer.fsm'))
})
