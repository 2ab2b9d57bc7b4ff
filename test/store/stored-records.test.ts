import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { IN_MEMORY } from '../../src/store/location.js'
import { Store } from '../../src/store/store.js'
import { scratch } from '../support/environment.js'
import { runs } from '../support/random-systems.js'
import { fileExhibit, madeUpExhibit, openStore, syslog } from './support.js'

const text = fc.oneof({ weight: 200, arbitrary: fc.string({ unit: 'binary' }) }, fc.constantFrom('},{', '"},{"'))
// A quarter of a million years either way, which is all that a date can be.
const instant = fc.bigInt(-(8n * 10n ** 21n), 8n * 10n ** 21n)
const interval = fc.record({ start: instant, end: instant })
const place = { line: fc.nat(), offset: fc.maxSafeNat(), raw: text }
const name = fc.oneof(text, fc.constantFrom('__proto__', 'constructor', '1'))
const record = fc.oneof(
  fc.record(
    { kind: fc.constant('rejected'), ...place, reason: text },
    { requiredKeys: ['kind', 'line', 'raw', 'reason'] },
  ),
  fc.record(
    {
      kind: fc.constant('accepted'),
      ...place,
      time: fc.option(interval),
      times: fc.dictionary(name, interval, { maxKeys: 3 }),
      fields: fc.dictionary(name, text, { maxKeys: 3 }),
      repeats: fc.nat(),
    },
    { requiredKeys: ['kind', 'line', 'raw', 'time', 'fields'] },
  ),
)

/** The made-up exhibit as a later command gets it: read back, and checked against its hash. */
const storedAgain = (store: Store) => store.importExhibit(madeUpExhibit([]))

test('any records come back as they went in, and match their hash', async () => {
  const property = fc.asyncProperty(fc.array(record, { maxLength: 140, size: 'max' }), async (records) => {
    const store = new Store(IN_MEMORY)
    const imported = await store.importExhibit(madeUpExhibit(records))
    expect([...imported.records]).toEqual(records)
    const stored = await storedAgain(store)
    expect([...stored.records]).toEqual(records)
    expect(stored.records.page(1, 5)).toEqual(records.slice(1, 6))
    expect(stored.records.rejected(1, 5)).toEqual(records.filter(({ kind }) => kind === 'rejected').slice(1, 6))
    store.close()
  })
  await fc.assert(property, runs(20))
})

test('half a surrogate pair, which UTF-8 cannot hold, does not look like tampering', async () => {
  const store = openStore(IN_MEMORY)
  await store.importExhibit(madeUpExhibit([{ kind: 'rejected', line: 1, raw: 'a\ud800\0b', reason: '\udc00' }]))
  expect([...(await storedAgain(store)).records]).toEqual([
    { kind: 'rejected', line: 1, raw: 'a\ufffd\0b', reason: '\ufffd' },
  ])
})

test('long records and short ones between them all come back, in order', async () => {
  const records = Array.from({ length: 600 }, (_, line) => ({
    kind: 'rejected' as const,
    line,
    raw: '\0"'.repeat(line % 250 < 3 ? 2 ** 20 : 1),
    reason: 'long',
  }))
  const store = openStore(IN_MEMORY)
  const imported = await store.importExhibit(madeUpExhibit(records))
  const lengths = (all: Iterable<{ line: number; raw: string }>) => [...all].map(({ line, raw }) => [line, raw.length])
  expect(lengths(imported.records)).toEqual(lengths(records))
  expect(lengths((await storedAgain(store)).records)).toEqual(lengths(records))
})

test('records are paged, found by line and searched, within their own exhibit', async () => {
  const folder = scratch({ 'a.log': syslog(5), 'b.log': `\n\n${syslog(21_000)}`, 'c.log': syslog(7) })
  const store = openStore(IN_MEMORY)
  for (const file of ['a.log', 'b.log', 'c.log']) await store.importExhibit(fileExhibit(join(folder, file)))
  const { records } = await store.importExhibit(fileExhibit(join(folder, 'b.log')))
  expect(records.page(-2, 3).map(({ line }) => line)).toEqual([3])
  expect(records.page(20_998, 10).map(({ line }) => line)).toEqual([21_001, 21_002])
  expect([1, 3, 500, 99_999].map((line) => records.positionOfLine(line))).toEqual([0, 0, 497, 21_000])
  expect(await records.search('MESSAGE 20500 ')).toBe(20_499)
  expect(await records.search('message 2 ', { from: 1 })).toBe(1)
  expect(await records.search('message 2 ', { from: 2 })).toBeUndefined()
  expect(await records.search('message 2 ', { backward: true })).toBe(1)
  expect(await records.search('message 2 ', { from: 1, backward: true })).toBe(1)
  expect(await records.search('message 2 ', { from: 0, backward: true })).toBeUndefined()
  expect(await records.search('%')).toBeUndefined()
  await expect(records.search('x', { signal: AbortSignal.abort() })).rejects.toThrow('aborted')
})
