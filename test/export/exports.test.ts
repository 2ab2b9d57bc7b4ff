import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { instance } from '@viz-js/viz'
import { parse } from 'csv-parse/sync'
import { SaxesParser } from 'saxes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { examine } from '../../src/analysis/examination.js'
import { exportCase } from '../../src/export/export-case.js'
import { timesketchRows } from '../../src/export/timelines/tables.js'
import { authLog } from '../gaps/support.js'
import { awkwardCase, example, known, MARKUP, UNSEEN } from '../report/support.js'
import { retrodict, scratch } from '../support/environment.js'

async function exported(path, format, options = {}, opening = {}) {
  const done = await examine(path, { db: ':memory:', threads: 1, ...opening }, (examination) =>
    exportCase(examination, format, options),
  )
  return { ...done, text: Buffer.from(done.content).toString() }
}

const jsonLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
const csvRows = (text) => parse(text, { columns: true })

const timesketchEvent = z.object({
  message: z.string().min(1),
  datetime: z.iso.datetime({ offset: true }).regex(/\+00:00$/),
  timestamp_desc: z.string().regex(/^(Recorded|Inferred)/),
})

test.for([
  ['timesketch-csv', csvRows],
  ['timesketch-jsonl', jsonLines],
])('%s: each row has the three fields that Timesketch demands', async ([format, rowsOf]) => {
  const rows = rowsOf((await exported(example('office'), format)).text)
  z.array(timesketchEvent).parse(rows)
  expect(rows.filter(({ kind }) => kind === 'recorded')).toHaveLength(6)
  expect(
    rows.filter(({ kind }) => kind === 'inferred').map((row) => [row.event, row.timestamp_desc, row.datetime]),
  ).toEqual([
    ['copy(Ann)', 'Inferred: no earlier than', '2024-05-06T09:05:00.000000+00:00'],
    ['copy(Ann)', 'Inferred: before', '2024-05-06T09:30:01.000000+00:00'],
  ])
})

test('Timesketch gets no invented time: what is undated is left out and counted, and bounds round outward', async () => {
  expect(await exported(example('acme'), 'timesketch-jsonl')).toMatchObject({
    text: '',
    notes: [expect.stringContaining('left out 3 entries')],
  })
  const time = '2024-12-31T23:59:59.9999995Z'
  expect(timesketchRows({ kind: 'inferred', earliest: time, latest: time }).map(({ datetime }) => datetime)).toEqual([
    '2024-12-31T23:59:59.999999+00:00',
    '2025-01-01T00:00:00.000000+00:00',
  ])
})

test('CSV holds the verdicts, the gaps and every record, and no formula', async () => {
  const { text } = await exported(awkwardCase({ cut: true }), 'csv')
  const rows = csvRows(text)
  expect(rows.map(({ kind }) => kind)).toEqual(['verdict', 'missing', ...Array(5).fill('recorded')])
  expect(rows[0]).toMatchObject({ verdict: 'vacuous', message: expect.stringContaining(`'=1+1 ${MARKUP}`) })
  expect(rows[2]).toMatchObject({ file: 'door.csv', line: '2', event: 'enter(Ben)', stamp: '2024-05-06T09:31:00Z' })
  expect(text).not.toMatch(/\u202e|[^\P{Cc}\r\n]/u)
  const jsonl = (await exported(awkwardCase(), 'timesketch-jsonl')).text
  expect(jsonl).not.toMatch(/\u202e|[^\P{Cc}\n]/u)
  expect(jsonLines(jsonl).find(({ line }) => line === 2).message).toContain(UNSEEN)
})

test("a record keeps its own stamp beside the time that its log's clock implies, in a split log too", async () => {
  const door = csvRows((await exported(example('two-clocks'), 'csv')).text).find((row) => row.evidence === 'door')
  expect(Date.parse(door.stamp) - Date.parse(door.earliest)).toBe(13 * 60_000)
  const rows = csvRows((await exported(example('sshd'), 'csv')).text).filter(({ kind }) => kind === 'recorded')
  const lines = readFileSync(join(dirname(example('sshd')), 'auth.log'), 'utf8')
    .trimEnd()
    .split('\n')
  expect(rows.map(({ message }) => message)).toEqual(lines)
  expect(rows.some(({ event }) => event === 'accept')).toBe(true)
})

