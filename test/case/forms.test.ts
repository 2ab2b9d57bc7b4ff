import { describe, expect, test } from 'vitest'
import { Stops } from '../../src/analysis/inquiry.js'
import { judge, verdictOf } from '../../src/analysis/verdicts.js'
import type { Case } from '../../src/case/case.js'
import { bindStatement } from '../../src/case/typed-statement.js'
import { caseFrom, knownText } from '../support/cases.js'
import { inquiryInto } from '../support/inquiry.js'

const withCase = (text: string, tables: Record<string, string> = {}) =>
  caseFrom((name) => (name === 'case.yaml' ? text : (tables[name] ?? knownText(name))))

async function verdict(subject: Case, statement: string) {
  const [sides] = await judge(inquiryInto(subject), [bindStatement(statement, subject.machine)], new Stops())
  return verdictOf(sides)
}

async function count(subject: Case, statement: string) {
  const { form } = bindStatement(statement, subject.machine)
  return Number((await inquiryInto(subject).graph({ satisfies: [form] })).count())
}

describe('templates', () => {
  const desk = withCase('machine: templates-desk.fsm\nmax_steps: 4')
  const quiet = withCase('machine: templates-desk.fsm\nmax_steps: 4\nevidence: [{ id: quiet, never: ask }]')
  test.each([
    ['eventually: grant, unless: cancel', 229],
    ['never: grant, unless: cancel', 275],
    ['eventually: grant', 186],
    ['eventually: grant, duration: 2', 177],
    ['eventually: grant, duration: 2, lenient: true', 269],
    ['eventually: grant, delay: 1, duration: 1', 143],
    ['never: grant, delay: 1, unless: cancel', 311],
    ['never: grant, duration: 1, counting: idle', 275],
    ['always: idle, duration: 1', 156],
  ])('after ask, %s', async (keys, histories) => {
    const statement = `{ after: ask, ${keys} }`
    expect([await count(desk, statement), await verdict(desk, statement)]).toEqual([histories, 'possible'])
    expect([await count(quiet, statement), await verdict(quiet, statement)]).toEqual([121, 'necessary'])
  })

  test.each([
    ['{ eventually_always: waiting }', 'finally: waiting'],
    ['{ after: ask, eventually_always: idle, duration: 2 }', 'ltl: G (ask implies X X idle)'],
    ['{ after: waiting, strong_liveness: false }', 'finally: not waiting'],
    ['{ after: ask, eventually: grant }', 'ltl: G (ask implies F grant)'],
  ])('%s says the same as %s', async (template, other) => {
    expect(await count(desk, template)).toBe(await count(desk, other))
  })
})

describe('ltl', () => {
  test.each([
    ['X (a == 1 and b == 1)', 7, 15],
    ['X (a == 0 or b == 0)', 0, 0],
    ['G c == 0', 0, 2],
    ['F (a == 0 and c == 2)', 7, 14],
    ['s == 0 R c == 0', 7, 16],
    ['c == 0 U a == 0', 7, 16],
    ['G (b == 0 implies a == 0)', 7, 16],
    ['G (s > 0 implies F c > 1)', 7, 14],
  ])('%s', async (formula, halted, open) => {
    const cases = ['rewriting-halted.yaml', 'rewriting-open.yaml'].map((name) => caseFrom(knownText, name))
    expect(await Promise.all(cases.map((subject) => count(subject, `ltl: ${formula}`)))).toEqual([halted, open])
  })

  test('`since` tells a stack from a queue', async () => {
    const buffer = (take: string) =>
      withCase('machine: m\nevidence: [{ id: six, sequence: [{ min: 7 }] }]', {
        m: `machine Buffer
          type Message = A | B
          var level: 0..2 = 0
          var slot[0..1]: Message = A
          event write(m: Message) when level < 2 { slot[level] := m; level := level + 1 }
          event read(m: Message) when level > 0 and ${take}; level := level - 1; slot[level] := A }`,
      })
    const rules = ['A', 'B'].flatMap((m) =>
      [1, 2].map(
        (l) =>
          `G (read(${m}) and level == ${l} implies previously (level != ${l - 1} since (write(${m}) and level == ${l - 1})))`,
      ),
    )
    const lastInFirstOut = `ltl: ${rules.join(' and ')}`
    expect(await count(buffer('slot[level - 1] == m { slot[0] := slot[0]'), lastInFirstOut)).toBe(96)
    expect(await count(buffer('slot[0] == m { slot[0] := slot[1]'), lastInFirstOut)).toBe(54)
  })

  test('an operator can also be a name, and a quantifier keeps its body', async () => {
    const grades = withCase('machine: m\nmax_steps: 1', {
      m: 'machine M\ntype Grade = F | G | U\nvar grade: Grade = F\nevent set(g: Grade) { grade := g }',
    })
    expect(await count(grades, 'ltl: grade == F U grade == U')).toBe(1)
    expect(await count(grades, 'ltl: F set(G) or G grade in {F}')).toBe(3)
    expect(await count(grades, 'ltl: X some g in Grade: g == grade and g != F')).toBe(2)
  })
})

