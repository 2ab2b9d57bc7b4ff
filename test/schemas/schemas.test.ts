import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readSchema } from '../../src/schemas/schema-file.js'
import { openCase } from '../../src/workspace/open-case.js'
import { authLog, brief, gapsIn, noticeKinds } from '../gaps/support.js'
import { scratch } from '../support/environment.js'

const MACHINE = `machine Parcel
type Van = Red | Blue
var loaded: bool = false
event load(van: Van) when not loaded { loaded := true }
event deliver when loaded { loaded := false }`

const HEAD = 'title: Scans\nmachine: parcel.fsm\nformats: csv\n'

/** A case with one table of scans, whose rows are a minute apart. */
function scans(schema: string, rows: string[], more = '') {
  return {
    'case.yaml': `machine: parcel.fsm\nevidence: [{ id: scans, log: scans.csv, schema: s.yaml, time_column: at${more} }]`,
    'parcel.fsm': MACHINE,
    's.yaml': HEAD + schema,
    'scans.csv': `at,parcel,what\n${rows.map((row, i) => `2024-06-03T08:0${i}:00Z,${row}\n`).join('')}`,
  }
}

async function opened(files: Record<string, string>) {
  const open = await openCase(join(scratch(files), Object.keys(files)[0]), { db: ':memory:' })
  open.close()
  return open
}

const RULES = `rules:
  - { when: { what: { matches: '^onto (?P<van>.+)' } }, event: 'load({van})' }
  - { when: { what: delivered }, event: deliver }
  - { when: { what: weighed }, ignore: It changes nothing. }`

test('a schema without a key gives a plain log, with values from the records in its events', async () => {
  const {
    case: examined,
    splits,
    logs,
  } = await opened(scans(RULES, ['a,onto Blue', 'a,weighed', 'a,lost', 'a,delivered']))
  expect(splits).toEqual([])
  expect(examined.evidence[0].form).toMatchObject({
    entries: [
      { holds: { text: 'load(Blue)' }, line: 2 },
      { holds: { text: 'deliver' }, line: 5 },
    ],
  })
  expect(logs[0]).toMatchObject({ mapped: 2, ignored: 1, unmappedKinds: [{ kind: 'what lost', count: 1, line: 4 }] })
})

test('a key splits the log, equal subjects form one group, and records without the key are counted', async () => {
  const rows = ['a,onto Red', 'b,onto Red', 'c,onto Blue', ',delivered', 'a,delivered', 'b,delivered']
  const { splits, logs } = await opened(scans(`key: parcel\n${RULES}`, rows))
  const groups = splits[0].groups.map(({ subjects }) => subjects.map(({ key, lines }) => `${key} at ${lines}`))
  expect(groups).toEqual([['a at 2,6', 'b at 3,7'], ['c at 4']])
  expect(logs[0].unmapped).toBe(1)
})

test("gaps works on a user's own schema", async () => {
  const report = await gapsIn(scans(`key: parcel\n${RULES}`, ['a,delivered', 'b,delivered', 'a,delivered']))
  expect(brief(report)).toEqual(['missing load(Red),load(Blue) of a at 2,4'])
  expect(report.findings[0].schema).toBe('s')
})

test("the case's own terms for a log outrank the schema's", async () => {
  const twice = (more: string) => gapsIn(scans(RULES, ['a,delivered', 'a,delivered'], more))
  expect((await twice('')).findings).toHaveLength(1)
  expect((await twice(', complete: false')).findings).toEqual([])
  expect((await twice(', covers: deliver')).findings).toEqual([])
  const narrowed = await twice(', from: 2024-06-03T08:00:30Z')
  expect([narrowed.findings, noticeKinds(narrowed)]).toEqual([[], ['outside-span']])
})

test('a repeat line is unfolded, with no time of its own for each repeat', async () => {
  const repeat = '09:05 41 message repeated 3 times: [ Failed password for ann from 192.0.2.1 port 5000 ssh2]'
  const { splits } = await opened({ 'auth.log': authLog('09:00 41 failed', repeat) })
  const { entries } = splits[0].groups[0].case.evidence[0].form
  const seconds = entries.map(({ stamp }) => Number((stamp.end - stamp.start) / 1_000_000_000n))
  expect(seconds).toEqual([1, 301, 301, 301])
})

test('stamps become ranks, and those within the tolerance share one', async () => {
  const body = '0|/a|5|r/rrw-------|0|0|1|0|1700000500|1700000001|1700000000\n'
  const { splits } = await opened({ 'files.body': body })
  expect(splits[0].groups[0].case.evidence[0].form).toMatchObject({
    kind: 'finally',
    holds: { text: 'born == 0 and modified == 1 and changed == 0' },
  })
})

