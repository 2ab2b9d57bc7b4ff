import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { openExhibit } from '../../src/importers/exhibit.js'
import { FORMAT_NAMES } from '../../src/importers/registry.js'
import { scratch } from '../support/environment.js'
import { EXHIBITS, eventXml, OPTIONS } from './support/exhibits.js'
import { lines, read } from './support/read.js'

const SAVED_AS: Record<string, (text: string) => string | Buffer> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16 with CRLF': (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE with no mark': (text) => iconv.encode(text, 'utf-16be'),
  'a Windows code page': (text) => iconv.encode(text, 'windows-1252'),
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no last line end': (text) => text.trimEnd(),
}

test('there is a fixture for every format', () => {
  expect([...new Set(Object.values(EXHIBITS).map(({ format }) => format))].sort()).toEqual(FORMAT_NAMES)
})

describe.for(Object.entries(EXHIBITS))('%s', ([, { format, content, stamps, fields }]) => {
  test('is recognised and read, packed or not', async () => {
    const result = await read(content, OPTIONS)
    expect(result).toMatchObject({ format, stamps, rejections: [], notices: '' })
    expect(result.fields[0]).toMatchObject(fields)
    expect((await read(gzipSync(content), OPTIONS)).records).toEqual(result.records)
  })

  if (typeof content !== 'string') return
  test('reads the same however it was saved', async () => {
    const withoutLines = (all: object[]) => all.map((one) => ({ ...one, repeat_of: undefined }))
    const expected = withoutLines((await read(content, OPTIONS)).fields)
    for (const [name, save] of Object.entries(SAVED_AS)) {
      const result = await read(save(content), OPTIONS)
      expect([result.format, result.stamps, withoutLines(result.fields), result.rejections], name).toEqual([
        format,
        stamps,
        expected,
        [],
      ])
    }
  })
})

test.for([
  'traditional syslog',
  'a journald export with a binary field',
  'event XML',
  'a USN journal',
  'CloudTrail files, joined',
  'Timesketch CSV',
])('records that cross the boundaries of chunks are whole: %s', async (name) => {
  const { content, stamps } = EXHIBITS[name]
  const copies = Math.ceil(200_000 / content.length)
  const part = Buffer.concat([Buffer.from(content), Buffer.from(name.includes('export') ? '\n' : '')])
  const result = await read(Buffer.concat(Array(copies).fill(part)), OPTIONS)
  expect(result.summary).toMatchObject({ accepted: copies * stamps.length, rejected: 0 })
  expect(new Set(result.records.map(({ raw }) => raw)).size).toBeLessThanOrEqual(stamps.length)
})

test('progress reaches the size of the file', async () => {
  const content = 'Mar  1 10:00:00 elm sshd[412]: hello\n'.repeat(10_000)
  const exhibit = await openExhibit(join(scratch({ log: content }), 'log'), OPTIONS)
  const positions = []
  for await (const _ of exhibit.batches()) positions.push(exhibit.bytesRead())
  expect(positions[0]).toBeLessThan(content.length / 2)
  expect([positions.at(-1), exhibit.size]).toEqual([content.length, content.length])
})

test('a case, a machine and prose are no logs', async () => {
  const files = {
    'case.yaml': 'machine: door.fsm\nevidence:\n  - id: a\n    log: [a, time, b]\n',
    'case.json': '{"machine": "door.fsm", "evidence": [{"id": "time"}]}',
    'door.fsm': 'machine Door\nvar open: bool\nevent shut when open { open := false }\n',
    'app.log': '2024-03-01 10:00:00 INFO started\n',
  }
  const folder = scratch(files)
  for (const name of Object.keys(files)) {
    await expect(openExhibit(join(folder, name)), name).rejects.toThrow('the format of this file is not recognised')
  }
})

test('a log that quotes another format is not taken for it', async () => {
  const quoting = [
    'Mar  1 10:00:00 elm app[1]: id,time,event,x',
    `Mar  1 10:00:00 elm app[1]: <a>${eventXml(1)}`,
    'Mar  1 10:00:00 elm app[1]: hello',
  ]
  expect((await read(lines(...quoting), OPTIONS)).format).toBe('syslog')
})

