import { beginExamination, type Examination } from '../analysis/examination.js'
import type { CaseResult } from '../analysis/findings.js'
import { countCase } from '../analysis/histories/count.js'
import type { Counts } from '../analysis/histories/findings.js'
import { listHistories } from '../analysis/histories/list.js'
import type { History } from '../analysis/history.js'
import { reconstructCase } from '../analysis/reconstruction/case-result.js'
import type { CaseTimeline } from '../analysis/timeline/findings.js'
import { timelineCase } from '../analysis/timeline/timeline.js'
import { examineGaps } from '../gaps/examine-gaps.js'
import type { GapReport } from '../gaps/findings.js'
import { openCase } from '../workspace/open-case.js'
import type { OpenCase } from '../workspace/opened-case.js'
import { importOptionsOf } from '../workspace/workspace.js'
import type { LoadedCase, LoadOptions, ReconstructOptions, SearchOptions } from './options.js'

export type { CaseResult, HypothesisFinding } from '../analysis/findings.js'
export type { Counts } from '../analysis/histories/findings.js'
export type { History } from '../analysis/history.js'
export type { CaseTimeline } from '../analysis/timeline/findings.js'
export { type Diagnostic, InputError } from '../base/diagnostic.js'
export type { VerdictKind } from '../case/statement.js'
export { type Limit, LimitReached } from '../engine/budget.js'
export type { GapReport } from '../gaps/findings.js'
export type { LoadedCase, LoadOptions, ReconstructOptions, SearchOptions } from './options.js'

const openCases = new WeakMap<LoadedCase, OpenCase>()

/** Reads a case file or a bare log, and imports its exhibits. Bad input throws `InputError`. */
export async function loadCase(path: string, options: LoadOptions = {}): Promise<LoadedCase> {
  const { db, signal, onProgress } = options
  const opened = await openCase(path, { ...importOptionsOf(options), db, signal, onProgress })
  const loaded: LoadedCase = {
    title: opened.case.title ?? null,
    warnings: opened.case.warnings,
    close() {
      if (openCases.delete(loaded)) opened.close()
    },
  }
  openCases.set(loaded, opened)
  return loaded
}

/** Judges each hypothesis. At a limit it still resolves, with what was settled and `stopped_by`. */
export function reconstruct(loaded: LoadedCase, options: ReconstructOptions = {}): Promise<CaseResult> {
  const { quick, histories, why, audit } = options
  return analyse(loaded, options, (examination) => {
    expectNumber('histories', histories, 'a count')
    return reconstructCase(examination, { quick, histories, why, audit })
  })
}

/** Counts the histories that fit, and those of them that satisfy each hypothesis. */
export function count(loaded: LoadedCase, options: SearchOptions = {}): Promise<Counts> {
  return analyse(loaded, options, countCase)
}

/** The events that are in every history, their order, and bounds on their times. */
export function timeline(loaded: LoadedCase, options: SearchOptions = {}): Promise<CaseTimeline> {
  return analyse(loaded, options, timelineCase)
}

/** The fewest records that must be missing or false. */
export function gaps(loaded: LoadedCase, options: SearchOptions = {}): Promise<GapReport> {
  return analyse(loaded, options, examineGaps)
}

/** Every history that fits, shortest first; there may be no end of them. At a limit it throws `LimitReached`. */
export async function* histories(loaded: LoadedCase, options: SearchOptions = {}): AsyncGenerator<History, void> {
  const { engine, inquiry } = begin(loaded, options)
  try {
    yield* listHistories(inquiry)
  } finally {
    await engine.close()
  }
}

/** Options are passed on by name, so that those which are not the library's cannot come to be relied on. */
function begin(
  loaded: LoadedCase,
  { timeout, memory, signal, subject, fresh, onProgress }: SearchOptions,
): Examination {
  const opened = openCases.get(loaded)
  if (!opened) throw new TypeError('the case is closed, or did not come from loadCase')
  expectNumber('timeout', timeout, 'milliseconds')
  expectNumber('memory', memory, 'bytes')
  const onSearch = (methods: readonly string[]): void => onProgress?.({ methods })
  return beginExamination(opened, { timeout, memory, signal, subject, fresh, onSearch })
}

/** A `timeout` of `'60s'`, as on the command line, would otherwise be no limit at all. */
function expectNumber(option: string, value: unknown, meaning: string): void {
  if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
    throw new TypeError(`\`${option}\` must be ${meaning}: a number, 0 or more`)
  }
}

async function analyse<Result>(
  loaded: LoadedCase,
  options: SearchOptions,
  work: (examination: Examination) => Promise<Result>,
): Promise<Result> {
  const examination = begin(loaded, options)
  try {
    return await work(examination)
  } finally {
    await examination.engine.close()
  }
}
