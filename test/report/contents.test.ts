import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { officeDays } from '../../bench/office-days.js'
import { authLog } from '../gaps/support.js'
import { root, sample, scratch } from '../support/environment.js'
import { example, known, markdown } from './support.js'

const LEAD = 'Under this model and these assumptions,'
const firstPage = (text) => text.slice(0, text.indexOf('## Contents'))
const read = (path) => readFileSync(path, 'utf8')

test('ACME: the answers come first, in the fixed words, and nothing is claimed for the examiner', async () => {
  const text = await markdown(example('acme'))
  for (const [claim, sentence] of [
    [
      'Refuted.** Alice never printed anything.',
      'at least one history fits the evidence, and this claim is false in every history that does.',
    ],
    [
      'Necessary.** Alice and Bob had jobs waiting at the same time.',
      'at least one history fits the evidence, and this claim is true in every history that does.',
    ],
    [
      "Possible.** A job of Alice's was stored in the second entry.",
      'this claim is true in some histories that fit the evidence and false in others; this does not show that it happened.',
    ],
  ]) {
    expect(firstPage(text)).toContain(`${claim}\n>\n> ${LEAD} ${sentence}\n`)
  }
  expect(text).toContain(
    'Only events described in the model were considered; anything it omits could change these findings.',
  )
  expect(text).toContain('No validation was recorded.')
  expect(text).toContain('Counts of histories are not probabilities.')
  expect(text).toContain(
    createHash('sha256')
      .update(read(join(root, 'examples/acme/printer.fsm')))
      .digest('hex'),
  )
  expect(text).toMatch(/\| Possible \| example history B \| example history A \|/)
  expect(text).toContain('| 1 | Alice sends a print job | `dir[0]: Empty → AliceJob` |')
  expect(text).toMatch(/\*\*Signature\*\* \| (\\_)+ \|/)
  expect(text).toContain('The finding needs no evidence but “directory”.')
  expect(text).toContain('The following could settle claim 3:')
  expect(text.match(/^!\[Figure/gm)).toHaveLength(2)
  expect(text.replace(/^\[figure.*/gm, '')).not.toMatch(
    /\b(proves?|guilty|lied|likely|probably)\b|%|undefined|\bnull\b/i,
  )
})

test('an assumption, an open start and a dated observation are all stated', async () => {
  const text = await markdown(known('blackmail-once.yaml'))
  expect(firstPage(text)).toContain('They take for granted 1 statement that nobody observed.')
  expect(text).toContain('does not fix how length, data\\[0\\] and data\\[1\\] stood at the start')
  expect(text).toContain('4. A point in time, called “received”, at 2004-03-05 09:00:00 UTC')
  expect(text).toContain('What was assumed in “saved-once” is enough for it.')
  expect(text).toMatch(/\| written<br>.*\| no bound \| 2004-03-05 09:00:01/)
})

test('a vacuous verdict names the conflict, and the gap quotes its record', async () => {
  const text = await markdown(known('office-cut.yaml'))
  expect(firstPage(text)).toContain(
    `${LEAD} no history fits the evidence, so nothing follows for or against this claim. The evidence “door” conflicts with the model.`,
  )
  expect(text).toContain('| 2 | `2024-05-06T09:31:00Z,enter(Ben)` |')
  expect(text).not.toContain('../')
})

test('an undecided verdict names the limit', async () => {
  const text = await markdown(example('acme'), { memory: 1 })
  expect(firstPage(text)).toContain(
    `${LEAD} the analysis stopped without an answer, which counts neither for nor against this claim. The memory limit was reached.`,
  )
  expect(text).toContain('This run reached a limit')
})

test('a bound on length follows every verdict', async () => {
  const whole = await markdown(known('acme-12.yaml'))
  const text = firstPage(whole)
  const verdicts = text.match(new RegExp(`^> ${LEAD}.*`, 'gm'))
  expect(verdicts.length).toBeGreaterThan(0)
  for (const verdict of verdicts) expect(verdict).toMatch(/Only histories of at most 12 events were considered\.$/)
  expect(whole.slice(whole.indexOf('## 8. Timeline'), whole.indexOf('## 9.'))).toContain('at most 12 events')
})

test('a real log with a line cut: the gap is on the first page, and the built-in models are tested', async (context) => {
  const lines = read(sample(context, 'syslog/ubuntu-auth.log')).split('\n')
  const [cut] = lines.splice(
    lines.findLastIndex((line) => line.includes('Accepted')),
    1,
  )
  const text = await markdown(join(scratch({ 'auth.log': lines.join('\n') }), 'auth.log'), { year: 2017, zone: 'UTC' })
  expect(firstPage(text)).toContain('at least 1 record must be missing or false')
  expect(firstPage(text)).toContain(`process ${/\[(\d+)\]/.exec(cut)[1]}`)
  expect(firstPage(text)).toMatch(/The model Sshd passed the \d+ tests/)
  expect(text).toContain('retrodict report auth.log --year 2017 --zone UTC -o repeat.pdf')
})

test("a model that fails its own validation says so on the first page, and the examiner's fields are filled in", async () => {
  const folder = scratch({
    'm.fsm': 'machine M\nvar on: bool = false\nevent flip { on := not on }',
    'm.validation.yaml': 'accepts: [{ why: Once., events: [flip] }]\nrejects: [{ why: Twice., events: [flip, flip] }]',
    'case.yaml': 'machine: m.fsm\nexaminer: { name: A. Byrne, exhibits: [{ file: disk.img, identifier: AB/1 }] }',
  })
  const text = await markdown(join(folder, 'case.yaml'), { examiner: { organisation: 'The lab' } })
  expect(firstPage(text)).toContain('**The model M failed 1 of the 2 tests recorded with it.**')
  expect(text).toContain('| **Examiner** | A. Byrne | **Organisation** | The lab |')
  expect(text).toContain('| disk.img | AB/1 |')
  expect(text).toMatch(/\| Twice\. \| impossible \| \*\*failed/)
})

test('a long log gives a short report, which says what it left to an export', async () => {
  const text = await markdown(join(scratch(officeDays(1000)), 'case.yaml'))
  expect(text).toMatch(/The report does not print 1,000 records/)
  expect(text).toContain('retrodict export case.yaml --format csv -o records.csv')
  expect(text).toMatch(/\d+ events are left out here/)
  expect(text.split('\n').length).toBeLessThan(400)
})

test('where subjects differ, no one verdict is given for them all', async () => {
  const folder = dirname(example('sshd'))
  const evidence = parse(read(example('sshd'))).evidence.map((each) => ({ ...each, log: join(folder, each.log) }))
  const hypotheses = [{ id: 'in', claim: 'Someone logged in.', sometime: 'accept' }]
  const path = join(scratch({ 'case.json': JSON.stringify({ machine: 'sshd', evidence, hypotheses }) }), 'case.json')
  expect(firstPage(await markdown(path))).toMatch(
    /By subject\.\*\* For each subject.*\n>\n> .* differs between subjects; this claim is necessary for \d/,
  )
})

test('what is assumed of a log is what its schema and the case say', async () => {
  const reportOf = (schema, terms = '') =>
    markdown(
      join(
        scratch({
          'case.yaml': `machine: m.fsm\nevidence: [{ id: l, log: l.csv, schema: s.yaml, ${terms} }]`,
          'm.fsm': 'machine M\nvar lit: bool = false\nevent flip { lit := not lit }\nevent wait',
          's.yaml': `title: T\nmachine: m.fsm\nformats: csv\nrules: [{ event: flip }]\n${schema}`,
          'l.csv': 'ts,what\n2024-06-03T08:00:00Z,x\n',
        }),
        'case.yaml',
      ),
    )
  const plain = await reportOf('')
  expect(plain).toContain(
    'It records every kind of event. It says nothing of the time before its first record. It says nothing of the time after its last record.',
  )
  expect(plain).toContain('a logged event may first have happened earlier than its record')
  expect(await reportOf('to_the_end: true\ncovers: flip\nlasts: { holds: lit, at_most: 90s }')).toContain(
    'It records `flip`. It says nothing of the time before its first record. It was kept until the evidence was taken. If `lit` held when it began, that lasted no more than 1 minute and 30 seconds.',
  )
  expect(await reportOf('from_the_start: true', 'until: 2024-06-04T00:00:00Z')).toContain(
    'It was kept from the start. It says nothing of the time after 2024-06-04 00:00:00 UTC.',
  )
})

test('a log with no subject is not said to conflict', async () => {
  const text = `machine: sshd
evidence: [{ id: auth, log: auth.log, schema: sshd-syslog }]
hypotheses: [{ id: in, sometime: accept }]`
  const page = firstPage(await markdown(join(scratch({ 'case.yaml': text, 'auth.log': authLog() }), 'case.yaml')))
  expect(page).toContain('The log has no subject of which this claim could be made')
  expect(page).not.toContain('no history fits')
})

test('a machine with channels gets a sequence chart', async () => {
  expect(await markdown(example('channels'))).toContain('Example history A as a sequence chart.')
})

test('the code and the wording name the same entries', () => {
  const folder = join(root, 'src/report')
  const source = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => read(join(folder, name)))
    .join('\n')
  const wording = parse(read(join(root, 'reports/wording.yaml')))
  const keys = Object.entries(wording).flatMap(([part, entries]) =>
    Object.keys(entries).map((name) => `${part}.${name}`),
  )
  const mentions = [...source.matchAll(new RegExp(`['\`]((?:${Object.keys(wording).join('|')})\\.\\w*)(\\$?)`, 'g'))]
  const matches = (key, [, name, isPrefix]) => (isPrefix ? key.startsWith(name) : key === name)
  expect(mentions.filter((mention) => !keys.some((key) => matches(key, mention))).map(([, name]) => name)).toEqual([])
  expect(keys.filter((key) => !key.endsWith('.title') && !mentions.some((mention) => matches(key, mention)))).toEqual(
    [],
  )
})
