import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { momentsOf } from '../../src/analysis/history.js'
import type { Machine } from '../../src/machine/machine.js'
import { compareMachines } from '../../src/modelling/compare/compare.js'
import { compareUnderCase } from '../../src/modelling/compare/under-case.js'
import { openMachine } from '../../src/modelling/open-machine.js'
import { StateSpace } from '../../src/modelling/state-space.js'
import { root, scratch } from '../support/environment.js'
import { startsOf } from '../support/machines.js'
import { type Draw, oneOf, several } from '../support/random-machines.js'
import { draws, known, newEngine, opened, stepsFrom } from './support.js'

const compare = async (a: string, b: string, options = {}) =>
  (await compareMachines(opened(a), opened(b), newEngine(), options)).comparison

describe('the television', () => {
  const coarse = () => openMachine(known('refinement-coarse.fsm'))
  const against = (variant: string) =>
    compareUnderCase(
      [coarse(), openMachine(known(`refinement-${variant}.yaml`))],
      known('refinement-coarse.yaml'),
      newEngine(),
      { hide: ['ready', 'txt'] },
    )

  test.each([
    ['coarse', 3, 5],
    ['detailed', 5, 11],
  ])('%s has %i configurations and %i transitions', async (name, states, steps) => {
    const { graph } = await StateSpace.of(
      openMachine(join(root, `examples/refinement/${name}.fsm`)).machine,
      newEngine(),
    )
    expect([graph.size, graph.edgeEvent.length]).toEqual([states, steps])
  })

  test.each([
    ['detailed', true, 'possible refuted refuted'],
    ['locked', false, 'refuted refuted refuted'],
  ])('%s refines it, and only the second verdict carries over', async (variant, equivalent, verdicts) => {
    const { hypotheses, ...comparison } = await against(variant)
    expect(comparison).toMatchObject({ refines: true, equivalent, stall: null })
    expect(hypotheses.map(({ a }) => a).join(' ')).toBe('possible refuted necessary')
    expect(hypotheses.map(({ b }) => b).join(' ')).toBe(verdicts)
    expect(hypotheses.map(({ carries_over }) => carries_over)).toEqual([false, true, false])
  })

  test('one that wakes does not', async () => {
    const { refines, only_in_b, hypotheses } = await against('wakes')
    expect([refines, only_in_b.history.events]).toEqual([false, ['pull', 'plug']])
    expect(hypotheses.map(({ b, carries_over }) => `${b} ${carries_over}`)).toEqual([
      'necessary false',
      'necessary false',
      'refuted false',
    ])
  })
})

/** A machine with one cell and events a and b, and perhaps h; its start is often unknown. */
function tiny(draw: Draw, cell: string, events = ['a', 'b']) {
  const start = oneOf(draw, ['', '', ' = 0', ` init ${cell} != 1`])
  const guard = () =>
    oneOf(draw, ['true', `${cell} != ${draw(0, 2)}`, `${cell} != ${draw(0, 2)}`, `${cell} == ${draw(0, 2)}`])
  const value = () => oneOf(draw, [cell, `${draw(0, 2)}`, `(${cell} + 1) % 3`])
  return [
    `var ${cell}: 0..2${start}`,
    ...events.map((name) => `event ${name} when ${guard()} { ${cell} := ${value()} }`),
  ]
}

/** All histories up to a length, as they are seen: with the states or without. */
function observations(machine: Machine, length: number, withStates: boolean) {
  const seen = new Map<string, number>()
  const visit = (state: number[], before: string, steps: number) => {
    const trace = withStates ? before + state : before
    seen.set(trace, steps)
    if (steps < length) for (const { name, next } of stepsFrom(machine, state)) visit(next, trace + name, steps + 1)
  }
  for (const start of startsOf(machine)) visit(start, '', 0)
  return seen
}

