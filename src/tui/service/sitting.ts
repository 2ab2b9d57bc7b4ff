import { beginExamination, type Examination, type ExaminationOptions } from '../../analysis/examination.js'
import { departs, supposing } from '../../analysis/what-if.js'
import { inputError } from '../../base/diagnostic.js'
import { listed } from '../../base/wording.js'
import type { Case } from '../../case/case.js'
import { bindStatement } from '../../case/typed-statement.js'
import type { PathGraph } from '../../engine/engine.js'
import type { OpenCase } from '../../workspace/opened-case.js'
import { HistoryPager } from './history-pager.js'
import { Kept } from './kept.js'
import type { Control, Scope } from './requests.js'
import { SubjectIndex } from './subject-index.js'

/** One reading of a case's files, and what has been worked out from it and is worth keeping. */
export class Sitting {
  readonly subjects: SubjectIndex
  readonly pager = new Kept<HistoryPager>(this, async ({ inquiry }) => new HistoryPager(await inquiry.histories()))
  readonly graph = new Kept<PathGraph>(this, ({ inquiry }) => inquiry.graph())

  constructor(
    readonly path: string,
    readonly opened: OpenCase,
    readonly options: ExaminationOptions,
  ) {
    this.subjects = new SubjectIndex(opened.splits)
  }

  caseIn({ subject, whatIf }: Scope): Case {
    return supposing(subject ? this.subjects.chosen(subject).case : this.opened.case, whatIf)
  }

  /** Does `work` with an engine of its own, so that it has its own limits and can be cancelled alone. */
  async examine<Value>(
    { scope, asked }: { readonly scope: Scope; readonly asked?: string },
    control: Control<never>,
    work: (examination: Examination) => Promise<Value>,
  ): Promise<Value> {
    const examination = this.#begin(scope, control, asked)
    try {
      return await work(examination)
    } finally {
      await examination.engine.close()
    }
  }

  /** Only a run on the case as its files have it is stored. */
  #begin(scope: Scope, { signal, onProgress }: Control<never>, asked?: string): Examination {
    const { subject, whatIf } = scope
    const options: ExaminationOptions = {
      ...this.options,
      subject: undefined,
      signal,
      onSearch: (methods) => onProgress({ text: `Searching: ${listed(methods)}` }),
    }
    const isVaried = departs(whatIf) || asked !== undefined
    if (!subject && !isVaried) return beginExamination(this.opened, options)
    if (!subject && this.opened.splits.length > 0) throw inputError('open one subject first')
    const base = this.caseIn(scope)
    const examined =
      asked === undefined ? base : { ...base, hypotheses: [bindStatement(asked, base.machine, 'the claim')] }
    const opened = { ...this.opened, case: examined, splits: [], recordRun: () => undefined }
    const splits = subject && !isVaried ? [this.subjects.chosen(subject).alone] : []
    return { ...beginExamination(opened, options), opened: { ...opened, splits } }
  }

  close(): void {
    this.opened.close()
  }
}
