import { expect, test } from 'vitest'
import { tick } from '../../../src/base/checkpoint.js'
import { Budget, LimitReached } from '../../../src/engine/budget.js'
import { allocate } from '../../../src/engine/compiled/int-list.js'
import { createEngine } from '../../../src/engine/create-engine.js'
import { race } from '../../../src/engine/portfolio/race.js'
import { Workbench } from '../../../src/engine/portfolio/strategy.js'
import { shared } from '../../../src/engine/shared-analysis.js'
import { hopeless, switches } from '../systems.js'

test.each([1, 2])('a timeout stops every kind of call on %d threads, and the engine can go on', async (threads) => {
  const engine = createEngine({ budget: new Budget(), threads })
  const options = { timeout: 150 }
  const stopped = { kind: 'stopped', by: 'timeout' }
  expect(await engine.find(hopeless(), options)).toEqual(stopped)
  expect(await engine.shortest(hopeless(), options)).toEqual(stopped)
  expect(await engine.count(hopeless(), options)).toEqual(stopped)
  expect(await engine.graph(hopeless(), options)).toEqual(stopped)
  expect(await engine.states(hopeless(), 10, options)).toEqual(stopped)
  expect(await engine.find(switches(3))).toMatchObject({ kind: 'found', method: 'explicit' })
  await engine.close()
})

test('the event loop runs during a search, so that an interrupt ends it', async () => {
  const controller = new AbortController()
  const atWork: string[] = []
  const onProgress = (methods: readonly string[]) => {
    atWork.push(...methods)
    setTimeout(() => controller.abort())
  }
  const engine = createEngine({ budget: new Budget({ signal: controller.signal }), threads: 2, onProgress })
  expect(await engine.find(hopeless())).toEqual({ kind: 'stopped', by: 'interrupt' })
  expect(atWork).toContain('pdr')
  await engine.close()
})

test('a method that fills the memory stops', async () => {
  const budget = new Budget({ memory: process.memoryUsage.rss() + 40 * 2 ** 20 })
  const answer = await createEngine({ budget, method: 'explicit' }).find(hopeless())
  expect(answer).toEqual({ kind: 'stopped', by: 'memory' })
})

test('the memory of a method that dropped out is there for the others', async () => {
  const budget = new Budget({ memory: process.memoryUsage.rss() + 400 * 2 ** 20 })
  let hasDropped = false
  function* hog() {
    const held = []
    try {
      // Blocks this large always go back to the system when they are freed.
      for (;;) yield void held.push(allocate(2 ** 24, budget).fill(1))
    } finally {
      hasDropped = true
    }
  }
  function* patient() {
    while (!hasDropped) yield
    return allocate(2 ** 24, budget).length
  }
  const runners = [hog, patient].map((begin) => ({ methods: [], share: 1, begin }))
  expect(await race(runners, budget)).toBe(2 ** 24)
})

test('a worker thread gives answers and proofs', async () => {
  const engine = createEngine({ budget: new Budget(), threads: 2 })
  const system = switches(40)
  expect(await engine.shortest(system)).toMatchObject({ path: { events: system.events.map((_, event) => event) } })
  const blocked = { ...system, events: system.events.slice(1) }
  const answer = await engine.find(blocked, { prove: true, unlike: 'explicit' })
  expect(answer.kind === 'none' && answer.proof?.lemmas.length).toBeGreaterThan(0)
  await engine.close()
})

function runner(pauses: number, end: () => string | undefined) {
  function* attempt() {
    for (let pause = 0; pause < pauses; pause++) yield
    return end()
  }
  return { methods: [], share: 1, begin: attempt }
}

const failing = (error: Error) =>
  runner(0, () => {
    throw error
  })

test('a runner that runs out of room or gives up drops out, and the others go on', async () => {
  const runners = [failing(new LimitReached('memory')), runner(0, () => undefined), runner(1000, () => 'late')]
  expect(await race(runners, new Budget())).toBe('late')
  const reasons = [failing(new LimitReached('memory')), failing(new LimitReached('size')), runner(1, () => undefined)]
  expect(await race(reasons, new Budget())).toEqual({ kind: 'stopped', by: 'memory' })
})

test('a limit ends a runner that never pauses', async () => {
  const endless = runner(0, () => {
    for (;;) tick()
  })
  expect(await race([endless], new Budget({ timeout: 20 }))).toEqual({ kind: 'stopped', by: 'timeout' })
})

test('a limit that ends a shared analysis is met by all who wait for it', () => {
  const analysis = shared(function* () {
    yield
    throw new LimitReached('size')
  })
  const [system, context] = [switches(1), { budget: new Budget(), seed: 1 }]
  const waiting = [analysis(system, context), analysis(system, context)]
  waiting[0].next()
  for (const task of waiting.reverse()) expect(() => task.next()).toThrow(LimitReached)
})

test("a solver's error is thrown, and is never a verdict", async () => {
  await expect(race([failing(new TypeError('a bug')), runner(9, () => 'late')], new Budget())).rejects.toThrow('a bug')
})

test('a path that breaks the rules is not passed on', () => {
  const workbench = new Workbench(
    switches(2),
    { shortest: false, proof: 'unwanted' },
    { budget: new Budget(), seed: 1 },
  )
  const outcome = { kind: 'found', path: { start: [0, 0], events: [0, 0, 1] } } as const
  expect(() => workbench.answer('guided', outcome)).toThrow('the rules do not allow')
})

test('a lossy search that finds nothing says how much it saw, and gives no verdict or count', async () => {
  const engine = createEngine({ budget: new Budget(), method: 'bitstate' })
  const blocked = { ...switches(4), events: switches(4).events.slice(1) }
  expect(await engine.find(blocked)).toMatchObject({ kind: 'stopped', by: 'method', coverage: { states: 8 } })
  expect(await engine.count(blocked)).toEqual({ kind: 'stopped', by: 'method' })
})