// The constraints of the ontology's shapes, for the classes that are written.
const id = z.string().regex(/^urn:uuid:[0-9a-f]{8}-[0-9a-f]{4}-5[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/)
const references = z.array(z.strictObject({ '@id': id })).min(1)
const literal = (type, value) => z.strictObject({ '@type': z.literal(`xsd:${type}`), '@value': value })
const node = (type, properties) => z.strictObject({ '@id': id, '@type': z.literal(type), ...properties })
const size = { 'uco-observable:sizeInBytes': literal('integer', z.string().regex(/^\d+$/)) }
const optional = z.string().optional()
const core = {
  'uco-core:name': optional,
  'uco-core:description': optional,
  'uco-core:tag': z.array(z.string()).optional(),
}
const hash = node('uco-types:Hash', {
  'uco-types:hashMethod': z.literal('SHA256'),
  'uco-types:hashValue': literal('hexBinary', z.hash('sha256')),
})
const facets = z.tuple([
  node('uco-observable:FileFacet', {
    'uco-observable:fileName': z.string(),
    'uco-observable:filePath': z.string(),
    ...size,
  }),
  node('uco-observable:ContentDataFacet', { 'uco-observable:hash': z.tuple([hash]), ...size }),
])
const ucoObject = z.discriminatedUnion('@type', [
  node('case-investigation:Investigation', {
    ...core,
    'uco-core:object': references,
    'case-investigation:focus': optional,
  }),
  node('case-investigation:ProvenanceRecord', {
    ...core,
    'uco-core:object': references,
    'case-investigation:exhibitNumber': optional,
  }),
  node('case-investigation:InvestigativeAction', {
    ...core,
    'uco-action:endTime': literal('dateTime', z.iso.datetime()),
    'uco-action:instrument': references.element,
    'uco-action:object': references,
    'uco-action:result': references,
  }),
  node('uco-observable:File', { ...core, 'uco-core:hasFacet': facets }),
  node('uco-tool:AnalyticTool', { ...core, 'uco-tool:version': z.string() }),
  node('uco-analysis:AnalyticResult', { ...core, 'uco-core:statement': z.string() }),
])

test('CASE/UCO: nodes have their shapes, references resolve, and one run gives the same ids', async () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000')
  onTestFinished(() => vi.unstubAllEnvs())
  const path = awkwardCase({ extra: { examiner: { exhibits: [{ file: './door.csv', identifier: 'AB/1' }] } } })
  const { text } = await exported(path, 'case-uco')
  const { '@context': context, '@graph': graph } = JSON.parse(text)
  z.array(ucoObject).parse(graph)
  for (const [, prefix] of text.matchAll(/"((?:uco|case)-\w+|xsd):/g))
    expect(context[prefix]).toMatch(/^https?:.*[/#]$/)
  const defined = [...text.matchAll(/"@id": "(.*)",/g)].map(([, each]) => each)
  expect(new Set(defined).size).toBe(defined.length)
  for (const [, each] of text.matchAll(/"@id": "(.*)"$/gm)) expect(defined).toContain(each)

  const resolve = (reference) => graph.find((each) => each['@id'] === reference['@id'])
  const record = graph.find((each) => each['case-investigation:exhibitNumber'] === 'AB/1')
  const sha256 = createHash('sha256')
    .update(readFileSync(join(dirname(path), 'door.csv')))
    .digest('hex')
  expect(JSON.stringify(resolve(record['uco-core:object'][0]))).toContain(sha256)
  const action = graph.find((each) => each['@type'].endsWith('InvestigativeAction'))
  expect(resolve(action['uco-action:instrument'])['uco-core:name']).toBe('retrodict')
  expect(resolve(action['uco-action:result'][0])['uco-core:statement']).toMatch(
    /^=1\+1 .* true in every history that does\.$/,
  )
  expect((await exported(path, 'case-uco')).text).toBe(text)
})

const itfValue = z.lazy(() =>
  z.union([
    z.boolean(),
    z.string(),
    z.strictObject({ '#bigint': z.string().regex(/^-?\d+$/) }),
    z.strictObject({ '#tup': z.array(itfValue) }),
    z.strictObject({ '#map': z.array(z.tuple([itfValue, itfValue])) }),
  ]),
)

test.for([example('acme'), example('components'), known('blackmail-once.yaml')])(
  'ITF: every state assigns every variable a value of the format (%#)',
  async (path) => {
    const trace = JSON.parse((await exported(path, 'itf')).text)
    const state = z.strictObject({
      '#meta': z.object({ index: z.int() }),
      ...Object.fromEntries(trace.vars.map((name) => [name, itfValue])),
    })
    z.strictObject({
      '#meta': z.record(z.string(), z.string()),
      vars: z.array(z.string()).min(1),
      states: z.array(state).min(1),
    }).parse(trace)
    expect(new Set(trace.vars).size).toBe(trace.vars.length)
  },
)

test('ITF: the history is the one asked for', async () => {
  const trace = JSON.parse((await exported(example('acme'), 'itf', { satisfying: 'alice-second-entry' })).text)
  expect(trace['#meta']['verdict:alice-second-entry']).toContain('this does not show that it happened.')
  expect(trace.states[2]['#meta'].event).toBe('add(Alice)')
  expect(trace.states[2].dir['#map'][1]).toEqual([{ '#bigint': '1' }, 'AliceJob'])
  await expect(exported(example('acme'), 'itf', { satisfying: 'alice-never-printed' })).rejects.toThrow(
    'no history fits',
  )
})

test('DOT is read by Graphviz without a warning', async () => {
  const { text } = await exported(example('acme'), 'dot', { picture: 'machine' })
  const { output, errors } = (await instance()).render(text, { format: 'json0' })
  expect(errors).toEqual([])
  expect(JSON.parse(output).objects.filter(({ name }) => /^s\d/.test(name))).toHaveLength(17)
})

test.for([
  ['histories', () => awkwardCase(), 'copy(Ann)'],
  ['timeline', () => awkwardCase(), 'Ann copies <i>it</i> &amp; 李'],
  ['sequence', () => example('components'), 'node[2]'],
])('SVG of the %s is well-formed, and its text stays text', async ([picture, path, label]) => {
  const [tags, texts] = [new Set(), []]
  const parser = new SaxesParser({ xmlns: true })
  parser.on('opentag', ({ uri, local }) => tags.add(`${uri} ${local}`))
  parser.on('text', (text) => texts.push(text))
  const { text } = await exported(path(), 'svg', { picture })
  parser.write(text).close()
  for (const tag of tags)
    expect(tag).toMatch(/^http:\/\/www.w3.org\/2000\/svg (svg|title|rect|polyline|polygon|path|circle|text)$/)
  expect(texts).toContain(label)
  expect(text).not.toMatch(/NaN|Infinity/)
})

test('the command never writes over an input, and refuses an option that does not apply', () => {
  const cwd = scratch({ 'm.fsm': 'machine M\nvar on: bool', 'case.yaml': 'machine: m.fsm' })
  const run = (...flags) => retrodict(['export', 'case.yaml', '--format', 'csv', ...flags], { cwd })
  expect(run('-o', './m.fsm', '--force')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('part of the case'),
  })
  expect(run('-o', 'a.csv', '--picture', 'machine')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('dot or svg'),
  })
})

test.for(['promela', 'smv', 'aiger', 'dot', 'svg'])('%s: a model with a fault is not exported', async (format) => {
  await expect(exported(known('drain.yaml'), format)).rejects.toThrow(/a fault of the model/)
})

test('what holds of one subject, or within a bound, is never exported as holding of the whole case', async () => {
  const caseOf = (more) =>
    join(
      scratch({
        'case.yaml': `machine: sshd\nevidence: [{ id: auth, log: auth.log, schema: sshd-syslog }]\n${more}`,
        'auth.log': authLog('09:00 41 accepted', '09:00 42 failed'),
      }),
      'case.yaml',
    )
  const one = await exported(caseOf('hypotheses: [{ id: in, sometime: accept }]'), 'csv', {}, { subject: '41' })
  expect(csvRows(one.text)[0].message).toMatch(/true in every history that does. Only the subject 41 was examined.$/)
  const bound = 'Only histories of at most 9 events were considered.'
  expect((await exported(caseOf('max_steps: 9'), 'case-uco')).text).toContain(`fits the evidence. ${bound}`)
  expect((await exported(caseOf('max_steps: 9'), 'timesketch-csv')).notes).toEqual([bound])
})

test('a timeline that a limit left empty is not said to have no times', async () => {
  await expect(exported(example('office'), 'svg', { picture: 'timeline' }, { memory: 1 })).rejects.toMatchObject({
    limit: 'memory',
  })
})