test.each([
  ['in lockstep', 'x', undefined],
  ['under a gluing condition', 'y', 'a.x == b.y'],
  ['by events alone', 'y', undefined],
])('a shortest difference agrees with brute force, %s', async (_, cell, glue) => {
  const outcomes = new Set()
  for (const draw of draws(50)) {
    const [lines, others] = [tiny(draw, 'x'), tiny(draw, 'x')]
    const changed = draw(0, 3)
    const edited = lines.map((line, i) => (i === changed ? others[i] : line).replace(/\bx\b/g, cell))
    const [a, b] = [lines, edited].map((each) => opened(each.join('\n')))
    const { comparison } = await compareMachines(a, b, newEngine(), { glue })
    const [ofA, ofB] = [a, b].map(({ machine }) => observations(machine, 7, cell === 'x' || glue !== undefined))
    const sides = [
      [comparison.only_in_a, a, ofA, ofB],
      [comparison.only_in_b, b, ofB, ofA],
    ] as const
    for (const [found, { machine }, own, other] of sides) {
      const shortest = Math.min(...[...own].flatMap(([trace, steps]) => (other.has(trace) ? [] : steps)))
      expect(found ? momentsOf(machine, found.history).length - 1 : Number.POSITIVE_INFINITY).toBe(shortest)
    }
    outcomes.add(comparison.equivalent)
  }
  expect(outcomes.size).toBe(2)
})

test('a verdict that is said to carry over never changes, unless the evidence ceases to fit', async () => {
  let [carried, changed] = [0, 0]
  for (const draw of draws(20)) {
    const coarse = tiny(draw, 'x').join('\n')
    const condition = () =>
      oneOf(draw, [
        'a',
        'not a',
        'a or b',
        'not (a or b or ended)',
        'x == 0',
        'x != 1',
        'next(x) == x',
        'enabled(b)',
        'b and x == 2',
      ])
    const form = () =>
      oneOf(draw, [
        ...['sometime', 'never', 'always', 'initially', 'finally'].map((key) => ({ [key]: condition() })),
        { in_order: [condition(), condition()] },
        { sequence: [condition(), 'any'] },
      ])
    const hypotheses = several(draw, 6, 6, (i) => ({ id: `h${i}`, ...form() }))
    const folder = scratch({
      'a.fsm': `machine A ${coarse}`,
      'b.fsm':
        'machine B import "a.fsm" var ready: bool = false hidden event warm when not ready { ready := true } on b when ready { ready := false }',
      'case.yaml': JSON.stringify({
        machine: 'a.fsm',
        evidence: [{ id: 'e', log: ['b'], covers: oneOf(draw, ['b', 'a or b']) }],
        hypotheses,
      }),
    })
    const [a, b] = ['a.fsm', 'b.fsm'].map((name) => openMachine(join(folder, name)))
    const found = await compareUnderCase([a, b], join(folder, 'case.yaml'), newEngine())
    expect(found.refines).toBe(true)
    for (const { a, b, carries_over } of found.hypotheses) {
      if (carries_over) expect([a, 'vacuous']).toContain(b)
      carried += Number(carries_over)
      changed += Number(a !== b)
    }
  }
  expect(Math.min(carried, changed)).toBeGreaterThan(3)
})

test('machines with the same cells are compared without listing their states', async () => {
  const text = (guard: string) => `var bit[0..59]: bool = false event set(i: 0..59) when ${guard} { bit[i] := true }`
  const { only_in_a, only_in_b } = await compare(text('i != 7'), text('i != 8'))
  expect([only_in_a.history.events, only_in_b.history.events]).toEqual([['set(8)'], ['set(7)']])
})

test('a refinement that can lose itself in hidden events is flagged', async () => {
  const found = await compare(
    'event go',
    'var lost: bool = false event go when not lost hidden event spin { lost := true }',
  )
  expect([found.refines, found.stall.events]).toEqual([true, ['spin']])
})

test('a machine is equivalent to itself, whatever is hidden', async () => {
  const text = 'var n: 0..2 = 0 event up when n < 2 { n := n + 1 } event reset { n := 0 }'
  expect((await compare(text, text, { hide: ['up'] })).equivalent).toBe(true)
})

test('a fault, or an unknown event to hide, is refused', async () => {
  await expect(compare('var n: 0..1 = 0 event up { n := n + 1 }', 'event up')).rejects.toThrow('a fault of the model')
  await expect(compare('event ready', 'event go', { hide: ['redy'] })).rejects.toThrow('did you mean `ready`?')
})

test('a timed and an untimed machine cannot be glued by a condition', async () => {
  const timed = 'running timer t lasts 2 var x: bool = false event e after t { x := true }'
  await expect(compare(`untimed ${timed}`, timed, { glue: 'a.x == b.x' })).rejects.toThrow('one machine is timed')
})
