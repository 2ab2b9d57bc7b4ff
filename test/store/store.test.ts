import { appendFileSync, chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../src/base/diagnostic.js'
import { Connection } from '../../src/store/connection.js'
import { importExhibit } from '../../src/store/exhibits.js'
import { IN_MEMORY } from '../../src/store/location.js'
import { recordRun } from '../../src/store/runs.js'
import { Store } from '../../src/store/store.js'
import { verifyDatabase } from '../../src/store/verify-database.js'
import { scratch } from '../support/environment.js'
import { caseText, fileExhibit, openStore, syslog, tamper, UTC_2024 } from './support.js'

function place(lines = 3) {
  const folder = scratch({ 'app.log': syslog(lines) })
  return { folder, db: join(folder, 'case.db'), log: join(folder, 'app.log') }
}

const runOf = (store: Store, text = caseText()) =>
  store.recordRun({ text, exhibits: [] }, { command: 'count', result: null, findings: [] })

const kinds = async (db: string) => (await verifyDatabase(db)).entries.map(({ kind }) => kind)

describe('importing', () => {
  test('the same bytes with the same options change nothing', async () => {
    const { db, log } = place()
    const first = await openStore(db).importExhibit(fileExhibit(log))
    const before = readFileSync(db)
    const again = await openStore(db).importExhibit(fileExhibit(log, { zone: 'UTC', year: 2024 }))
    expect([first.outcome.kind, again.outcome.kind, again.id]).toEqual(['imported', 'unchanged', first.id])
    expect([...again.records]).toEqual([...first.records])
    expect(readFileSync(db).equals(before)).toBe(true)
  })

  test('other options and other bytes are amendments, and the earlier readings stay', async () => {
    const { db, log } = place()
    const store = openStore(db)
    const first = await store.importExhibit(fileExhibit(log))
    const corrected = await store.importExhibit(fileExhibit(log, { ...UTC_2024, zone: 'Europe/Berlin' }))
    appendFileSync(log, syslog(1))
    const grown = await store.importExhibit(fileExhibit(log))
    expect(corrected.outcome).toEqual({ kind: 'amended', cause: 'options' })
    expect(grown.outcome).toEqual({ kind: 'amended', cause: 'bytes' })
    expect(Number(first.earliest) - Number(corrected.earliest)).toBe(3600e9)
    expect([first, corrected, grown].map(({ records }) => [...records].length)).toEqual([3, 3, 4])
    const { discrepancies, exhibits } = await verifyDatabase(db)
    expect(discrepancies).toEqual([])
    expect(exhibits.map(({ onDisk }) => onDisk)).toEqual(['replaced', 'replaced', 'intact'])
    expect(await kinds(db)).toEqual(['import', 'amendment', 'amendment'])
  })

  test('an import that fails part of the way keeps nothing', async () => {
    const { db, log } = place(500)
    const store = openStore(db)
    const exhibit = fileExhibit(log)
    const reading = await exhibit.read()
    async function* batches() {
      yield* reading.batches()
      throw new Error('cut short')
    }
    await expect(store.importExhibit({ ...exhibit, read: async () => ({ ...reading, batches }) })).rejects.toThrow(
      'cut',
    )
    expect(await verifyDatabase(db)).toMatchObject({ discrepancies: [], entries: [] })
    expect((await store.importExhibit(exhibit)).read).toBe(500)
  })
})

describe('cases and runs', () => {
  test('a case is stored once, and again when it changes or changes back', async () => {
    const { db } = place()
    const store = openStore(db)
    const ids = [caseText(), caseText(), caseText('always: true'), caseText()].map(
      (text) => store.run(runOf(store, text))?.caseText,
    )
    expect(ids).toEqual([1, 1, 4, 6])
    expect(store.caseText(4)).toEqual(caseText('always: true'))
    expect(await kinds(db)).toEqual(['case', 'run', 'run', 'amendment', 'run', 'amendment', 'run'])
  })

  test('runs come back as they were given, and a key finds its latest finding', () => {
    const store = openStore(IN_MEMORY)
    const basis = { text: caseText(), exhibits: [] }
    const many = Array.from({ length: 1200 }, (_, i) => ({ name: `h${i}`, key: `k${i}`, value: { verdict: i } }))
    const first = { command: 'reconstruct', options: { subject: '41' }, result: { consistent: true }, findings: many }
    const second = {
      command: 'count',
      result: "'); drop table runs; --",
      findings: [
        { name: 'h7', key: 'k7', value: 'new' },
        { name: 'unkeyed', value: null },
      ],
    }
    const ids = [store.recordRun(basis, first), store.recordRun(basis, second)]
    expect(store.runs().map(({ id, command }) => [id, command])).toEqual([
      [ids[0], 'reconstruct'],
      [ids[1], 'count'],
    ])
    expect(ids.map((id) => store.run(id))).toEqual(
      [first, second].map((run, i) => ({ id: ids[i], caseText: 1, exhibits: [], options: {}, ...run })),
    )
    const found = store.findingsByKey([...many.map(({ key }) => key), 'absent'])
    expect(found.size).toBe(1200)
    expect(found.get('k7')).toMatchObject({ run: ids[1], value: 'new' })
    expect(found.get('k1199')).toMatchObject({ run: ids[0], value: { verdict: 1199 } })
  })

  test('what was altered is refused, and never handed on', async () => {
    const { db, log } = place()
    const store = openStore(db)
    await store.importExhibit(fileExhibit(log))
    const findings = [{ name: 'idle', key: 'k', value: 'refuted' }]
    store.recordRun({ text: caseText(), exhibits: [] }, { command: 'c', result: 0, findings })
    tamper(db, `update findings set value = '"necessary"'; update records set start_second = 0 where line = 2`)
    expect(() => store.findingsByKey(['k'])).toThrow('the finding `idle` is not as it was stored')
    const { records } = await store.importExhibit(fileExhibit(log))
    expect(() => [...records]).toThrow('the records of app.log are not as they were imported')
    tamper(db, 'update exhibits set accepted = 1')
    await expect(store.importExhibit(fileExhibit(log))).rejects.toThrow('has been altered')
  })
})

describe('a database that cannot be used is refused by name, and left as it was', () => {
  const made = (db: string) => openStore(db).head()
  test.each<[string, (db: string) => void, string]>([
    ['text', (db) => writeFileSync(db, syslog(100)), 'not a case database'],
    ['one byte', (db) => writeFileSync(db, 'x'), 'not a case database'],
    ['foreign', (db) => tamper(db, 'create table contacts (name)'), 'another program'],
    ['newer', (db) => [made(db), tamper(db, 'pragma user_version = 99')], 'newer format 99'],
    ['cut short', (db) => [made(db), writeFileSync(db, readFileSync(db).subarray(0, 5000))], 'corrupt'],
    ['overwritten', (db) => [made(db), writeFileSync(db, readFileSync(db).fill(0xab, 100))], 'corrupt'],
    ['a table dropped', (db) => [made(db), tamper(db, 'drop table sources')], 'corrupt'],
    ['read-only', (db) => [made(db), chmodSync(db, 0o444)], 'read-only'],
  ])('%s', (_, spoil, cause) => {
    const { db } = place()
    spoil(db)
    const before = readFileSync(db)
    const use = () => runOf(openStore(db))
    expect(use).toThrow(InputError)
    expect(use).toThrow(new RegExp(`${cause}.*\\n${db}`))
    expect(readFileSync(db).equals(before)).toBe(true)
  })

  test('locked', () => {
    const { db } = place()
    made(db)
    const other = new Database(db).exec('begin immediate')
    expect(() => new Store(db)).toThrow(`locked by another process\n${db}`)
    other.close()
  })

  test('a folder, or in a folder that is absent', () => {
    const { folder } = place()
    expect(() => new Store(folder)).toThrow('this is a folder')
    expect(() => new Store(join(folder, 'absent/case.db'))).toThrow('its folder does not exist')
  })
})

test('a full disk is named, and the database stays whole', async () => {
  const { db, log } = place(3000)
  const connection = new Connection(db, 'write')
  connection.use((sqlite) => sqlite.pragma('max_page_count = 40'))
  await expect(importExhibit(connection, fileExhibit(log))).rejects.toThrow(`the disk is full\n${db}`)
  const findings = Array.from({ length: 900 }, (_, i) => ({ name: `h${i}`, value: 'x'.repeat(200) }))
  const run = { command: 'reconstruct', result: null, findings }
  expect(() => recordRun(connection, { text: caseText(), exhibits: [] }, run)).toThrow('the disk is full')
  connection.close()
  expect(await verifyDatabase(db)).toMatchObject({ discrepancies: [], entries: [] })
})

test('abandoning removes a database only if it is new and nobody else has written to it', async () => {
  const { db, log } = place()
  const alone = new Store(db)
  await alone.importExhibit(fileExhibit(log))
  alone.abandon()
  expect(existsSync(db)).toBe(false)
  const shared = new Store(db)
  shared.head()
  runOf(openStore(db))
  shared.abandon()
  new Store(db).abandon()
  expect(await kinds(db)).toEqual(['case', 'run'])
})
