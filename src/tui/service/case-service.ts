import type { ExaminationOptions } from '../../analysis/examination.js'
import { InputError } from '../../base/diagnostic.js'
import { counted } from '../../base/wording.js'
import { limitOf } from '../../engine/budget.js'
import { openCase } from '../../workspace/open-case.js'
import { HANDLERS } from './handlers.js'
import type { Argument, Control, Outcome, Overview, RequestName, Result, Service } from './requests.js'
import { Sitting } from './sitting.js'
import { overviewOf } from './summaries.js'

/** Answers the screen's requests on the thread that it is made on, several at a time. */
export class CaseService implements Service {
  #sitting: Sitting | undefined
  /** Settled once the last `open` or `close` is. */
  #ready: Promise<unknown> = Promise.resolve()
  readonly #underWay = new Set<Promise<unknown>>()

  constructor(
    private readonly path: string,
    private readonly options: ExaminationOptions = {},
  ) {}

  request<Name extends RequestName>(
    name: Name,
    argument: Argument<Name>,
    control: Control<Result<Name>>,
  ): Promise<Outcome<Result<Name>>> {
    // Opening and closing wait for all before them, and all after wait for them: one database has one writer.
    const isExclusive = name === 'open' || name === 'close'
    const turn = isExclusive ? Promise.allSettled(this.#underWay) : this.#ready
    const outcome = outcomeOf(turn.then(() => this.#answer(name, argument, control)))
    const settled: Promise<unknown> = Promise.allSettled([outcome]).then(() => this.#underWay.delete(settled))
    this.#underWay.add(settled)
    if (isExclusive) this.#ready = settled
    return outcome as Promise<Outcome<Result<Name>>>
  }

  #answer<Name extends RequestName>(name: Name, argument: Argument<Name>, control: Control<Result<Name>>): unknown {
    if (name === 'open') return this.#open(control as Control<unknown>)
    if (name === 'close') return this.#sitting?.close()
    if (!this.#sitting) throw new Error(`\`${name}\` was asked before a case was open`)
    const handle = HANDLERS[name as keyof typeof HANDLERS] as (...parts: [Sitting, unknown, unknown]) => unknown
    return handle(this.#sitting, argument, control)
  }

  async #open({ signal, onProgress }: Control<unknown>): Promise<Overview> {
    const opened = await openCase(this.path, {
      ...this.options,
      signal,
      onProgress: ({ file, records, fraction }) => {
        const read = `${Math.floor(100 * fraction)}%, ${counted(records, 'record')}`
        onProgress({ text: `${fraction < 1 ? 'Importing' : 'Checking'} ${file}: ${read}` })
      },
    })
    const sitting = new Sitting(this.path, opened, this.options)
    try {
      const overview = await overviewOf(sitting)
      this.#sitting?.close()
      this.#sitting = sitting
      return overview
    } catch (error) {
      sitting.close()
      throw error
    }
  }
}

async function outcomeOf(work: Promise<unknown>): Promise<Outcome<unknown>> {
  try {
    return { kind: 'done', value: await work }
  } catch (error) {
    const limit = limitOf(error)
    if (limit) return { kind: 'stopped', by: limit }
    if (!(error instanceof InputError)) throw error
    const files = error.diagnostics.flatMap(({ at }) => (!at ? [] : 'file' in at ? at.file : at.source.file))
    return { kind: 'refused', message: error.message, files }
  }
}
