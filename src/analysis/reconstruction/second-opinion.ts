import { searchFor } from '../../case/splits.js'
import type { Budget } from '../../engine/budget.js'
import type { Answer, CallOptions, Engine, FindOptions } from '../../engine/engine.js'
import type { System } from '../../logic/system.js'
import { Checker } from '../../subjects/checker.js'
import type { SplitCase } from '../../subjects/subjects.js'
import type { Examination } from '../examination.js'
import type { SecondOpinionSummary } from '../findings.js'
import { Inquiry, Stops } from '../inquiry.js'

/** The second solver gets this many milliseconds, or so many times what the first took. */
const PATIENCE = { least: 60_000, factor: 10 }

/** The same examination, carrying nothing over, with every answer confirmed. Call `conclude` once the work is done. */
export function withSecondOpinion(examination: Examination): {
  examination: Examination
  conclude(): Promise<SecondOpinionSummary>
} {
  const { opened, settings, splits } = examination
  const engine = new SecondOpinion(examination.engine)
  const inquiry = splits.length === 0 ? new Inquiry(examination.inquiry.case, engine) : undefined
  return {
    examination: {
      opened,
      engine,
      settings,
      splits,
      get inquiry(): Inquiry {
        return inquiry ?? examination.inquiry
      },
    },
    conclude: () => engine.conclude(splits),
  }
}

/** Puts each question of whether a path exists to a solver of another family too. Disagreement ends the run. */
class SecondOpinion implements Engine {
  readonly budget: Budget
  readonly count: Engine['count'] = (...args) => this.engine.count(...args)
  readonly graph: Engine['graph'] = (...args) => this.engine.graph(...args)
  readonly states: Engine['states'] = (...args) => this.engine.states(...args)
  readonly close: Engine['close'] = () => this.engine.close()
  readonly #methods = new Set<string>()
  #confirmed = 0
  #unconfirmed = 0

  constructor(private readonly engine: Engine) {
    this.budget = engine.budget
  }

  find(system: System, options?: FindOptions): Promise<Answer> {
    return this.#twice(system, () => this.engine.find(system, options))
  }

  shortest(system: System, options?: CallOptions): Promise<Answer> {
    return this.#twice(system, () => this.engine.shortest(system, options))
  }

  /** Most subjects of a split log are settled by a sweep that asks no solver, so each is put to one now. */
  async conclude(splits: readonly SplitCase[] = []): Promise<SecondOpinionSummary> {
    const checker = new Checker(this.engine)
    for (const { case: examined } of splits.flatMap(({ groups }) => groups)) {
      const confirmSweep = async (): Promise<void> => {
        if (!(await checker.sweepable(examined))) return
        const question = { satisfies: examined.evidence.map(({ form }) => form), violates: [], maxSteps: null }
        const { system } = searchFor(examined.machine, question, () => this.budget.check())
        const second = await this.engine.find(system, { timeout: PATIENCE.least })
        this.#compare('the sweep', await checker.isConsistent(examined), second)
      }
      if ((await new Stops().attempt(confirmSweep, 'stopped')) === 'stopped') this.#unconfirmed++
    }
    return {
      complete: this.#unconfirmed === 0,
      confirmed: this.#confirmed,
      unconfirmed: this.#unconfirmed,
      methods: [...this.#methods],
    }
  }

  async #twice(system: System, ask: () => Promise<Answer>): Promise<Answer> {
    const began = performance.now()
    const first = await ask()
    if (first.kind === 'stopped') return first
    const timeout = Math.max(PATIENCE.least, PATIENCE.factor * (performance.now() - began))
    this.#compare(
      first.method,
      first.kind === 'found',
      await this.engine.find(system, { unlike: first.method, timeout }),
    )
    return first
  }

  #compare(method: string, found: boolean, second: Answer): void {
    if (second.kind === 'stopped') {
      this.#unconfirmed++
      return
    }
    if (found !== (second.kind === 'found')) {
      const [finder, refuter] = found ? [method, second.method] : [second.method, method]
      throw new Error(`the second opinion differs: ${finder} found a history that ${refuter} ruled out`)
    }
    this.#confirmed++
    this.#methods.add(second.method)
  }
}
