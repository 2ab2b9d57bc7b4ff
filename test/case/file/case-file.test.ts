import { describe, expect, test } from 'vitest'
import { type Diagnostic, InputError, lineAndColumn } from '../../../src/base/diagnostic.js'
import { bindCase } from '../../../src/case/bind.js'
import type { Case } from '../../../src/case/case.js'
import { readCaseFile } from '../../../src/case/file/case-file.js'
import { parseStamp } from '../../../src/case/file/stamp.js'
import { logFilesOf } from '../../../src/case/file/written-case.js'
import type { LogContents } from '../../../src/case/logs/log-contents.js'
import { bindStatement } from '../../../src/case/typed-statement.js'
import { compileMachine } from '../../../src/machine/compile.js'
import { bruteReconstruction } from '../../support/brute-force.js'
import { knownText, tableOf } from '../../support/cases.js'

const printer = compileMachine({ file: 'printer.fsm', text: knownText('printer.fsm') })
const read = (text: string) => readCaseFile({ file: 'case.yaml', text })
const evidence = (text: string) => `machine: m\nevidence:\n  - id: a\n    ${text}`
const bind = (text: string, log?: LogContents) => bindCase(read(text), printer, new Map(log && [['a', log]]))

/** Each error as the text under its carets, its message and its fix. */
function errorsOf(work: () => unknown) {
  const shown = ({ at, message, fix }: Diagnostic) => ({
    marked: at && 'source' in at ? at.source.text.slice(at.start, at.end) : at,
    line: at && 'source' in at ? lineAndColumn(at).line : at?.line,
    said: `${message}; ${fix}`,
  })
  try {
    work()
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics.map(shown)
    throw error
  }
  return []
}

