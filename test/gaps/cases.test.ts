import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { officeDays } from '../../bench/office-days.js'
import { engineWithin } from '../../src/analysis/allowance.js'
import { examine } from '../../src/analysis/examination.js'
import { findGaps } from '../../src/gaps/gaps.js'
import { outcomeOf } from '../../src/gaps/outcome.js'
import { knownPath, retrodict, scratch } from '../support/environment.js'
import { authLog, brief, gapsAt, gapsIn, IN_MEMORY, noticeKinds } from './support.js'

const office = readFileSync(knownPath('office.fsm'), 'utf8')

test('the cut door log lacks one record, which the other log dates', async () => {
  expect((await gapsAt(knownPath('office-cut.yaml'))).findings).toMatchObject([
    {
      kind: 'missing',
      evidence: 'door',
      schema: null,
      key: null,
      candidates: ['enter(Ann)'],
      lines: [2],
      latest: '2024-05-06T09:05:01Z',
      alternatives: [],
    },
  ])
})

test.each(['office.yaml', 'office-gaps.yaml', 'office-drift.yaml'])('%s needs no correction', async (name) => {
  expect(await gapsAt(knownPath(name))).toMatchObject({ consistent: true, findings: [] })
})

test('other evidence can show that a record is missing, and any of several would do', async () => {
  const text = 'machine: m.fsm\nevidence: [{id: door, log: [], covers: enter or leave}, {id: stick, finally: copied}]'
  expect(brief(await gapsIn({ 'case.yaml': text, 'm.fsm': office }))).toEqual([
    'missing enter(Ann),enter(Ben) of null at ',
  ])
})

test('a conflict that is not in the logs is not blamed on them', async () => {
  const text = 'machine: m.fsm\nevidence: [{id: door, log: [enter]}, {id: a, finally: copied}, {id: b, never: unlock}]'
  const report = await gapsIn({ 'case.yaml': text, 'm.fsm': office })
  expect(report).toMatchObject({ consistent: false, findings: [] })
  expect(noticeKinds(report)).toContain('conflict')
})

test('a machine with 2^60 states is no obstacle', async () => {
  const machine = `machine Lamps
    var on[0..59]: bool
    event light(i: 0..59) when not on[i] { on[i] := true }
    event douse(i: 0..59) when on[i] { on[i] := false }`
  const text = 'machine: m.fsm\nevidence: [{id: lamps, log: [light(7), douse(9), light(7)]}]'
  const { findings } = await gapsIn({ 'case.yaml': text, 'm.fsm': machine })
  expect(findings).toMatchObject([{ candidates: ['douse(7)'], lines: [1, 3], alternatives: [{ lines: [1, 3] }] }])
})

test('a fault of the model is reported, and not taken for a missing record', async () => {
  const machine = 'machine Counter\nvar n: 0..1 = 0\nevent add { n := n + 1 }'
  const text = 'machine: m.fsm\nevidence: [{id: adds, log: [add, add]}]'
  await expect(gapsIn({ 'case.yaml': text, 'm.fsm': machine })).rejects.toThrow(/fault of the model/)
})

test('the command quotes the records as text, says what it did not check, and writes nothing beside the log', () => {
  const folder = scratch({
    'auth.log': authLog('09:00 41 Accepted password for \u001b[2Jann from ::1 port 5', '09:30 41 closed'),
  })
  const { status, stdout } = retrodict(['gaps', 'auth.log'], { cwd: folder })
  expect(status).toBe(0)
  expect(stdout).toMatch(/1 record must be missing.*between lines 2 and 3.*<U\+001B>.*Not checked: program rsyslogd/s)
  expect(stdout).not.toContain('\u001b')
  expect(readdirSync(folder)).toEqual(['auth.log'])
})

test('a log of a format that has no schema is refused, with the way on', async () => {
  const log = '192.0.2.1 - - [03/Jun/2024:09:00:00 +0000] "GET / HTTP/1.1" 200 5\n'
  await expect(gapsIn({ 'access.log': log })).rejects.toThrow(/read as apache.*name it in a case file/s)
})

test('each record cut from two long logs is found, between times that enclose it', async () => {
  const files = officeDays(150, { spans: true, tolerance: '1m' })
  const rows = files['door.csv'].split('\n')
  const cuts = [15, 32, 49]
  files['door.csv'] = rows.filter((_, i) => !cuts.includes(i)).join('\n')
  const { findings } = await gapsIn(files)
  expect(findings).toHaveLength(cuts.length)
  for (const [i, { candidates, earliest, latest }] of findings.entries()) {
    const [time, event] = rows[cuts[i]].split(',')
    expect(candidates).toContain(event)
    expect([earliest, time, latest].toSorted()).toEqual([earliest, time, latest])
  }
})

test("another tool's digest of a log is refused, with the reason and what to give instead", async () => {
  const digest = 'Timestamp,RuleTitle,Computer,Channel,EventID\n2024-06-03 08:00:00.000 +00:00,Logoff,WS,Sec,4634\n'
  const advice = /only the events that match its rules.*give Security\.evtx itself/s
  await expect(gapsIn({ 'hits.csv': digest })).rejects.toThrow(advice)
  const named = 'machine: windows-logon\nevidence: [{ id: hits, log: hits.csv, schema: windows-logon }]'
  await expect(gapsIn({ 'case.yaml': named, 'hits.csv': digest })).rejects.toThrow(advice)
})

test('no record is blamed for a bound on length', async () => {
  const gaps = (log: string) =>
    gapsIn({
      'case.yaml': `machine: m.fsm\nmax_steps: 1\nevidence: [{id: door, log: [${log}], covers: enter or leave}]`,
      'm.fsm': office,
    })
  const honest = await gaps('enter(Ann), leave(Ann), enter(Ann)')
  expect(honest).toMatchObject({ consistent: false, findings: [] })
  expect(honest.notices.at(-1)?.message).toContain('The bound is to blame')
  expect((await gaps('enter(Ann), leave(Ann), enter(Ann), enter(Ann)')).findings).toHaveLength(1)
})

test('a search for corrections that a limit ends is not told as one that found none', async () => {
  const text = 'machine: m.fsm\nevidence: [{id: door, log: [], covers: enter or leave}, {id: stick, finally: copied}]'
  const stop = new AbortController()
  const path = join(scratch({ 'case.yaml': text, 'm.fsm': office }), 'case.yaml')
  const gaps = await examine(path, { ...IN_MEMORY, signal: stop.signal }, ({ opened, engine }) => {
    const find = (system) => engine.find(system).finally(() => stop.abort())
    return findGaps(opened, { ...engineWithin(engine, Infinity), find })
  })
  expect(gaps).toMatchObject({ consistent: false, findings: [], stopped_by: 'interrupt' })
  expect(outcomeOf(gaps)).toBe('unfinished')
})
