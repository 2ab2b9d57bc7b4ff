import { timeoutSignal } from '../base/abort.js'
import { inputError } from '../base/diagnostic.js'
import { counted, didYouMean } from '../base/wording.js'
import type { Case } from '../case/case.js'
import { Budget, type Limits } from '../engine/budget.js'
import { createEngine, type EngineMethod, type EngineOptions } from '../engine/create-engine.js'
import type { Engine } from '../engine/engine.js'
import type { Finding } from '../store/runs.js'
import type { SplitCase } from '../subjects/subjects.js'
import { openCase } from '../workspace/open-case.js'
import type { OpenCase, OpenOptions } from '../workspace/opened-case.js'
import { Memory } from './carry-over/memory.js'
import { Inquiry } from './inquiry.js'

export interface ExaminationOptions extends OpenOptions, Limits, Pick<EngineOptions, 'seed' | 'threads'> {
  readonly engine?: EngineMethod
  /** The key of one subject of a split log, to be examined alone. */
  readonly subject?: string
  /** Carry nothing over from earlier runs. Naming an engine has the same effect. */
  readonly fresh?: boolean
  readonly onSearch?: EngineOptions['onProgress']
}

/** An open case, and an engine at work on it under one budget. */
export interface Examination {
  readonly opened: OpenCase
  readonly engine: Engine
  /** The options that bear on what is found. They are stored with each run. */
  readonly settings: Pick<ExaminationOptions, 'subject' | 'engine' | 'seed' | 'timeout' | 'memory'>
  /** Empty unless the case falls into subjects, and none of them was chosen. */
  readonly splits: readonly SplitCase[]
  /** Absent where nothing is kept. */
  readonly memory?: Memory
  /** Reading this throws `InputError` where there are `splits`, since those have no histories in common. */
  readonly inquiry: Inquiry
}

/** Opens the case at `path`, does `work`, and closes it. The limits cover the opening too. */
export async function examine<Result>(
  path: string,
  options: ExaminationOptions,
  work: (examination: Examination) => Promise<Result>,
): Promise<Result> {
  const { timeout, signal } = options
  const budget = new Budget(options)
  const deadline = timeout === undefined ? undefined : timeoutSignal(timeout)
  const opened = await openCase(path, {
    ...options,
    signal: AbortSignal.any([signal ?? [], deadline ?? []].flat()),
    checkpoint: budget.checkpoint,
  })
  let examination: Examination | undefined
  try {
    examination = beginExamination(opened, options, budget)
    return await work(examination)
  } finally {
    await examination?.engine.close()
    opened.close()
  }
}

/** Sets a new engine to work on an open case. Close the engine when done. */
export function beginExamination(
  opened: OpenCase,
  options: ExaminationOptions = {},
  budget = new Budget(options),
): Examination {
  const { subject, fresh, engine: method = 'auto', seed, threads, onSearch: onProgress } = options
  const engine = createEngine({ budget, method, seed, threads, onProgress })
  const settings = { subject, engine: options.engine, seed, timeout: options.timeout, memory: options.memory }
  const { splits } = opened
  if (subject !== undefined || splits.length === 0) {
    const examined = subject === undefined ? opened.case : subjectCase(splits, subject)
    const earlier = fresh || method !== 'auto' ? undefined : opened.store
    const memory = opened.store && new Memory(earlier)
    return { opened, engine, settings, splits: [], memory, inquiry: new Inquiry(examined, engine, memory) }
  }
  return {
    opened,
    engine,
    settings,
    splits,
    get inquiry(): Inquiry {
      const total = splits.reduce((sum, split) => sum + split.total, 0)
      throw inputError(`the log falls into ${counted(total, 'subject')}, each with histories of its own`, {
        fix: `choose one, as in --subject ${splits.flatMap(({ groups }) => groups)[0]?.subjects[0].key ?? 'KEY'}`,
      })
    },
  }
}

/** Stores what a command found, and gives the run's id, unless nothing is kept. */
export function recordRun(
  { opened, settings }: Examination,
  command: string,
  result: object,
  findings: readonly Finding[] = [],
): number | undefined {
  return opened.recordRun({ command, options: settings, result, findings })
}

/** A key may be reused, or occur under two schemas; `KEY@LINE` then picks the subject that has that line. */
function subjectCase(splits: readonly SplitCase[], name: string): Case {
  if (splits.length === 0) throw inputError('--subject is for a log that is split by a key, and this case has none')
  const subjects = splits.flatMap(({ groups }) => groups.flatMap((group) => group.subjects))
  const [, key, line] = /^(.*)@(\d+)$/s.exec(name) ?? []
  const named = subjects.filter(
    (subject) => subject.key === name || (subject.key === key && subject.lines.includes(Number(line))),
  )
  if (named.length === 1) return named[0].toCase()
  if (named.length === 0) {
    throw inputError(`no subject has the key \`${name}\``, {
      fix: didYouMean(
        name,
        subjects.map(({ key }) => key),
      ),
    })
  }
  throw inputError(`${counted(named.length, 'subject')} have the key \`${name}\``, {
    fix: `add one of its lines, as in --subject ${named[0].key}@${named[0].lines[0]}`,
  })
}