describe('during', () => {
  const office = caseFrom(knownText, 'office.yaml')
  test.each([
    ['copy(Ann)', '09:00', '09:35', 'necessary'],
    ['copy(Ann)', '09:10', '09:15', 'possible'],
    ['copy(Ann)', '09:35', '10:00', 'refuted'],
    ['copy(Ann)', '09:05', '09:30', 'possible'],
    ['unlocked', '09:10', '09:15', 'necessary'],
    ['unlocked or copy(Ben)', '09:10', '09:10', 'necessary'],
    ['inside[Ben]', '09:00', '09:30', 'refuted'],
  ])('%s from %s to %s is %s', async (condition, from, to, expected) => {
    const statement = `{ sometime: "${condition}", during: [2024-05-06T${from}Z, 2024-05-06T${to}Z] }`
    expect(await verdict(office, statement)).toBe(expected)
  })
})

describe('clocks', () => {
  const office = (workstation: string[], keys = '') =>
    withCase(
      `machine: office.fsm\nevidence:
      - { id: door, log: office-door.csv, covers: enter or leave }
      - { id: workstation, log: w, covers: unlock or lock or copy, ${keys} }`,
      { w: `time,event\n${workstation.map((row) => `2024-05-06T${row}`).join('\n')}` },
    )

  test('a step back, of whatever size, makes no conflict', async () => {
    const stepped = office(['09:05:00Z,unlock(Ann)', '08:35:00Z,copy(Ben)', '08:40:00Z,lock'])
    expect(await verdict(stepped, 'in_order: [enter(Ben), copy(Ben)]')).toBe('necessary')
    expect(stepped.notices).toContainEqual(expect.objectContaining({ kind: 'clock-step', lines: [2, 3, 4] }))
  })

  test.each([
    ['had been fast', ['09:58:00Z,unlock(Ann)', '10:30:00Z,copy(Ann)', '09:59:00Z,lock']],
    ['stays slow', ['09:05:00Z,unlock(Ann)', '08:35:00Z,lock', '09:10:00Z,unlock(Ben)', '09:15:00Z,lock']],
  ])('nor does a clock that %s, at records that contradict no other', async (_, records) => {
    expect(await verdict(office(records), 'sometime: unlock(Ann)')).toBe('necessary')
  })

  test('a tolerance that covers a step keeps the times of the other records', async () => {
    const records = ['09:05:10Z,unlock(Ann)', '09:05:00Z,copy(Ann)', '09:20:00Z,lock']
    const claim = 'in_order: [lock, enter(Ben)]'
    expect(await verdict(office(records), claim)).toBe('possible')
    expect(await verdict(office(records, 'clock: { tolerance: 10s }'), claim)).toBe('necessary')
  })

  test('outside its span a log says nothing', async () => {
    const records = ['09:05:00Z,unlock(Ann)', '09:30:00Z,lock']
    const until = (time: string) => office(records, `until: 2024-05-06T${time}Z`)
    expect(await verdict(office(records), 'sometime: copy')).toBe('refuted')
    expect(await verdict(until('09:45'), 'sometime: copy(Ben)')).toBe('possible')
    expect(await verdict(until('09:45'), 'sometime: copy(Ann)')).toBe('refuted')
    expect(await verdict(until('09:20'), 'sometime: lock')).toBe('possible')
  })

  test("a log's last record may fall anywhere in its second, though the log ends at that stamp", async () => {
    const subject = office(['09:31:00Z,unlock(Ben)'], 'until: 2024-05-06T09:31:00Z')
    const late = '{ sometime: unlock(Ben), during: [2024-05-06T09:31:00.5Z, 2024-05-06T09:31:00.6Z] }'
    expect(await verdict(subject, late)).toBe('possible')
  })
})