describe('reading', () => {
  test('JSON is read as YAML is', () => {
    const json = JSON.stringify({ machine: 'm', evidence: [{ id: 'a', never: 'take' }] }, null, '\t')
    expect(bind(json).evidence).toMatchObject([{ id: 'a', text: 'never: take', form: { kind: 'never' } }])
  })

  test('what YAML would take for a number, a truth value or a time stays text', () => {
    const ids = ['007', '1.10', 'on', 'true', '2024-05-06', '0x1F']
    const file = read(
      `machine: m\ntitle: 1e3\nevidence:\n${ids.map((id) => `- { id: ${id}, always: true }`).join('\n')}`,
    )
    expect([file.title, ...file.evidence.map(({ id }) => id)]).toEqual(['1e3', ...ids])
  })

  test('no-break spaces may indent and separate, and tabs are refused once', () => {
    expect(read('machine:\u00a0m\nevidence:\n\u00a0-\u00a0id: a\n\u00a0\u00a0\u00a0never: x').evidence).toHaveLength(1)
    expect(errorsOf(() => read('machine: m\nevidence:\n\t- id: a\n\t\tnever: x\n\t- id: b'))).toHaveLength(1)
  })

  test.each(['never: ! take', 'finally: ! (take or ended)', 'in_order: [take, ! take]', 'never: !take'])(
    '`%s` is refused, and does not lose its `!`',
    (form) => expect(errorsOf(() => read(evidence(form)))).toMatchObject([{ said: expect.stringContaining('`not`') }]),
  )

  test('a clock cannot be off by more than there are dates', () => {
    const errors = errorsOf(() => read(evidence('log: []\n    clock: { ahead: -999999999d, tolerance: 999999999d }')))
    expect(errors.map(({ marked }) => marked)).toEqual(['-999999999d', '999999999d'])
  })

  test('`covers` may be a list of alternatives, each with its own errors', () => {
    const covering = (covers: string) => bind(evidence(`log: []\n    covers: ${covers}`)).evidence[0].form
    const { term } = printer.predicate('add(Bob) or (take and not ended)')
    expect(covering('[add(Bob), take and not ended]')).toMatchObject({ covers: { term } })
    expect(errorsOf(() => covering('[tak, take, "add(Bbo)"]')).map(({ marked }) => marked)).toEqual(['tak', 'Bbo'])
  })

  test('a log file keeps its schema and options', () => {
    const file = read(evidence('log: auth.log\n    schema: sshd\n    year: 2017\n    date_order: dmy'))
    expect(logFilesOf(file).get('a')).toMatchObject({
      name: 'auth.log',
      schema: { name: 'sshd' },
      options: { year: 2017, dateOrder: 'dmy' },
    })
  })

  test('the examiner may be inline or in a file', () => {
    expect(read('machine: m\nexaminer: me.yaml').examiner).toMatchObject({ kind: 'file', name: 'me.yaml' })
    expect(read('machine: m\nexaminer: { case_number: 0042 }').examiner).toEqual({
      kind: 'inline',
      fields: { case_number: '0042' },
    })
  })

  test('all errors come in one run, in order', () => {
    const text = `${evidence('nevr: take')}\n  - { id: a, log: [], from: soon }\nmax_steps: -1`
    expect(errorsOf(() => read(text)).map(({ marked, line }) => [line, marked])).toEqual([
      [4, 'nevr'],
      [5, 'a'],
      [5, 'soon'],
      [6, '-1'],
    ])
  })

  test.each([
    ['nevr: take', 'nevr', 'did you mean `never`?'],
    ['source: nothing', 'id: a\n    source: nothing', 'says nothing'],
    ['never: take\n    sometime: take', 'sometime', 'both'],
    ['never: take\n    never: add', 'never', 'twice'],
    ['never:', 'never', 'is empty'],
    ['never: take\n    covers: add', 'covers', 'use it with `log`'],
    ['never: take\n    justified_by: [b]', 'b', 'no evidence has the id'],
    ['never: some u in User: add(u)', 's', 'double quotes'],
    ['never: !take', '!take', 'write `not`'],
    ['in_order: [move(1, 2)]', 'move(1', 'double quotes'],
    ['in_order: [dir[0] == Empty]', '[', 'double quotes'],
    ['in_order: take', 'take', 'must be a list'],
    ['sequence: [{ min: 3, max: 2 }]', 'max', 'less than'],
    ['sequence: [{ min: 1000000 }]', '1000000', 'at most 100,000'],
    ['sequence: [{ at: 2024-05-06T09:00:00 }]', '2024-05-06T09:00:00', 'with a zone'],
    ['log: [take]\n    year: 2017', 'year', 'is a list'],
    ['log: x\n    clock: { tolerance: 2 }', '2', 'not a length of time'],
    ['sometime: take\n    during: [2024-01-02T00:00Z, 2024-01-01T00:00Z]', 'during', 'ends before'],
    ['never: take // why\n      or add', '// why\n      or add', 'swallow'],
    ['ltl: G (take implies F add', '(', 'never closed'],
    ['ltl: F take and', 'and', 'missing'],
    ['ltl: "all u in User: F add(u)"', 'F', 'inside'],
  ])('%s is refused', (text, marked, words) => {
    const [first] = errorsOf(() => read(evidence(text)))
    expect(String(first.marked).trimEnd().startsWith(marked)).toBe(true)
    expect(first.said).toContain(words)
  })

  test('aliases work, up to a limit', () => {
    expect(bind(evidence('never: &job add(Bob)\n  - { id: b, sometime: *job }')).evidence[1].text).toBe(
      'sometime: add(Bob)',
    )
    const levels = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i},`.repeat(9)}]`)
    expect(errorsOf(() => read(['k0: &k0 x', ...levels].join('\n')))[0].said).toContain('limit of 1,000,000 values')
    expect(errorsOf(() => read('a: &a [*a]'))[0].said).toContain('no value before')
    expect(errorsOf(() => read('['.repeat(200) + ']'.repeat(200)))[0].said).toContain('limit of 64')
  })

  test.each([
    ['2024-05-06T09:00Z', 0, 60e9],
    ['2024-05-06 11:00:00+02:00', 0, 1e9],
    ['2024-05-06T08:30:00.25-0030', 0.25e9, 0.01e9],
  ])('the time %s', (text, past, width) => {
    const start = BigInt(Date.UTC(2024, 4, 6, 9)) * 1_000_000n + BigInt(past)
    expect(parseStamp(text)).toEqual({ start, end: start + BigInt(width) })
  })

  test.each(['2023-02-29T00:00Z', '2024-05-06T24:30Z', '2024-05-06', '09:00'])('%s is no time', (text) => {
    expect(parseStamp(text)).toBeUndefined()
  })
})

