import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lastMoment } from '../../src/logic/evaluate.js'
import { fire, holds } from '../../src/logic/system.js'
import { FALSE } from '../../src/logic/term.js'
import { cellsRead, subterms } from '../../src/logic/traversal.js'
import { completions, findEvent } from '../../src/machine/names.js'
import { knownText } from '../support/cases.js'
import { root } from '../support/environment.js'
import { errorsIn, machineOf, Walk } from '../support/machines.js'
import { allStates } from '../support/random-systems.js'

const printer = machineOf(knownText('printer.fsm'))
const benchText = (name: string) => readFileSync(join(root, 'bench/cases', name), 'utf8')

test.each(['test/fixtures/known', 'bench/cases', 'bench/families'])(
  'every machine in %s compiles without a warning',
  (folder) => {
    const files = readdirSync(join(root, folder)).filter((file) => file.endsWith('.fsm'))
    expect(files.length).toBeGreaterThan(2)
    for (const file of files)
      expect(machineOf(readFileSync(join(root, folder, file), 'utf8')).warnings, file).toEqual([])
  },
)

describe('the ground machine', () => {
  test('lets a cell written at a computed index depend on no other entry', () => {
    const machine = machineOf(`var i: 0..2 var n[0..2]: 0..2 var old[0..2]: 0..2
      event count { let was = n[i]; old[i] := was; n[i] := (n[i] + 1) % 3 }
      event mix { n[i] := (n[i] + n[2 - i] + old[i]) % 3; old[2 - i] := n[i] }`)
    const reads = machine.events[0].updates.map(({ value }) => cellsRead(machine.terms, [value]))
    expect(reads.join(' ')).toBe('0,1 0,2 0,3 0,1,4 0,2,5 0,3,6')
    for (const state of allStates(machine.cells)) {
      for (const event of [0, 1])
        expect(String(fire(machine, state, event))).toBe(String(machine.interpreter.step(state, event)))
    }
  })

  test('has cells and events in order, with their names, origins and narratives', () => {
    const machine = machineOf(`type U = Ann | Ben const K = 2 var g[U][1..K]: bool
      event e(u: U, on: bool) "{u} sets \\"{on}\\" of {K} \\{x\\}" when u == Ben`)
    expect(machine.cells.map(({ name }) => name)).toEqual(['g[Ann][1]', 'g[Ann][2]', 'g[Ben][1]', 'g[Ben][2]'])
    expect(machine.cells[2].origin).toEqual({ variable: 0, indices: [1, 1] })
    expect(machine.events.map(({ name }) => name)).toEqual([
      'e(Ann, false)',
      'e(Ann, true)',
      'e(Ben, false)',
      'e(Ben, true)',
    ])
    expect(machine.events[1]).toMatchObject({
      guard: FALSE,
      args: ['Ann', true],
      narrative: 'Ann sets "true" of 2 {x}',
    })
  })

  test('runs a body from top to bottom, and forgets a def when the state changes', () => {
    const machine = machineOf(
      'var a, b: 0..9 = 1 def twice = 2 * a event e { a := twice; let a2 = twice; b := a2 + a }',
    )
    expect(new Walk(machine).after('e').values).toEqual({ a: 2, b: 6 })
  })

  test('takes constants from outside, before anything that depends on them', () => {
    const machine = machineOf('const N = 2 const M = N * 2 var x: 0..M', { N: 5 })
    expect([[...machine.constants], machine.cells[0].max]).toEqual([
      [
        ['N', 5],
        ['M', 10],
      ],
      10,
    ])
    expect(errorsIn(() => machineOf('const USERS = 2', { USER: 1 }))[0].fix).toBe('did you mean `USERS`?')
    expect(errorsIn(() => machineOf('const N = 2', { N: 1.5 }))[0].message).toBe('`N` cannot be 1.5')
  })

  test('lists its declarations with their comments', () => {
    const machine = machineOf(
      '/// One\n/// line.\n///\n/// Two.\nmachine M\n//// no\nvar a: bool /// nor this\n/// Doc.\nevent e',
    )
    expect(machine.doc).toBe('One line.\nTwo.')
    expect(machine.declarations.map(({ kind, name, doc }) => [kind, name, doc])).toEqual([
      ['var', 'a', undefined],
      ['event', 'e', 'Doc.'],
    ])
  })

  test('gives the condition under which each branch is taken', () => {
    const machine = machineOf('var n: 0..3 event e when n < 3 { if n == 0 { } else if n == 3 { } else { n := 0 } }')
    const taken = machine
      .branches()
      .map(({ at, condition }) => [
        at.source.text.slice(at.start, at.end),
        [0, 1, 2, 3].filter((n) => holds(machine.terms, condition, [n])),
      ])
    expect(taken).toEqual([
      ['if n == 0', [0]],
      ['else if n == 3', []],
      ['else', [1, 2]],
    ])
  })

  test('compares a value that 10,000 statements may have assigned', () => {
    const machine = machineOf(`var p[1..10000]: bool var x: 0..10000 var y: bool
      event e { for i in 1..10000 { if p[i] { x := i } } y := x == 3 }`)
    const state = Array.from({ length: 10_002 }, (_, i) => Number(i === 2))
    expect(new Walk(machine, state).after('e').state.slice(-2)).toEqual([3, 1])
  })

  test('compares a `first` with constants in terms of linear size', () => {
    const machine = machineOf(
      'var used[1..2000]: bool event e when some i in 1..2000: not used[i] { used[first i in 1..2000: not used[i]] := true }',
    )
    const values = subterms(
      machine.terms,
      machine.events[0].updates.map(({ value }) => value),
    )
    expect(values.reduce((size, term) => size + machine.terms.nodes[term].args.length, 0)).toBeLessThan(2000 * 20)
    expect(values.some((term) => machine.terms.nodes[term].op === 'ite')).toBe(false)
    const state = Array.from({ length: 2000 }, (_, i) => Number(i !== 1234 && i !== 1500))
    expect(new Walk(machine, state).after('e').state.indexOf(0)).toBe(1500)
  })
})

