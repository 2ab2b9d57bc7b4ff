import { stringify } from 'yaml'
import type { Case } from '../../src/case/case.js'
import { fits } from '../../src/case/meaning.js'
import { bindStatement } from '../../src/case/typed-statement.js'
import { lastMoment, type Moment } from '../../src/logic/evaluate.js'
import { compileMachine } from '../../src/machine/compile.js'
import type { Machine } from '../../src/machine/machine.js'
import { caseFrom } from './cases.js'
import { type Draw, oneOf, type RandomMachine, randomMachine, type Shape, several } from './random-machines.js'
import { allStates, drawing } from './random-systems.js'

const FORMS = [
  'initially',
  'finally',
  'always',
  'never',
  'sometime',
  'in_order',
  'sequence',
  'timed-sequence',
  'log',
  'timed-log',
  'during',
  'template',
  'ltl',
] as const

export interface RandomCaseOptions {
  readonly shape?: Shape
  /** To draw from; repeat one to make it likelier. */
  readonly evidence?: readonly (typeof FORMS)[number][]
  readonly hypotheses?: readonly (typeof FORMS)[number][]
  /** By default from 2 to 4, so that brute force is exact. `null` for no bound. */
  readonly maxSteps?: number | null
}

interface RandomCase {
  /** `case.yaml`, `machine.fsm` and any tables: ready for `scratch`, and worth printing when a test fails. */
  readonly files: Record<string, string>
  readonly subject: Case
}

/** One to three pieces of evidence, mostly true of one hidden history, and two hypotheses. */
export function randomCase(seed: number, options: RandomCaseOptions = {}): RandomCase {
  const draw = drawing(seed)
  const { shape, evidence = [...FORMS, 'finally', 'timed-log'], hypotheses = FORMS, maxSteps = draw(2, 4) } = options
  const random = randomMachine(draw, shape)
  const machine = compileMachine({ file: 'machine.fsm', text: random.text })
  const moments = randomRun(draw, machine, draw(1, maxSteps ?? 5))
  const writer = new StatementWriter(draw, random, machine, moments)
  const honest = () => {
    const kind = oneOf(draw, evidence)
    let fields = writer.write(kind)
    for (let tries = draw(0, 9) ? 4 : 0; tries > 0 && !('log' in fields); tries--) {
      const { form } = bindStatement(JSON.stringify(fields), machine)
      if (fits({ satisfies: [form], violates: [], maxSteps: null }, moments)) break
      fields = writer.write(kind)
    }
    return fields
  }
  const text = stringify({
    machine: 'machine.fsm',
    max_steps: maxSteps ?? undefined,
    evidence: several(draw, 1, 3, (i) => ({ id: `e${i}`, assumption: draw(0, 3) ? undefined : true, ...honest() })),
    hypotheses: [0, 1].map((i) => ({ id: `h${i}`, ...writer.write(oneOf(draw, hypotheses)) })),
  })
  const files = { 'case.yaml': text, 'machine.fsm': random.text, ...writer.tables }
  return { files, subject: caseFrom(files) }
}

/** A history of up to `length` events. */
export function randomRun(draw: Draw, { cells, events, interpreter }: Machine, length: number): Moment[] {
  let state = oneOf(
    draw,
    allStates(cells).filter((start) => interpreter.isStart(start)),
  )
  const moments: Moment[] = []
  while (moments.length < length) {
    const steps = events.flatMap((_, event) => {
      const next = interpreter.step(state, event)
      return next ? [{ state, event, next }] : []
    })
    if (steps.length === 0) break
    const step = oneOf(draw, steps)
    moments.push(step)
    state = step.next
  }
  return [...moments, lastMoment(state)]
}

/** The hidden history's events are two seconds apart. */
const timeAt = (second: number) => `${new Date(Date.UTC(2024, 4, 6, 9, 0, 10 + second)).toISOString().slice(0, 19)}Z`

class StatementWriter {
  readonly tables: Record<string, string> = {}

  constructor(
    readonly draw: Draw,
    readonly random: RandomMachine,
    readonly machine: Machine,
    readonly moments: readonly Moment[],
  ) {}

  write(kind: (typeof FORMS)[number]): object {
    const { draw } = this
    switch (kind) {
      case 'finally':
        return { finally: draw(0, 5) ? this.random.stateCondition() : this.condition() }
      case 'always':
        return { always: draw(0, 2) ? `ended or (${this.condition()})` : this.condition() }
      case 'in_order':
        return { in_order: several(draw, 1, 3, () => this.condition()) }
      case 'sequence':
      case 'timed-sequence':
        return { sequence: this.sequence(kind === 'timed-sequence') }
      case 'log':
      case 'timed-log':
        return this.log(kind === 'timed-log')
      case 'during': {
        const from = draw(-1, 6)
        const sometime = draw(0, 2) ? this.random.eventCondition() : this.condition().replace('ended', 'false')
        return { sometime, during: [timeAt(from), timeAt(from + draw(0, 5))] }
      }
      case 'template':
        return this.template()
      case 'ltl':
        return { ltl: this.formula(draw(1, 3)) }
      default:
        return { [kind]: this.condition() }
    }
  }

