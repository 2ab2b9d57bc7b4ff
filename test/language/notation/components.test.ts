import { describe, expect, test } from 'vitest'
import { holds } from '../../../src/logic/system.js'
import { findEvent } from '../../../src/machine/names.js'
import { caseFrom, knownText } from '../../support/cases.js'
import { errorsIn, exampleText, machineOf, reachableStates, Walk } from '../../support/machines.js'
import { countsOf, exampleCase } from './answers.js'

describe('the ring election', () => {
  const ring = machineOf(exampleText('components/ring.fsm'))

  test('has 153 states with three nodes, and 1,628 states and 268,800 histories with four', async () => {
    expect(reachableStates(ring)).toHaveLength(153)
    const four = exampleCase('components', (text) => text.replace('N = 3', 'N = 4'))
    expect(reachableStates(four.machine)).toHaveLength(1628)
    expect(await countsOf({ ...four, hypotheses: [] })).toBe('268800')
  })

  test("keeps the user's names, and knows what belongs to each instance", () => {
    const { name, cells, events } = ring.instances[1]
    expect(name).toBe('node[1]')
    expect(cells.map((cell) => ring.cells[cell].name)).toEqual([
      'node[1].id',
      'node[1].best',
      'node[1].leader',
      'node[1].phase',
    ])
    expect(events.map((event) => ring.events[event].name)).toEqual([
      'node[1].start',
      ...[1, 2, 3].map((j) => `node[1].handle(${j})`),
    ])
    expect(ring.events[events[2]].narrative).toBe('Node 1 receives the identity 2')
  })

  test('lets a condition leave the instance open, or give it as an argument', () => {
    const matching = (text: string) =>
      ring.events.filter((_, event) => ring.predicate(text).holdsAt({ state: [], event, next: [] })).length
    expect(
      ['node.handle', 'node[_].handle(2)', 'node.handle(2)', 'node[0].handle', 'node.handle(0, 2)'].map(matching),
    ).toEqual([9, 3, 3, 3, 1])
    expect(findEvent(ring, 'node.start(2)')).toBe(findEvent(ring, 'node[2].start'))
  })

  test('ends normally, which is no hang', () => {
    const final = reachableStates(ring)
      .map((state) => new Walk(ring, state))
      .filter((walk) => walk.allowed.length === 0)
    expect(final.map((walk) => [walk.holds('hung'), holds(ring.terms, ring.finished.term, walk.state)])).toEqual(
      Array(6).fill([false, true]),
    )
  })
})

describe('rendezvous', () => {
  const pipeline = (tasks: number) =>
    machineOf(`const N = ${tasks}
      event pass(link: 0..N)
      component task[t: 1..N] {
        states phase: Empty | Full = Empty
        on pass(t - 1) { Empty -> Full }
        on pass(t) { Full -> Empty }
      }`)

  test('needs every party, and moves them together', () => {
    const walk = new Walk(pipeline(3))
    expect(walk.allowed).toEqual(['pass(0)'])
    expect(Object.values(walk.after('pass(0)', 'pass(1)').values)).toEqual(['Empty', 'Full', 'Empty'])
    expect(reachableStates(pipeline(6))).toHaveLength(64)
  })

  test('touches only its own parties, however many instances there are', () => {
    const { parties, updates } = pipeline(1000).events[500]
    expect([parties.map(({ instance }) => instance), updates.length]).toEqual([[499, 500], 2])
  })

  test('judges every handler on the state before, and runs the first that is ready', () => {
    const machine = machineOf(`var n: 0..9 = 0 event e { n := 1 }
      component a { on e when n == 1 { n := 9 } on e when n == 0 { n := n * 2 } on e { n := 8 } }
      component b { on e when n == 0 { n := n + 1 } }`)
    expect(new Walk(machine).after('e').values).toEqual({ n: 3 })
  })

  test('says who waits for whom in a ring of four tasks', () => {
    const machine = machineOf(`event link(c: 0..3)
      component task[t: 0..3] {
        states turn: First | Second = First
        on link(t) { First -> Second }
        on link((t + 1) % 4) { Second -> First }
      }`)
    const walk = new Walk(machine)
    const readiness = machine.events[0].parties.map(({ instance, ready }) => [
      instance,
      holds(machine.terms, ready, walk.state),
    ])
    expect([walk.holds('hung'), readiness]).toEqual([
      true,
      [
        [0, true],
        [3, false],
      ],
    ])
  })

  test('warns of a handler that an earlier one hides', () => {
    expect(machineOf('event e component a { on e { } on e { } }').warnings[0].message).toContain('never runs')
  })
})

