import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { examine } from '../../src/analysis/examination.js'
import { reconstructCase } from '../../src/analysis/reconstruction/case-result.js'
import { brief, gapsIn, IN_MEMORY } from '../gaps/support.js'
import { scratch } from '../support/environment.js'

const DOOR = `machine Door
  type Phase = Shut | Unlocked | Open
  var phase: Phase = Shut
  event unlock when phase == Shut { phase := Unlocked }
  event open when phase == Unlocked { phase := Open }
  event shut when phase == Open { phase := Shut }`

const UNREADABLE = '?'

/** From records such as `09:00 a unlock`, each with its number unless it cannot be read. */
function records(...written: string[]) {
  return written.map((text, n) => {
    const [time, door, what] = text.split(' ')
    const stamp = text === UNREADABLE ? 'smudged' : `2024-06-03T${time}:00Z`
    return { datetime: stamp, n, door, what }
  })
}

const jsonLines = (objects: object[]) => objects.map((object) => JSON.stringify(object)).join('\n')

function files(log: string, { schema = '', terms = '', claim = 'never: open', format = 'jsonl' } = {}) {
  return {
    'case.yaml': `machine: door.fsm
evidence: [{ id: log, log: door.json, schema: schema.yaml, ${terms} }]
hypotheses: [{ id: claim, ${claim} }]`,
    'door.fsm': DOOR,
    'door.json': log,
    'schema.yaml': `title: Doors\nmachine: door.fsm\nformats: ${format}\nkey: door\nrules: [{ event: "{what}" }]\n${schema}`,
  }
}

async function verdictForA(...given: Parameters<typeof files>) {
  const path = join(scratch(files(...given)), 'case.yaml')
  return (await examine(path, { ...IN_MEMORY, subject: 'a' }, reconstructCase)).hypotheses[0].verdict
}

const openedBetween = (from: string, until: string) =>
  `sometime: open, during: [2024-06-03T${from}:00Z, 2024-06-03T${until}:00Z]`

describe('an unreadable record may be the one that a claim is about', () => {
  test.each<[string, string[], Parameters<typeof files>[1]]>([
    [
      "after a subject's last record",
      ['09:00 a unlock', UNREADABLE, '12:00 b unlock'],
      { claim: openedBetween('10:00', '11:00') },
    ],
    [
      'as the last line of a log that was kept to the end',
      ['09:00 a unlock', UNREADABLE],
      { schema: 'to_the_end: true', claim: 'finally: phase == Open' },
    ],
    [
      'as the first line after `from`',
      [UNREADABLE, '12:00 a unlock'],
      { terms: 'from: 2024-06-03T08:00:00Z', claim: openedBetween('09:00', '10:00') },
    ],
    [
      'as the last line before `until`',
      ['09:00 a unlock', UNREADABLE, '14:00 b unlock'],
      { terms: 'until: 2024-06-03T12:00:00Z', claim: openedBetween('10:00', '11:00') },
    ],
  ])('%s', async (_, written, options) => {
    const whole = written.filter((text) => text !== UNREADABLE)
    expect(await verdictForA(jsonLines(records(...whole)), options)).toBe('refuted')
    expect(await verdictForA(jsonLines(records(...written)), options)).toBe('possible')
  })
})

describe.each(['', 'numbering: n'])('in a file that lists its newest record first (%s)', (numbering) => {
  const schema = `lasts: { holds: phase == Unlocked, at_most: 2m }\n${numbering}`
  const gaps = async (...written: string[]) => {
    const log = records('07:00 z unlock', '07:01 z open', '07:02 z shut', ...written).reverse()
    return brief(await gapsIn(files(jsonLines(log), { schema })))
  }

  test('an unreadable record excuses the one that it stands in place of, and no other', async () => {
    expect(await gaps('09:00 a unlock', UNREADABLE, '09:05 a shut')).toEqual([])
    expect(await gaps(UNREADABLE, '09:00 a open')).toEqual([])
    expect(await gaps(UNREADABLE, '09:00 a unlock', '09:05 a shut')).toEqual(['missing open of a at 1,2'])
  })
})

test('records are put in the order of their numbers though all are on one line', async () => {
  const [unlock, open, shut] = records('09:00 a unlock', '09:00 a open', '09:00 a shut')
  const report = await gapsIn(files(JSON.stringify([open, unlock, shut]), { schema: 'numbering: n' }))
  expect(report).toMatchObject({ consistent: true, notices: [{ kind: 'reordered' }] })
})

test('in a format whose order means nothing, an unreadable record may belong anywhere', async () => {
  const gaps = async (...written: string[]) => {
    const log = records(...written).map((record) => ({ ...record, message: 'm', timestamp_desc: 'Written' }))
    return brief(await gapsIn(files(jsonLines(log), { format: 'timesketch' })))
  }
  const rest = ['09:05 a shut', '09:00 a unlock', '13:00 b unlock']
  expect(await gaps(...rest)).toEqual(['missing open of a at 1,2'])
  expect(await gaps(...rest, UNREADABLE, '14:00 b open')).toEqual([])
})