describe('refusals', () => {
  test.for([
    ['', {}, /is empty/],
    ['PK\u0003\u0004', {}, /ZIP archive or a spreadsheet/],
    ['LPKSHHRH', {}, /journalctl --file/],
    ['a,b\n1,2\n', {}, /not recognised.*--time-column/s],
    ['a,b\n1,2\n', { timeColumn: 'when' }, /no column or field is named "when"/],
    ['a,b\n1,2\n', { format: 'sislog' }, /did you mean `syslog`/],
    ['a,b\n1,2\n', { format: 'event-table' }, /no header row names the columns time and event/],
    ['a,b\n1,2\n', { format: 'evtx' }, /header of an .evtx file is missing/],
    ['time,event\n', { encoding: 'klingon' }, /no encoding is named/],
    ['time,event,Time\n', {}, /two columns are named time/],
  ] as const)('%j with %j', async ([content, options, message]) => {
    await expect(read(content, options)).rejects.toThrow(message)
  })

  test('a missing file, and a folder', async () => {
    await expect(openExhibit(join(scratch(), 'none'))).rejects.toThrow(/no such file/)
    await expect(openExhibit(scratch())).rejects.toThrow(/it is a folder/)
  })

  test('gzip that is cut short', async () => {
    await expect(read(gzipSync(EXHIBITS.auditd.content).subarray(0, -20))).rejects.toThrow(/damaged or cut short/)
  })

  test('gzip with more after its padding', async () => {
    const padded = Buffer.concat([gzipSync(EXHIBITS.auditd.content), Buffer.alloc(200_000)])
    expect((await read(padded, OPTIONS)).stamps).toEqual(EXHIBITS.auditd.stamps)
    await expect(read(Buffer.concat([padded, padded]))).rejects.toThrow(/gzip data end at byte.*goes on/)
  })
})

describe('limits', () => {
  const long = 'x'.repeat(9 * 2 ** 20)
  test.for([
    ['syslog', long],
    ['syslog', `2024-03-01T10:00:00Z elm app: a\n${' more\n'.repeat(2 ** 21)}`],
    ['event-table', `time,event\n,"${long.replace(/x{1000}/g, '$&\n')}`],
    ['cloudtrail', `{"Records":[{"a":"${long}`],
    ['winevt-xml', `<Event >${long}`],
    ['xes', `<log><event>${long}`],
    ['journald', `MESSAGE=${long}`],
  ])('a record that never ends: %s', async ([format, content]) => {
    await expect(read(content, { format })).rejects.toThrow(/longer than the limit of 8,388,608 characters/)
  })

  test('a file that unpacks without end', async () => {
    const bomb = Buffer.concat(Array(80).fill(gzipSync(Buffer.alloc(2 ** 20))))
    await expect(read(bomb)).rejects.toThrow(/limit of 200 times its size/)
  })

  test('such a file is refused before any of its records is read', async () => {
    const bomb = Buffer.concat(Array(80).fill(gzipSync('Mar  1 10:00:00 elm cron[1]: run\n'.repeat(2 ** 15))))
    await expect(openExhibit(join(scratch({ bomb }), 'bomb'), OPTIONS)).rejects.toThrow(/limit of 200 times its size/)
  })

  test('deep nesting', async () => {
    const tooDeep = /deeper than the limit of 100 levels/
    const json = await read(`{"time":1709287200,"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}`)
    expect(json.rejections[0]).toMatch(tooDeep)
    expect((await read(eventXml(1, undefined, '<a>'.repeat(20_000)))).rejections[0]).toMatch(tooDeep)
    await expect(read(`<log xes.version="1">${'<list>'.repeat(200)}`)).rejects.toThrow(tooDeep)
  })

  test('XML entities are never resolved', async () => {
    const secret = join(scratch({ secret: 'hidden text' }), 'secret')
    const doctype = `<!DOCTYPE a [<!ENTITY inner "hidden text"><!ENTITY outer SYSTEM "file://${secret}">]>`
    const result = await read(lines(doctype, eventXml(1, undefined, '&inner;'), eventXml(2, undefined, '&outer;')))
    expect(result.rejections).toEqual([2, 3].map((line) => `${line}: not well-formed XML: undefined entity`))
    await expect(read(`${doctype}<log xes.version="1"><event>&outer;</event></log>`)).rejects.toThrow(
      /undefined entity/,
    )
  })
})