describe('hung', () => {
  const server = `machine Choice event serve event drain
    component server {
      states mode: Serving | Draining = Serving
      event failover { Serving -> Draining }
      on serve when Serving
      on drain when Draining
    }
    component client { on serve on drain when false }`

  test('is evidence like any other', async () => {
    const text = `machine: m.fsm\nmax_steps: 3\nevidence: [{id: e, finally: hung}]
hypotheses: [{id: f, sometime: server.failover}, {id: s, sometime: serve}]`
    expect(await countsOf(caseFrom({ 'case.yaml': text, 'm.fsm': server }))).toBe('3 3 2')
  })

  test('looks past background events, or at the events that it is given', () => {
    const stuck = (clock: string) => new Walk(machineOf(`${server} ${clock}`)).after('server.failover')
    expect(stuck('background event tick').holds('hung')).toBe(true)
    expect(['hung', 'hung(serve, drain)', 'enabled(tick)'].map((text) => stuck('event tick').holds(text))).toEqual([
      false,
      true,
      true,
    ])
  })

  test("yields to the machine's own name", () => {
    expect(new Walk(machineOf('def hung = false')).holds('hung')).toBe(false)
  })
})

describe('import', () => {
  const files = {
    'office.fsm': knownText('office.fsm'),
    'kinds.fsm': 'type Kind = Small | Large',
    'tray.fsm': 'import "kinds.fsm" const SIZE = 1 var held: 0..SIZE = 0 var kind: Kind = Small',
    'a.fsm': 'import "b.fsm"',
    'b.fsm': 'import "a.fsm"',
    'nosy.fsm': 'init secret',
  }

  test('makes instances of a machine, whose events others can meet on', () => {
    const text = `import "office.fsm" as room[1..2] var copies: 0..1 = 0
      on room.copy when copies == 0 { copies := 1 }`
    const machine = machineOf(text, {}, files)
    const inside = new Walk(machine).after(
      ...[1, 2].flatMap((r) => [`room[${r}].enter(Ann)`, `room[${r}].unlock(Ann)`]),
    )
    expect(inside.holds('enabled(room[2].copy)')).toBe(true)
    expect(inside.after('room[1].copy(Ann)').holds('enabled(room[2].copy)')).toBe(false)
    expect(machine.sources.map(({ file }) => file)).toEqual(['m.fsm', 'office.fsm'])
    expect(machine.events[0]).toMatchObject({ name: 'room[1].enter(Ann)', narrative: 'Ann badges in' })
  })

  test('sets constants, which a case may set again', () => {
    const text =
      'import "tray.fsm" as upper with SIZE = 3 import "tray.fsm" as lower with SIZE = 4 init upper.kind == lower.kind'
    expect([...machineOf(text, { 'lower.SIZE': 7 }, files).constants]).toEqual([
      ['upper.SIZE', 3],
      ['lower.SIZE', 7],
    ])
    expect(errorsIn(() => machineOf('import "tray.fsm" with SIZ = 3', {}, files))).toMatchObject([{ marks: 'SIZ' }])
  })

  test('declares a file once, however it is reached', () => {
    expect(machineOf('import "kinds.fsm" import "tray.fsm"', {}, files).cells).toHaveLength(2)
  })

  test("refuses a circle, and hides the importer's names from a component", () => {
    expect(() => machineOf('import "a.fsm"', {}, files)).toThrow('a.fsm imports b.fsm imports a.fsm')
    expect(() => machineOf('var secret: bool import "nosy.fsm" as n', {}, files)).toThrow(
      /nothing is named `secret`\nnosy.fsm:1/,
    )
  })
})

test.each([
  ['a quantifier', 'var done[0..1]: bool = false end when all i in 0..1: done[i]'],
  ['instances', 'component part[0..1] { var done: bool = false end when done }'],
])('`hung` within a quantifier leaves its name alone, where the normal end has %s', (_, ending) => {
  const walk = new Walk(machineOf(`${ending} var n: 0..1 = 1`))
  expect(walk.holds('some p in 0..1: hung and n == p')).toBe(true)
  expect(walk.holds('(count p in 0..1: hung and p == 0) == 1')).toBe(true)
})