describe('faults', () => {
  test.each([
    ['n := n + 1', '`n` would be 3, outside 0..2', 'n := n + 1'],
    ['a[n] := true', 'the index of `a` would be 2, outside 0..1', 'n'],
    ['n := 2 / (n - 2) * 0', 'this divisor would be 0', '(n - 2)'],
    ['n := first i in 0..1: i == n', '`first` finds nothing in 0..1', 'first i in 0..1: i == n'],
    ['a[0] := low(n)', '`k` of `low` would be 2, outside 0..1', 'n'],
  ])('%s', (body, description, marked) => {
    const { faults, interpreter } = machineOf(
      `var n: 0..2 var a[0..1]: bool def low(k: 0..1) = k == 0 event e { ${body} }`,
    )
    const [{ at, describe }] = faults
    expect([faults.length, describe(lastMoment([2, 0, 0])), at.source.text.slice(at.start, at.end)]).toEqual([
      1,
      description,
      marked,
    ])
    expect(() => interpreter.step([2, 0, 0], 0)).toThrow(description)
  })

  test.each(['spool.fsm', 'disk.fsm', 'intrusion.fsm'])('the guards of %s exclude them all', (name) => {
    expect(machineOf(benchText(name)).faults).toEqual([])
  })

  test('one that its guard excludes leaves the guard as written', () => {
    const machine = machineOf(
      'var n, top: 0..5 var a[0..4]: bool event e when n < top and not a[n] { a[n] := true; n := n + 1 }',
    )
    expect(machine.faults).toEqual([])
    expect(machine.terms.nodes[machine.events[0].guard].args).toHaveLength(2)
  })

  test('one in an `init` is shown with a start that has it', () => {
    expect(() => machineOf('var n: 0..2 var a[0..1]: bool init a[n]')).toThrow(
      /would be 2, outside 0..1.*in a start where n is 2/s,
    )
  })

  test('a condition that is always a fault is refused at once', () => {
    expect(errorsIn(() => printer.predicate('dir[2] == Empty'))).toMatchObject([{ marks: '2' }])
  })
})

describe('conditions', () => {
  test.each([
    '-7 / 2 == -4 and -7 % 2 == 1 and 7 % -2 == -1',
    '1 + 2 * 3 == 7 and 7 - 2 - 1 == 4 and 12 / 2 / 3 == 2',
    'false implies false implies false',
    'true or false and false',
    'not 1 == 2',
    'not (if true then false else false or true)',
    '(count i in 1..4: i % 2 == 0) == 2 and (first i in 1..4: i > 2) == 3',
    'all i in 1..0: false',
    'true or 1 / 0 == 0',
    'some dir in 1..2: dir == 2',
  ])('%s', (condition) => expect(new Walk(printer).holds(condition)).toBe(true))

  test('may be 10,000 parts long', () => {
    const walk = new Walk(machineOf('var a[0..9999]: bool var n: 0..1'), [...Array(10_000).fill(1), 0])
    const parts = (part: (i: number) => string) => Array.from({ length: 10_000 }, (_, i) => part(i))
    expect(walk.holds(parts((i) => `a[${i}]`).join(' and '))).toBe(true)
    expect(walk.holds(`${parts(() => 'n').join(' + ')} == 0`)).toBe(true)
    expect(walk.holds(`(${parts((i) => `if not a[${i}] then ${i} else`).join(' ')} -1) == -1`)).toBe(true)
  })

  test('definitions that build on one another take no exponential time', () => {
    const chain = Array.from({ length: 100 }, (_, i) => `def d${i + 1} = d${i} and (d${i} or a)`)
    expect(new Walk(machineOf(`var a: bool = true def d0 = a ${chain.join('\n')}`)).holds('d100')).toBe(true)
  })

  test('see the event that leaves a moment, and the state after it', () => {
    const moment = { state: [0, 0], event: findEvent(printer, 'add(Bob)'), next: [2, 0] }
    const answers = ['add', 'add(_)', 'add(Bob)', 'next(queued(Bob))', 'add(Alice)', 'take', 'ended', 'queued(Bob)']
    expect(answers.map((text) => Number(printer.predicate(text).holdsAt(moment))).join('')).toBe('11110000')
  })
})

describe('names', () => {
  test('an event is found however it is spaced, and only if it is one', () => {
    expect(findEvent(printer, ' add( Bob ) ')).toBe(1)
    expect(errorsIn(() => findEvent(printer, 'add'))[0]).toMatchObject({
      message: '`add` stands for 2 events',
      fix: expect.stringContaining('add(Alice)'),
    })
    expect(errorsIn(() => findEvent(printer, 'active(0)'))[0].message).toBe('`active(0)` is not an event')
    expect(errorsIn(() => findEvent(printer, 'add(Bobb)'))[0].fix).toBe('did you mean `Bob`?')
  })

  test('completion offers all that a condition can name', () => {
    expect(completions(printer)).toEqual(
      expect.arrayContaining(['dir', 'Alice', 'queued', 'take', 'Slot', 'implies', 'hung']),
    )
    expect(completions(machineOf('component c { channel q: fifo of bool size 1 }'))).toContain('c.q.length')
  })
})
