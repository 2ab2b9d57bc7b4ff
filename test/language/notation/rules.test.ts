import { describe, expect, test } from 'vitest'
import { lastMoment } from '../../../src/logic/evaluate.js'
import { holds } from '../../../src/logic/system.js'
import { findEvent } from '../../../src/machine/names.js'
import { caseFrom } from '../../support/cases.js'
import { exampleText, machineOf, reachableStates, startsOf, Walk } from '../../support/machines.js'
import { countsOf, exampleCase } from './answers.js'

describe('rewriting', () => {
  const cell = exampleText('rewriting/cell.fsm')

  test('a history may stop before the rules halt', async () => {
    const open = exampleCase('rewriting', (text) => text.replace('finally: cell.halted', 'finally: "true"'))
    expect(await countsOf(open)).toBe('16 15 0 2 14 16 16 16 14')
  })

  test('objects have no identity', async () => {
    const text = `machine: m.fsm\nconstants: {SEEDS: 2}\nevidence: [{id: e, finally: cell.halted and cell.c == 6}]
hypotheses: [{id: together, sometime: "cell.step(_, _, _, 2)"}, {id: unused, never: cell.r3}]`
    expect(await countsOf(caseFrom({ 'case.yaml': text, 'm.fsm': cell }))).toBe('2 1 0')
  })

  test('a step that would pass a bound is dropped whole, and the machine says so', () => {
    const machine = machineOf(cell, { MAX: 1 })
    const walk = new Walk(machine).after('cell.step(1, 0, 0, 0)')
    expect([walk.allowed, walk.holds('blocked(cell.c) and not cell.halted and enabled(cell.r2)')]).toEqual([[], true])
    const reached = machine.assumptions.filter(({ reached }) => reached?.holdsAt(lastMoment(walk.state)))
    expect(reached.map(({ text }) => text)).toEqual([expect.stringContaining('never more than 1 of cell.c')])
  })

  test('charges choose the rules, and change with them', () => {
    const machine = machineOf(`region m {
      var a: 0..3 = 3 var b, c, d: 0..6 = 0
      states charge: Neutral | Plus | Minus = Neutral
      rule r1: a -> a + b with Neutral -> Plus
      rule r2: a -> a + c with Plus -> Minus
      rule r3: a -> a + d with Minus -> Neutral
    }`)
    const run = reachableStates(machine).map((state) => new Walk(machine, state))
    expect(run.map(({ state }) => state.slice(1, 4).join('')).slice(0, 5)).toEqual(['000', '300', '330', '333', '633'])
    const evenWhen = (charge: string) =>
      run.every((walk) => walk.holds(`m.${charge} implies m.b == m.c and m.c == m.d`))
    expect([evenWhen('Neutral'), evenWhen('Plus')]).toEqual([true, false])
  })

  test('rules that would give different charges are never applied together', () => {
    const machine = machineOf(`region m { var a, b: 0..1 = 1 states charge: Zero | Plus | Minus = Zero
      rule up: a -> nothing with Zero -> Plus rule down: b -> nothing with Zero -> Minus }`)
    expect(new Walk(machine).allowed).toEqual(['m.step(0, 1)', 'm.step(1, 0)'])
  })

  test('products go out, into a named region, or into any', () => {
    const machine = machineOf(`region skin {
      var seed: 0..1 = 1 var x: 0..2 = 0
      rule sow: seed -> 2 * x in any + seed out
      rule back: 2 * x -> x in right
      region left { var x: 0..2 = 0 rule leave: x -> x out }
      region right { var x: 0..2 = 0 }
    }`)
    const start = new Walk(machine)
    expect(start.allowed.map((step) => start.after(step).state.join(''))).toEqual(['0002', '0011', '0020'])
    expect(machine.events[findEvent(machine, start.allowed[2])].narrative).toBe(
      'The rule sow applies; 2 to skin.left.x',
    )
    const end = start.after(start.allowed[2], 'skin.step(0, 0, 2, 0)', 'skin.step(0, 1, 0, 0)')
    expect([end.state.join(''), end.holds('skin.halted and not hung')]).toEqual(['0001', true])
  })
})