describe('binding', () => {
  test.each([
    'never: take or\n      add(Alise)',
    'never: >-\n      take or\n\n      add(Alise)',
    'never: |\r\n      take // or not\r\n      or add(Alise)',
    'never: "\\u0074ake\\tor \\\n      add(Alise)"',
    "never: 'take or   \n  \n     add(Alise)'",
    'ltl: G (take implies\n      F add(Alise))',
  ])('the caret is under the name in %j', (text) => {
    expect(errorsOf(() => bind(evidence(text)))).toMatchObject([{ marked: 'Alise' }])
  })

  test('a bad record is placed in its log, once for each text', () => {
    const log = tableOf('time,event\n,take\n,tak\n,tak')
    expect(errorsOf(() => bind(evidence('log: jobs.csv'), log))).toMatchObject([
      { marked: { file: 'jobs.csv', line: 3 } },
    ])
  })

  test('an unreadable record in a complete log is a stated gap', () => {
    const log = tableOf('time,event\n,add(Bob)\n,?\n,add(Bob)')
    const entries = [log.entries[0], log.entries[2]]
    const text = `${evidence('log: jobs.csv')}\nmax_steps: 3`
    const gapped = bind(text, { entries, rejected: [{ line: 3, reason: 'no event' }] })
    const histories = (subject: Case) =>
      bruteReconstruction(subject).map(({ events }) => events.map((event) => printer.events[event].name).join(' '))
    expect(histories(bind(text, { entries }))).toEqual(['add(Bob) add(Bob)'])
    expect(histories(gapped)).toContain('add(Bob) take add(Bob)')
    expect(histories(gapped)).not.toContain('add(Bob) add(Bob) take')
    expect(gapped.notices).toContainEqual(expect.objectContaining({ kind: 'unread-records', lines: [3] }))
  })

  test.each([
    ['always: add or take', 1],
    ['finally: take', 1],
    ['never: not take', 1],
    ['always: ended or take', 0],
    ['log: [add(Bob), take]\n    covers: add', 1],
    ['log: [add(Bob), take]', 0],
  ])('%s draws %i warnings', (text, warnings) => {
    expect(bind(evidence(text)).warnings).toHaveLength(warnings)
  })

  test('a complete log with no span is taken to cover everything, and says so', () => {
    expect(bind(evidence('log: [take]')).notices).toMatchObject([{ kind: 'whole-history', evidence: 'a' }])
    expect(bind(evidence('log: [take]\n    complete: false')).notices).toEqual([])
  })

  test('a typed statement needs no quotes', () => {
    expect(bindStatement('never: some u in User: add(u)', printer).form.kind).toBe('never')
    expect(bindStatement('{ after: add, eventually: take }', printer).form.kind).toBe('template')
    expect(bindStatement('after: some u in User: add(u), eventually: take, delay: 1', printer).form).toMatchObject({
      delay: 1,
    })
    expect(
      bindStatement('log: [take], clock: { ahead: 1s, tolerance: 2s }, complete: false', printer).form,
    ).toMatchObject({ complete: false })
    expect(errorsOf(() => bindStatement('never: tak', printer))).toMatchObject([{ marked: 'tak' }])
  })
})
