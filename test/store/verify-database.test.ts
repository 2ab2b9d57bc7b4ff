import { createHash } from 'node:crypto'
import { appendFileSync, chmodSync, copyFileSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { VERSION } from '../../src/base/installation.js'
import { Store } from '../../src/store/store.js'
import { verifyDatabase } from '../../src/store/verify-database.js'
import { root as projectRoot, scratch } from '../support/environment.js'
import { caseText, fileExhibit, syslog, tamper } from './support.js'

async function worked() {
  const root = scratch({ 'case/app.log': `${syslog(300)}not a record\n` })
  const [db, log] = [join(root, 'case/case.db'), join(root, 'case/app.log')]
  const store = new Store(db)
  const exhibit = await store.importExhibit(fileExhibit(log))
  store.recordRun(
    { text: caseText(), exhibits: [exhibit.id] },
    { command: 'reconstruct', result: { consistent: true }, findings: [{ name: 'idle', key: 'k', value: 'refuted' }] },
  )
  const head = store.head()
  store.close()
  return { root, db, log, head }
}

const messages = async (db: string, head?: string) =>
  (await verifyDatabase(db, { head })).discrepancies.map(({ message }) => message)

test('an untouched database verifies, read-only or moved with its folder, and is not written to', async () => {
  const { root, db, head } = await worked()
  const before = readFileSync(db)
  chmodSync(db, 0o444)
  renameSync(join(root, 'case'), join(root, 'moved'))
  const moved = join(root, 'moved/case.db')
  const verification = await verifyDatabase(moved, { head })
  expect(verification).toMatchObject({ discrepancies: [], head, exhibits: [{ name: 'app.log', onDisk: 'intact' }] })
  expect(verification.entries.map(({ kind, toolVersion }) => [kind, toolVersion])).toEqual(
    ['import', 'case', 'run'].map((kind) => [kind, VERSION]),
  )
  expect(readFileSync(moved).equals(before)).toBe(true)
})

test.each([
  ["update statements set text = 'always: true'", 'the hypothesis statement `idle`, stored by entry 2, was changed'],
  [
    "update sources set text = '' where role = 'machine'",
    'the text of the machine m.fsm, stored by entry 2, was changed',
  ],
  [`update findings set value = '"necessary"'`, 'the finding `idle`, stored by entry 3, was changed'],
  ['delete from findings', 'the finding `idle`, stored by entry 3, was deleted'],
  [
    'insert into statements select entry, 1, role, id, text from statements',
    'the hypothesis statement `idle` is there, but no entry of the audit log stored it',
  ],
  [
    "update records set raw = 'x' where line in (7, 280)",
    'the stored records of app.log were changed: they differ from the file at lines 7 and 280',
  ],
  [
    'delete from records where line = 9',
    'the stored records of app.log were changed: there are 300 in place of 301, and they differ from the file at line 9',
  ],
  ["insert into records (exhibit, line, raw) values (1, 5, '')", 'there are 302 in place of 301'],
  ["insert into records (exhibit, line, raw) values (8, 5, '')", 'no exhibit accounts for 1 record'],
  ["update audit_log set time = '1999' where id = 2", 'entry 2 of the audit log was changed'],
  ['drop table findings', 'no such table: findings'],
])('%s', async (sql, message) => {
  const { db } = await worked()
  tamper(db, sql)
  expect(await messages(db)).toEqual([expect.stringContaining(message)])
})

test('a change to any column of any table is found, and so is the loss of a first or last row', async () => {
  const { root, db } = await worked()
  const database = new Database(db)
  const tables = database.prepare("select name from sqlite_schema where type = 'table'").pluck().all()
  const changes = tables.flatMap((table) =>
    ['min', 'max'].flatMap((end) => {
      const row = `where rowid = (select ${end}(rowid) from ${table})`
      const updates = database.pragma(`table_info(${table})`).map(({ name, type }) => {
        const other = type === 'TEXT' ? `coalesce("${name}", '') || ' '` : `coalesce("${name}", 0) + 1000`
        return `update ${table} set "${name}" = ${other} ${row}`
      })
      return [...updates, `delete from ${table} ${row}`]
    }),
  )
  database.close()
  expect(tables).toHaveLength(7)
  const copy = join(root, 'case/copy.db')
  for (const change of changes) {
    copyFileSync(db, copy)
    tamper(copy, change)
    expect(await messages(copy), change).not.toEqual([])
  }
})

test('a chain that was cut short cleanly shows only against a head kept elsewhere', async () => {
  const { db, head } = await worked()
  tamper(db, 'delete from audit_log where id = 3; delete from runs; delete from findings')
  expect(await messages(db)).toEqual([])
  expect(await messages(db, head)).toEqual([expect.stringContaining('does not pass through the head')])
})

test('an exhibit that changed or went missing is named', async () => {
  const { db, log } = await worked()
  appendFileSync(log, '\n')
  expect(await messages(db)).toEqual([`the exhibit app.log has changed since it was imported, at ${log}`])
  rmSync(log)
  expect(await messages(db)).toEqual([`the exhibit app.log is missing or cannot be read, at ${log}`])
})

test('a database that is absent is not made', async () => {
  const db = join(scratch(), 'absent.db')
  await expect(verifyDatabase(db)).rejects.toThrow('there is no such file')
  expect(existsSync(db)).toBe(false)
})

test("the first release's hashes can be made from the manual's description alone", () => {
  const database = new Database(join(projectRoot, 'test/fixtures/releases/0.1.0/case.db'), { readonly: true })
  onTestFinished(() => void database.close())
  const digest = (data) => createHash('sha256').update(data).digest()
  const hashOf = (table, row) => {
    const names = Object.keys(row).filter((name) => row[name] !== null)
    return digest(JSON.stringify([table, names.sort().map((name) => [name, row[name]])])).toString('hex')
  }
  const entries = database.prepare('select * from audit_log').all()
  expect(entries.map(({ hash, ...rest }) => hashOf('audit_log', rest))).toEqual(entries.map(({ hash }) => hash))

  const columns = `line, byte_offset, repeats, start_second, start_nanosecond, end_second, end_nanosecond,
    raw, fields, times, rejection`
  const exhibits = database.prepare('select * from exhibits').all()
  expect(exhibits).toHaveLength(4)
  for (const exhibit of exhibits) {
    expect(entries[exhibit.entry - 1].seals).toContain(hashOf('exhibits', exhibit))
    const values = database.prepare(`select ${columns} from records where exhibit = ?`).raw().all(exhibit.entry).flat()
    const numbers = Buffer.alloc(8 * values.length)
    for (const [i, value] of values.entries()) numbers.writeDoubleLE(value?.length ?? value ?? Infinity, 8 * i)
    const texts = values.filter((value) => typeof value === 'string').join('')
    expect(digest(Buffer.concat([digest(numbers), digest(texts)])).toString('hex')).toBe(exhibit.records_sha256)
  }
})
