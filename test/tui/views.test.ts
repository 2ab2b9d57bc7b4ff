import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { textWidth } from '../../src/base/text-width.js'
import { Store } from '../../src/store/store.js'
import { BINDINGS } from '../../src/tui/model/bindings.js'
import { exampleText } from '../support/machines.js'
import { DOWN, ENTER, ESCAPE, explore, known, TAB } from './screen.js'

const example = (folder, ...names) => Object.fromEntries(names.map((name) => [name, exampleText(`${folder}/${name}`)]))
const acme = () => example('acme', 'case.yaml', 'printer.fsm')
const drift = () => known('office-drift.yaml', 'office.fsm', 'office-door.csv', 'office-workstation.csv')
const CLEAR_LINE = '\u0015'

test('it opens on the verdicts, in words, and sets two histories side by side where they part', async () => {
  const screen = explore(drift())
  await screen.shows(/► POSSIBLE +ann-copied/, /NECESSARY +ann-unlocked/)
  await screen.press(
    TAB,
    /3 {2}Ben badges in +│ +3 {2}Ben badges in.*\n.*here they part.*\n.*Ann copies the file +│ +4 {2}Ben copies/,
  )
  await screen.press(ESCAPE, 'Claims')
  await screen.press('o', 'A history in which ann-copied is false', 'Ben copies the file')
  await screen.press(ESCAPE, 'Claims')
  await screen.press(`/unlocked${ENTER}`, /► NECESSARY/, '1 of 1')
})

test('a history is stepped through down to the raw line, and all are paged', async () => {
  const screen = explore(drift())
  await screen.shows('POSSIBLE')
  await screen.press('2', 'History 1 of 4')
  await screen.press(`j${DOWN}`, 'unlocked: false → true', '2 │ 2024-05-06T09:05:00Z,unlock(_)')
  await screen.press(ENTER, /► 2 │ 2024-05-06T09:05:00Z/)
  await screen.press(ESCAPE, 'History 1 of 4')
  await screen.press('llllll', 'History 4 of 4: 7 events')
  expect(screen.text()).not.toContain('next history')
})

test('walking back offers only what leads to a whole history, with its count, and can be undone', async () => {
  const screen = explore(drift())
  await screen.shows('POSSIBLE')
  await screen.press('3', /► Ben badges out +4 │/, '1 of 1')
  await screen.press(ENTER, /► Ann badges out +4 │/)
  await screen.press(ENTER, /The workstation locks +3 │/, /Ben badges in +1 │/, '1 of 2')
  await screen.press('o', 'A shortest history that ends so')
  await screen.press(ESCAPE, '2 events back')
  await screen.press('u', /► Ann badges out +4 │/)
})

test('the timeline tells logged events from inferred ones, with bars, and shows gaps', async () => {
  const screen = explore(drift())
  await screen.shows('POSSIBLE')
  await screen.press('4', /logged +Ann badges in +█·/, /inferred +Ann or Ben copies the file +·+░+·/)
  const cut = explore(known('office-cut.yaml', 'office.fsm', 'office-door-cut.csv', 'office-workstation.csv'))
  await cut.shows('CONFLICT')
  await cut.press('4', 'must be missing or false', /MISSING +enter\(Ann\).*╳/)
})

test('a what-if is marked, shows which verdicts move, and leaves no trace in the case or its database', async () => {
  const files = drift()
  const screen = explore(files)
  await screen.shows('POSSIBLE')
  await screen.press('5', '[x] workstation')
  await screen.press(`jtsoon${ENTER}`, 'not a length of time')
  await screen.press(`${CLEAR_LINE}0${ENTER}`, 'WHAT-IF', '1 verdict moves', /NECESSARY +ann-copied \(was possible\)/)
  await screen.press('Uj ', 'WHAT-IF, not the case: without usb-stick', '[ ] usb-stick')
  await screen.press(`Ukc3h${ENTER}1`, /VACUOUS.*was necessary/, 'These cannot all be true')
  await screen.press('U', /► POSSIBLE/)
  expect(screen.text()).not.toContain('WHAT-IF')
  expect(readFileSync(screen.path, 'utf8')).toBe(files['office-drift.yaml'])
  const store = new Store(join(screen.folder, 'office-drift.db'))
  expect(store.runs()).toHaveLength(1)
  store.close()
})

test('a typed hypothesis is completed, checked in place, judged and kept', async () => {
  const files = acme()
  const screen = explore(files)
  await screen.shows('REFUTED')
  await screen.press('a', 'sometime: add(Alice)')
  await screen.press(`nev${TAB}ad${TAB}(Bab)`, / Ask: never: add\(Bab\) *\n {17}\^\^\^\n.*did you mean `Bob`/)
  await screen.press(`\u007f\u007f\u007fob)${ENTER}`, /► REFUTED +never: add\(Bob\)/)
  await screen.press(`sBob never printed.${ENTER}${ENTER}`, 'Saved in the case file as bob-never-printed')
  await screen.press('1', /REFUTED +Bob never printed\./)
  const added = '  - id: bob-never-printed\n    claim: Bob never printed.\n    never: add(Bob)\n'
  expect(readFileSync(screen.path, 'utf8')).toBe(files['case.yaml'] + added)
})

test('an edit on disk is picked up, and an error in it is shown without losing the screen', async () => {
  const files = acme()
  const screen = explore(files)
  await screen.shows('REFUTED')
  appendFileSync(join(screen.folder, 'printer.fsm'), '\nevent oops when nonsense {}\n')
  await screen.shows('The files now have an error', 'nonsense', /REFUTED +Alice never printed/)
  writeFileSync(join(screen.folder, 'printer.fsm'), files['printer.fsm'])
  writeFileSync(screen.path, files['case.yaml'].replace('never: add(Alice)', 'sometime: add(Alice)'))
  await screen.shows(/NECESSARY +Alice never printed/)
  expect(screen.text()).not.toContain('error')
})