describe('bad input', () => {
  test.each([
    ['rules: [{ evnt: load }]', /s.yaml:4:11.*did you mean `event`/s],
    ['rules: [{ event: load, ignore: no }]', /exactly one of/],
    ["rules: [{ when: { a: { matches: '(?=x)' } }, event: load }]", /s.yaml:4:33.*RE2/s],
    ['rules: [{ when: { a: {} }, event: load }]', /nothing is asked/],
    ['rules: [{ event: load }]\nlasts: { holds: loaded, at_most: soon }', /`soon` is no length of time/],
    ['rules: [{ event: load }]\nmarks: [{ when: { a: b }, effect: restart }]', /give the schema a `key`/],
  ])('%s', (text, message) => {
    expect(() => readSchema({ file: 's.yaml', text: HEAD + text })).toThrow(message)
  })

  test.each([
    ['rules: [{ event: lode }]', 'a,x', /s.yaml:4:18.*load/s],
    ['rules: [{ event: load }]\nlasts: { holds: load, at_most: 1s }', 'a,x', /only a state can last/],
    ['rules: [{ event: load }]\ncovers: deliver', 'a,x', /does not cover this event/],
    [RULES, 'a,onto Green', /Green.*scans.csv:2 makes this `load\(Green\)`/s],
    [RULES, 'a,onto Red) or (true', /no name or number.*scans.csv:2/s],
  ])('%s, with %s', async (schema, row, message) => {
    await expect(opened(scans(schema, [row]))).rejects.toThrow(message)
  })

  test('a schema for another format, or of a mistyped name', async () => {
    const naming = (schema: string) =>
      opened({
        'case.yaml': `machine: sshd\nevidence: [{ id: a, log: auth.log, schema: ${schema} }]`,
        'auth.log': authLog(),
      })
    await expect(naming('windows-logon')).rejects.toThrow(/auth.log is read as syslog/)
    await expect(naming('sshd-sislog')).rejects.toThrow(/did you mean `sshd-syslog`/)
  })
})

describe('a slip in a schema does not silently change the evidence', () => {
  const rows = ['a,onto Blue', 'a,delivered']

  test('a field in another case is found, and any other that no record has is named', async () => {
    const misspelt = (name: string) => opened(scans(RULES.replace('{ what: delivered', `{ ${name}: delivered`), rows))
    expect((await misspelt('What')).logs[0]).toMatchObject({ mapped: 2, unmapped: 0 })
    expect((await misspelt('action')).case.notices).toMatchObject([
      { kind: 'unmapped-records', lines: [3], message: expect.stringMatching(/maps 1 record.*the field `action`/) },
    ])
    expect((await opened(scans(RULES, rows))).case.notices).toEqual([])
  })

  test("an event that the case's or the schema's `covers` leaves out is refused", async () => {
    await expect(opened(scans(RULES, rows, ', covers: load'))).rejects.toThrow(/scans.csv:3 records `deliver`/)
    await expect(opened(scans(`covers: deliver or load(Red)\n${RULES}`, rows))).rejects.toThrow(
      /scans.csv:2 records `load\(Blue\)`, which the schema's `covers` leaves out/,
    )
  })

  test('a field with a space in its name fills a placeholder, and one that is absent gets a suggestion', async () => {
    const withField = (name: string) => {
      const files = scans(`rules: [{ event: 'load({${name}})' }]`, ['a,Red'])
      return opened({ ...files, 'scans.csv': files['scans.csv'].replace('what', 'Which Van') })
    }
    expect((await withField('Which Van')).case.evidence[0].form).toMatchObject({
      entries: [{ holds: { text: 'load(Red)' } }],
    })
    expect((await withField('which_van')).logs[0].mapped).toBe(1)
    await expect(withField('Wich Van')).rejects.toThrow(/empty or absent.*did you mean `Which Van`/s)
  })

  test('a name that could mean either of two fields is refused', async () => {
    const files = scans(RULES, ['delivered,weighed'])
    const twins = { ...files, 'scans.csv': files['scans.csv'].replace('parcel,what', 'What,WHAT') }
    await expect(opened(twins)).rejects.toThrow('`what`, which could mean What or WHAT')
  })

  test('a zone that does not exist is shown in the case', async () => {
    await expect(opened(scans(RULES, rows, ', zone: Stockholm'))).rejects.toThrow(/one time zone\n.*case.yaml:2/)
  })
})

test('nothing precedes a log that was kept from the start', async () => {
  expect(brief(await gapsIn(scans(RULES, ['a,delivered'])))).toEqual([])
  expect(brief(await gapsIn(scans(`from_the_start: true\n${RULES}`, ['a,delivered'])))).toEqual([
    'missing load(Red),load(Blue) of null at 2',
  ])
})
