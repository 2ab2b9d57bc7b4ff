import { createHash } from 'node:crypto'
import { appendFileSync, chmodSync, readdirSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { verifyDatabase } from '../../src/store/verify-database.js'
import { builtInMachines } from '../../src/workspace/machine-files.js'
import { listInputs, openCase } from '../../src/workspace/open-case.js'
import type { OpenOptions } from '../../src/workspace/opened-case.js'
import { syslog, tamper } from '../store/support.js'
import { root, scratch } from '../support/environment.js'

const MACHINE = 'machine Lamp\nvar lit: bool = false\nevent flip { lit := not lit }\n'
const CASE =
  'machine: lamp.fsm\nevidence:\n  - { id: switch, log: flips.csv }\nhypotheses:\n  - { id: lit, finally: lit }\n'
const TABLE = 'time,event\n2024-03-01T10:00:00Z,flip\n2024-03-01T10:05:00Z,flip\n'
const FILES = { 'lamp.yaml': CASE, 'lamp.fsm': MACHINE, 'flips.csv': TABLE }
const RUN = { command: 'reconstruct', result: null, findings: [] }

async function open(folder: string, options: OpenOptions = {}, name = 'lamp.yaml') {
  const opened = await openCase(join(folder, name), options)
  onTestFinished(() => opened.close())
  return opened
}

const listing = (folder: string) => readdirSync(folder).sort()

test('a run is stored beside the case, with the text and the exhibits that it was made from', async () => {
  const folder = scratch(FILES)
  const opened = await open(folder)
  expect(opened.case.evidence[0].form).toMatchObject({ kind: 'log', entries: [{ line: 2 }, { line: 3 }] })
  expect(opened.inputs.map(({ path, size, sha256 }) => [basename(path), size, sha256])).toEqual(
    Object.entries(FILES).map(([name, text]) => [name, text.length, createHash('sha256').update(text).digest('hex')]),
  )
  expect(await listInputs(join(folder, 'lamp.yaml'))).toEqual(opened.inputs)
  const run = opened.store?.run(opened.recordRun(RUN) ?? 0)
  expect(run?.exhibits).toEqual([opened.exhibits[0].id])
  expect(opened.store?.caseText(run?.caseText ?? 0)).toMatchObject({
    sources: [
      { name: 'lamp.yaml', text: CASE },
      { name: 'lamp.fsm', text: MACHINE },
    ],
    statements: [{ id: 'switch' }, { id: 'lit', text: 'finally: lit' }],
  })
  expect((await verifyDatabase(join(folder, 'lamp.db'))).discrepancies).toEqual([])
})

test('only a real change is an amendment, however the path is spelled', async () => {
  const folder = scratch(FILES)
  for (const spelling of [folder, relative('.', folder)]) (await open(spelling)).recordRun(RUN)
  appendFileSync(join(folder, 'lamp.fsm'), '// checked\n')
  appendFileSync(join(folder, 'flips.csv'), '2024-03-01T10:09:00Z,flip\n')
  const amended = await open(folder)
  amended.recordRun(RUN)
  expect(amended.notes).toEqual([expect.stringContaining('flips.csv has changed since it was last imported')])
  const { entries } = await verifyDatabase(join(folder, 'lamp.db'))
  expect(entries.map(({ kind }) => kind)).toEqual(['import', 'case', 'run', 'run', 'amendment', 'amendment', 'run'])
})

test('the evidence is read from the database, and an altered record stops the case', async () => {
  const folder = scratch(FILES)
  await open(folder)
  tamper(join(folder, 'lamp.db'), 'delete from records where line = 3')
  await expect(open(folder)).rejects.toThrow('the records of flips.csv are not as they were imported')
})

test('a rejected row reaches the case as a gap', async () => {
  const opened = await open(scratch({ ...FILES, 'flips.csv': `${TABLE}soon,flip\n` }))
  expect(opened.case.notices).toContainEqual(expect.objectContaining({ kind: 'unread-records', lines: [4] }))
})

describe('where the database goes', () => {
  test('to --db, or nowhere', async () => {
    const [folder, elsewhere] = [scratch(FILES), scratch()]
    expect((await open(folder, { db: ':memory:' })).notes).toEqual([])
    await open(folder, { db: join(elsewhere, 'x.db') })
    expect([listing(folder), listing(elsewhere)]).toEqual([Object.keys(FILES).sort(), ['x.db']])
  })

  test('to memory, with a note, if the folder is read-only', async () => {
    const folder = scratch(FILES)
    chmodSync(folder, 0o555)
    const opened = await open(folder).finally(() => chmodSync(folder, 0o755))
    opened.recordRun(RUN)
    expect(opened.notes).toEqual([expect.stringContaining('read-only')])
    expect(listing(folder)).toEqual(Object.keys(FILES).sort())
  })

  test('never over an exhibit, even an empty one', async () => {
    const folder = scratch({ ...FILES, 'flips.csv': '' })
    await expect(open(folder, { db: join(folder, 'flips.csv') })).rejects.toThrow('is an exhibit')
  })

  test('a place that will not do is refused before the work, not after it', async () => {
    const folder = scratch({ ...FILES, 'lamp.yaml': 'machine: lamp.fsm', 'lamp.db': 'x'.repeat(600) })
    await expect(open(folder)).rejects.toThrow('not a case database')
    await expect(open(folder, { db: join(folder, 'absent/x.db') })).rejects.toThrow('its folder does not exist')
  })
})

test.each<[string, Record<string, string>, RegExp]>([
  ['case and machine', { 'lamp.yaml': `${CASE}titel: x\n`, 'lamp.fsm': `${MACHINE}init lot` }, /titel.*lamp\.fsm:4/s],
  [
    'machine and log',
    { 'lamp.yaml': CASE.replace('flips', 'flops'), 'lamp.fsm': 'machine' },
    /lamp\.fsm:1.*flops\.csv.*lamp\.yaml:3/s,
  ],
  [
    'a machine that is absent',
    { 'lamp.yaml': 'machine: lump.fsm' },
    /lump\.fsm: there is no such file.*lamp\.yaml:1:10/s,
  ],
  ['a machine without its ending', { 'lamp.yaml': 'machine: lamp' }, /fix: write `lamp\.fsm`/],
  ['a log that is a folder', { 'lamp.yaml': CASE.replace('flips.csv', '.') }, /it is a folder/],
  ['an event that is unknown', { 'flips.csv': TABLE.replace('flip', 'flop') }, /flop.*flips\.csv:2/s],
  [
    'a real log with no schema',
    { 'lamp.yaml': CASE.replace('csv', 'csv, year: 2024, zone: UTC'), 'flips.csv': syslog(2) },
    /add `schema:`/,
  ],
])('bad input is reported together and leaves no database: %s', async (_, changes, message) => {
  const folder = scratch({ ...FILES, ...changes })
  await expect(open(folder)).rejects.toThrow(message)
  expect(listing(folder)).toEqual(Object.keys(FILES).sort())
})

test('a case may be JSON, have any ending, or be UTF-16', async () => {
  const folder = scratch({
    ...FILES,
    'a.json': JSON.stringify({ title: 'A', machine: 'lamp.fsm' }, null, 2),
    'b.txt': Buffer.from('\ufeff# saved by Notepad\r\ntitle: B\r\nmachine: lamp.fsm\r\n', 'utf16le'),
  })
  expect((await open(folder, {}, 'a.json')).case.title).toBe('A')
  expect((await open(folder, {}, 'b.txt')).case.title).toBe('B')
  await expect(open(folder, {}, 'lamp.fsm')).rejects.toThrow('this is a machine')
})

test('a machine may come from the library, and an examiner from a file', async () => {
  const [name] = builtInMachines()
  const opened = await open(scratch({ 'lamp.yaml': `machine: ${name}\nexaminer: me.yaml`, 'me.yaml': 'name: A. Byte' }))
  expect(opened.inputs[1]).toMatchObject({ role: 'machine', path: `machines/${name}.fsm`, builtIn: true })
  expect(opened.examiner).toEqual({ name: 'A. Byte' })
})

test('a caller can confine a case to the files that it supplies, under other names', async () => {
  const sent = scratch({ 0: CASE, 1: MACHINE, 2: TABLE })
  const confinedTo = (...names: string[]) => ({
    locate: (path: string) =>
      names.includes(basename(path)) ? join(sent, `${names.indexOf(basename(path))}`) : undefined,
  })
  const opened = await open('nowhere', { db: ':memory:', files: confinedTo(...Object.keys(FILES)) })
  expect(opened.exhibits).toMatchObject([{ name: 'flips.csv', accepted: 2 }])
  const withheld = open(scratch(FILES), { db: ':memory:', files: confinedTo('lamp.yaml', 'lamp.fsm') })
  await expect(withheld).rejects.toThrow('flips.csv: it is not among the files that were supplied')
})

test('an exhibit that is written to during its import is refused', async () => {
  const folder = scratch(FILES)
  const onProgress = () => appendFileSync(join(folder, 'flips.csv'), '\n')
  await expect(open(folder, { onProgress })).rejects.toThrow('changed while it was being read')
})

test.each([
  ['examples/acme', /is a folder.*examples\/acme\/case\.yaml/s],
  ['evidence-schemas/sshd-syslog.yaml', /this is an evidence schema/],
])('%s, given as a case, is told for what it is', async (path, message) => {
  await expect(openCase(join(root, path), { db: ':memory:' })).rejects.toThrow(message)
})
