import { existsSync } from 'node:fs'
import { beginExamination } from '../../analysis/examination.js'
import { storyOf } from '../../analysis/histories/story.js'
import { forkBefore, historyEndingIn } from '../../analysis/histories/walk-back.js'
import { AS_IT_IS } from '../../analysis/what-if.js'
import { mapValues } from '../../base/collections.js'
import { type Diagnostic, InputError, inputError } from '../../base/diagnostic.js'
import { writeOutput } from '../../base/output-file.js'
import { abridged } from '../../base/wording.js'
import { bindStatement } from '../../case/typed-statement.js'
import { LimitReached } from '../../engine/budget.js'
import { hasSequenceChart, sequenceChart } from '../../export/drawings/sequence-chart.js'
import { refuseToReplaceInput } from '../../export/keep-inputs.js'
import { type AnalysisName, allFindings, type Findings } from '../../findings/all-findings.js'
import type { SourceRecord } from '../../importers/record.js'
import type { StoredExhibit } from '../../store/exhibits.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import { keepHypothesis } from '../../workspace/keep-hypothesis.js'
import type { Argument, Control, Mistake, RequestName, Result, ShownFindings } from './requests.js'
import type { Sitting } from './sitting.js'
import { outlineOf, shown } from './summaries.js'

type Handlers = {
  readonly [Name in Exclude<RequestName, 'open' | 'close'>]: (
    sitting: Sitting,
    argument: Argument<Name>,
    control: Control<Result<Name>>,
  ) => Result<Name> | Promise<Result<Name>>
}

const OF_A_CASE: readonly AnalysisName[] = ['reasons', 'timeline', 'gaps', 'suggestions', 'counts']
const OF_A_STATEMENT: readonly AnalysisName[] = ['reasons', 'suggestions', 'counts']

/** Characters of one record that are sent to the screen. */
const LONGEST_RECORD = 8000

export const HANDLERS: Handlers = {
  outline(sitting, { scope }) {
    const outlined = sitting.caseIn(scope)
    const splits = scope.subject ? [] : sitting.opened.splits
    return outlineOf(outlined, splits.length > 0 ? splits.flatMap(({ base }) => base.hypotheses) : outlined.hypotheses)
  },

  findings: (sitting, request, control) =>
    sitting.examine(request, control, async (examination) => {
      const found = await allFindings(examination, {
        analyses: request.asked === undefined ? OF_A_CASE : OF_A_STATEMENT,
        onVerdicts: (settled) =>
          control.onProgress({ text: 'Seeking the shortest histories', soFar: shown(settled, {}) }),
        onShare: (share) =>
          control.onProgress({ text: `About ${Math.floor(100 * share)}% of a long claim is settled` }),
        onFindings: (soFar, next) => control.onProgress({ text: `Working out the ${next}`, soFar: shownAll(soFar) }),
      })
      return shownAll(found)
    }),

  history(sitting, { scope, number }, control) {
    if (number > 0) return sitting.pager.use(scope, control, (pager) => pager.at(number))
    // The first is often within reach where the graph of all is not.
    return sitting.examine({ scope }, control, async ({ inquiry }) => (await inquiry.shortest())?.history ?? null)
  },

  historyEndingIn: (sitting, { scope, ending }, control) =>
    sitting.examine({ scope }, control, ({ inquiry }) => historyEndingIn(inquiry, ending)),

  story(sitting, { scope, history }) {
    const told = sitting.caseIn(scope)
    const chart = hasSequenceChart(told.machine) ? sequenceChart(told.machine, history) : null
    return { ...storyOf(told, history), chart }
  },

  fork: (sitting, { scope, ending }, control) =>
    sitting.graph.use(scope, control, (graph) => forkBefore(sitting.caseIn(scope).machine, graph, ending)),

  async subjects(sitting, { filter, from, count }, control) {
    const { subjects } = sitting
    const scope = { subject: null, whatIf: AS_IT_IS }
    if (!subjects.isRanked) await sitting.examine({ scope }, control, ({ engine }) => subjects.rank(engine))
    return subjects.page(filter, from, count)
  },

  records(sitting, { file, rejected, from, count }) {
    const exhibit = exhibitIn(sitting, file)
    const items = rejected ? exhibit.records.rejected(from, count) : exhibit.records.page(from, count)
    return { total: rejected ? exhibit.rejected : exhibit.read, items: items.map(abridgedRecord) }
  },

  recordsAt(sitting, { file, lines }) {
    const { records } = exhibitIn(sitting, file)
    return lines.flatMap((line) => records.page(records.positionOfLine(line), 1)).map(abridgedRecord)
  },

  positionOf: (sitting, { file, line }) => exhibitIn(sitting, file).records.positionOfLine(line),

  async search(sitting, { file, text, from, backward }, { signal }) {
    const { records } = exhibitIn(sitting, file)
    const onward = await records.search(text, { from, backward, signal })
    return onward ?? (await records.search(text, { backward, signal })) ?? null
  },

  check(sitting, { scope, statement }) {
    try {
      bindStatement(statement, sitting.caseIn(scope).machine)
      return null
    } catch (error) {
      if (error instanceof InputError) return mistakeIn(statement, error.diagnostics[0])
      throw error
    }
  },

  keep(sitting, { scope, statement, id, claim }) {
    const form = bindStatement(statement, sitting.caseIn(scope).machine).at.source.text
    keepHypothesis(sitting.opened, { id, claim, form })
  },

  async report({ opened, options }, { path, force }, { signal }) {
    if (!force && existsSync(path)) return 'exists'
    refuseToReplaceInput(opened, path)
    const { reportFormatOf, renderReport } = await import('../../report/write-report.js')
    const settings = { ...options, fresh: true, signal }
    const examination = beginExamination(opened, settings)
    try {
      const { bytes, warnings } = await renderReport(examination, reportFormatOf(path), settings)
      // What is cancelled leaves no file, though it could be written with its verdicts undecided.
      if (signal.aborted) throw new LimitReached('interrupt')
      writeOutput(path, bytes, force)
      return warnings
    } finally {
      await examination.engine.close()
    }
  },
}

function shownAll({ reconstruction, answers, reasons, timeline, gaps, suggestions, counts }: Findings): ShownFindings {
  return shown(reconstruction, { answers, reasons, timeline, gaps, suggestions, counts })
}

function exhibitIn({ opened: { exhibits } }: Sitting, file: string): StoredExhibit {
  const exhibit = exhibitNamed(exhibits, file)
  if (!exhibit) throw inputError(`${file} is no longer an exhibit of this case`)
  return exhibit
}

function abridgedRecord(record: SourceRecord): SourceRecord {
  const cut = (text: string): string => abridged(text, LONGEST_RECORD)
  if (record.kind === 'rejected') return { ...record, raw: cut(record.raw) }
  const fields = mapValues(record.fields, cut)
  return { ...record, raw: cut(record.raw), fields }
}

/** The diagnostic points into the statement as YAML, which may have gained quotes and line breaks. */
function mistakeIn(statement: string, { message, fix, at }: Diagnostic): Mistake {
  const text = fix ? `${message}; ${fix}` : message
  if (!at || 'file' in at) return { message: text, start: 0, end: statement.length }
  const marked = at.source.text.slice(at.start, at.end)
  const earlierAlike = marked ? at.source.text.slice(0, at.start).split(marked).length : 0
  const start = marked ? statement.split(marked).slice(0, earlierAlike).join(marked).length : statement.length
  return { message: text, start, end: start + marked.length }
}