test('a fault of the model is shown in place of every verdict, history and count', async () => {
  const screen = explore(known('drain.yaml', 'drain.fsm'))
  await screen.shows('a fault of the model')
  await screen.press('3', '[3 Walk back]', 'a fault of the model')
})

test('the report is of the real case, and overwrites nothing unasked', async () => {
  const screen = explore({ ...acme(), 'old.md': 'mine' })
  const report = join(screen.folder, 'old.md')
  await screen.shows('REFUTED')
  await screen.press('5', '[x] directory')
  await screen.press(` r${CLEAR_LINE}${report}${ENTER}`, 'WHAT-IF', 'Overwrite it?')
  await screen.press(ENTER, 'Nothing was written')
  expect(readFileSync(report, 'utf8')).toBe('mine')
  await screen.press(`r${CLEAR_LINE}${report}${ENTER}`, 'Overwrite it?')
  await screen.press(`y${ENTER}`, 'Wrote ')
  expect(readFileSync(report, 'utf8')).toContain('Examination of the printer by its administrator')
  await screen.press(`r${CLEAR_LINE}${report}.txt${ENTER}`, 'names no format')
  expect(existsSync(`${report}.txt`)).toBe(false)
})

test('a machine of components has a message sequence chart', async () => {
  const screen = explore(example('components', 'case.yaml', 'ring.fsm'))
  await screen.shows(/NECESSARY|REFUTED|POSSIBLE/)
  await screen.press('2', 'm chart')
  await screen.press('mjjjjj', /node\[0\] +node\[1\] +node\[2\]/, /5 {2}├─+►● +│/, 'gets inbox[1](1) from step 1')
})

const sshd = (pid, message) => `Mar  1 10:00:00 gate sshd[${pid}]: ${message}`
const session = (pid) => [
  sshd(pid, 'Accepted password for ann from 192.0.2.1 port 4000 ssh2'),
  sshd(pid, 'pam_unix(sshd:session): session opened for user ann by (uid=0)'),
  sshd(pid, 'pam_unix(sshd:session): session closed for user ann'),
]
const READING = { year: 2024, zone: 'UTC' }

test('a split log lists its subjects, the inconsistent first, and each opens as a case', async () => {
  const log = [...session(100), ...session(200).toSpliced(1, 1), ...session(300)]
  const screen = explore({ 'auth.log': `${log.join('\n')}\n` }, READING)
  await screen.shows('No history fits 1 of 3 subjects')
  await screen.press(ENTER, /► CONFLICT +sshd process 200.*\n.*consistent sshd process 100/, 'A record is missing')
  await screen.press(ENTER, '› sshd process 200', /MISSING +open_session/)
  await screen.press(ESCAPE, 'Subjects, inconsistent first')
  await screen.press(`/300${ENTER}`, '1 of 1', /► consistent sshd process 300/)
  await screen.press(`${ENTER}2`, 'History 1', 'PAM opens the session')
})

test('records are paged and searched; wide characters fit, and escape sequences are shown', async () => {
  const log = Array.from({ length: 3000 }, (_, i) => `Mar  1 10:00:00 gate app[1]: entry ${i + 1}`)
  log[2499] += ` \u001b[2J\u001b]0;owned\u0007 ${'日本語👩‍👩‍👧'.repeat(20)}`
  log[1999] = 'no stamp here'
  const screen = explore({ 'app.log': `${log.join('\n')}\n` }, READING)
  await screen.shows('Claims')
  await screen.press('5', /3,000 records, 1 rejected/, /SHA-256 {2}[0-9a-f]{64}/)
  await screen.press(`${ENTER}G`, /► 3000 │ .*entry 3000/, '3,000 of 3,000')
  await screen.press(`/OWNED${ENTER}`, '2,500 of 3,000', '<U+001B>[2J<U+001B>]0;owned<U+0007>', '日本語')
  expect(screen.frame()).not.toContain('\u001b[2J')
  for (const [columns, rows] of [
    [80, 24],
    [131, 40],
    [61, 15],
  ]) {
    screen.resize(columns, rows)
    await screen.shows(new RegExp(`^╭.{${columns - 2}}╮$`, 'm'))
    const lines = screen.text().split('\n')
    expect(lines).toHaveLength(rows)
    expect(new Set(lines.filter((line) => line.startsWith('│')).map(textWidth))).toEqual(new Set([columns]))
  }
  screen.resize(20, 5)
  await screen.shows('The window is too s')
  screen.resize(80, 24)
  await screen.press('!', /► 2000 ! no stamp here/, '1 of 1')
  await screen.press(ENTER, '2,000 of 3,000')
  await screen.press(`:42${ENTER}`, /► +42 │ .*entry 42/)
})

test('the help has every binding', async () => {
  const screen = explore(acme())
  screen.resize(100, 80)
  await screen.shows('REFUTED')
  await screen.press('?', ...Object.values(BINDINGS).flatMap((group) => Object.values(group).map(({ help }) => help)))
})

test('a reason that has no chain still quotes the records that are enough', async () => {
  const screen = explore({
    'case.yaml':
      'machine: m.fsm\nevidence: [{ id: till, log: till.csv, covers: tally }]\nhypotheses: [{ id: h, sometime: take }]',
    'm.fsm': 'machine M var n: 0..30 event take when n > 0 { n := n - 1 } event tally(k: 0..30) when n == k',
    'till.csv': 'time,event\n,tally(28)\n,tally(3)\n',
  })
  await screen.shows('NECESSARY', "By the machine's rules", /2 │ ,tally\(28\).*\n.*3 │ ,tally\(3\)/)
})