  pick<T>(...makers: (() => T)[]) {
    return oneOf(this.draw, makers)()
  }

  sometimes<T>(make: () => T, oneIn = 3) {
    return this.draw(1, oneIn) === 1 ? make() : undefined
  }

  condition(): string {
    const { stateCondition: state, eventCondition: event } = this.random
    const rare = () =>
      this.pick(
        () => `not ${event()}`,
        () => `${event()} or ${event()}`,
        () => `${event()} and (${state()})`,
        () => `next(${state()}) and not (${state()})`,
        () => `ended or ${event()}`,
      )
    return this.pick(state, event, rare)
  }

  sequence(timed: boolean) {
    const { draw } = this
    const items = several(draw, 1, 3, (i): unknown[] => {
      const min = draw(0, 2) ? draw(0, 1) : 2
      const run = {
        holds: draw(0, 3) ? this.condition() : undefined,
        min,
        max: oneOf(draw, [min, min + 1, min + 2, 'any']),
        name: this.sometimes(() => `run${draw(0, 2 ** 30)}`, 2),
        at: timed && (i === 0 || draw(0, 1)) ? timeAt(2 * i + draw(0, 3)) : undefined,
      }
      return [...(draw(0, 1) ? ['any'] : []), !timed && draw(0, 2) === 0 ? this.condition() : run]
    })
    return [...items.flat(), ...(draw(0, 3) ? ['any'] : [])]
  }

  log(timed: boolean) {
    const { draw, random, machine } = this
    const covers = this.pick<string | undefined>(
      () => undefined,
      random.eventCondition,
      () => `${random.eventCondition()} or ${random.eventCondition()}`,
      () => this.condition(),
    )
    const covered = machine.predicate(covers ?? 'true')
    const complete = this.sometimes(() => false, 4)
    const from = timed ? this.sometimes(() => draw(-1, 3)) : undefined
    const until = timed ? this.sometimes(() => draw(3, 7)) : undefined
    const records = this.moments.flatMap((moment, index) => {
      if (moment.event === null || !covered.holdsAt(moment) || draw(0, complete === false ? 2 : 15) === 0) return []
      const { name, family } = machine.events[moment.event]
      const event = draw(0, 7) ? oneOf(draw, [name, name, family]) : this.condition()
      return [{ event, time: draw(0, 11) ? timeAt(2 * index + (draw(0, 7) ? 0 : draw(-3, 2))) : '' }]
    })
    if (!timed) return { log: records.map(({ event }) => event), covers, complete }
    const log = `log${Object.keys(this.tables).length}.csv`
    const rows = records.map(({ time, event }) => `${time || timeAt(0)},"${event}"\n`)
    this.tables[log] = `time,event\n${rows.join('')}`
    const clock = this.sometimes(() => ({
      ahead: this.sometimes(() => `${draw(-2, 2)}s`),
      tolerance: `${draw(0, 2)}s`,
    }))
    const [opened, closed] = [from, until].map((second) => (second === undefined ? undefined : timeAt(second)))
    return { log, covers, complete, clock, from: opened, until: closed }
  }

  template() {
    const { draw } = this
    const mode = oneOf(draw, ['always', 'never', 'eventually', 'eventually', 'eventually_always', 'strong_liveness'])
    const core = { [mode]: this.condition(), after: draw(0, 4) ? this.condition() : undefined }
    if (mode === 'strong_liveness') return core
    return {
      ...core,
      unless: this.sometimes(() => this.condition()),
      delay: this.sometimes(() => draw(1, 2)),
      duration: this.sometimes(() => draw(1, 3), 2),
      counting: this.sometimes(() => this.condition(), 4),
      lenient: mode.startsWith('eventually') ? this.sometimes(() => true) : undefined,
    }
  }

  formula(depth: number): string {
    if (depth === 0) return `(${this.condition()})`
    const part = () => this.formula(this.draw(0, depth - 1))
    return this.pick(
      () => `(${oneOf(this.draw, ['G', 'G', 'F', 'F', 'X', 'not', 'previously'])} ${this.formula(depth - 1)})`,
      () => `(${part()} ${oneOf(this.draw, ['U', 'R', 'since', 'and', 'or', 'implies'])} ${part()})`,
    )
  }
}