describe('nets', () => {
  const reactor = exampleText('controllers/reactor.fsm')

  test('the reactor has 324 combinations of inputs, and 97 markings with no conflict', () => {
    const machine = machineOf(reactor)
    expect([machine.events.length, reachableStates(machine).length]).toEqual([324, 97])
  })

  test('if its level sensors can both be on, two rules clash at the sixth scan', () => {
    const doubting = reactor
      .replace('reactor: Level', 'full: bool, empty: bool')
      .replace(/reactor (==|!=) (Full|Empty)/g, (_, is, level) => `${is === '==' ? '' : 'not '}${level.toLowerCase()}`)
    const machine = machineOf(doubting)
    const goal = machine.terms.or(machine.faults.map(({ condition }) => condition))
    let states = startsOf(machine)
    for (let scans = 0; scans < 5; scans++) {
      expect(states.some((state) => holds(machine.terms, goal, state))).toBe(false)
      const after = states.flatMap((state) =>
        machine.events.map((_, scan) => machine.interpreter.step(state, scan) ?? state),
      )
      states = [...new Map(after.map((state) => [String(state), state])).values()]
    }
    const clashing = states.find((state) => holds(machine.terms, goal, state)) ?? []
    const fault = machine.faults.find(({ condition }) => holds(machine.terms, condition, clashing))
    expect(fault?.describe(lastMoment(clashing))).toBe('`t5` and `t11` would both take the token from `plc.p8`')
  })

  const valve = (healthy: number) =>
    machineOf(`net plc(full: bool, empty: bool) when ${healthy} == 1 implies not (full and empty) {
      var idle: bool = true var draining, filling: bool = false
      rule drain: idle -> draining when full
      rule fill: idle -> filling when empty
    }`)

  test('a context rules inputs out, and is an assumption', () => {
    const machine = valve(1)
    expect([machine.faults, new Walk(machine).allowed.length]).toEqual([[], 3])
    expect(machine.assumptions).toMatchObject([
      { kind: 'context', text: expect.stringContaining('not (full and empty)') },
    ])
  })

  test('two rules that fire on one place are a fault', () => {
    const machine = valve(0)
    const { state } = new Walk(machine)
    const met = machine.faults.filter(({ condition }) => holds(machine.terms, condition, state))
    expect(met.map((fault) => fault.describe(lastMoment(state)))).toEqual([
      '`drain` and `fill` would both take the token from `plc.idle`',
    ])
  })

  test('a scan is told by its inputs', () => {
    expect(valve(1).events[1].narrative).toBe('plc reads full = false, empty = true')
  })

  test("a rule's name says that the scan fires it", () => {
    const machine = valve(1)
    const fires = (scan: string) =>
      machine.predicate('plc.drain').holdsAt({ state: [1, 0, 0], event: findEvent(machine, scan), next: [] })
    expect([fires('plc.scan(true, false)'), fires('plc.scan(false, true)')]).toEqual([true, false])
  })
})

describe('a quantifier in a `when` disturbs nothing around it', () => {
  test('in a net, the rules before it still fire', () => {
    const machine = machineOf(`net plc {
      var a, c: bool = true  var b, d: bool = false
      rule one: a -> b  rule two: c -> d when some i in 0..0: i == 0 }`)
    expect(new Walk(machine).after('plc.scan').values).toMatchObject({ 'plc.b': true, 'plc.d': true })
  })

  test('in a region, the step keeps its arguments', () => {
    const machine = machineOf(`region s {
      var a: 0..2 = 2  var b: 0..2 = 0
      rule turn: a -> b when all i in 0..1: b != i + 1 }`)
    const start = new Walk(machine)
    expect([start.allowed, start.after('s.step(2)').values]).toEqual([['s.step(2)'], { 's.a': 0, 's.b': 2 }])
  })
})
