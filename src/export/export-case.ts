import type { Examination } from '../analysis/examination.js'
import { reconstructCase } from '../analysis/reconstruction/case-result.js'
import { supervised } from '../base/checkpoint.js'
import { inputError } from '../base/diagnostic.js'
import { jsonText } from '../base/printable.js'
import { counted, listed } from '../base/wording.js'
import type { Findings } from '../findings/all-findings.js'
import { toCaseUco } from './case-uco.js'
import { toAiger } from './checkers/aiger.js'
import { type NamedSystem, namedSystem } from './checkers/named-system.js'
import { toPromela } from './checkers/promela.js'
import { toSmv } from './checkers/smv.js'
import { toItf } from './itf.js'
import { dot, svg } from './pictures.js'
import { casePath, nameInCase, productionDate } from './provenance.js'
import {
  askOf,
  demands,
  type Exported,
  type ExportOptions,
  limitOf,
  shortestHistory,
  timedFindings,
  unlessFaulty,
} from './request.js'
import { allRecords, inferences, type TimelineEntry } from './timelines/entries.js'
import {
  csvLines,
  jsonLines,
  PLAIN_COLUMNS,
  TIMESKETCH_COLUMNS,
  timesketchRows,
  verdictRows,
} from './timelines/tables.js'
import { caveatsOf, claimWithVerdict } from './verdict-wording.js'

interface Format {
  readonly takes: readonly (keyof ExportOptions)[]
  write(examination: Examination, options: ExportOptions): Promise<Exported>
}

const CHOICE = ['satisfying', 'violating'] as const

const FORMATS = {
  'timesketch-csv': { takes: [], write: (examination) => timesketch(examination, csvLines) },
  'timesketch-jsonl': { takes: [], write: (examination) => timesketch(examination, jsonLines) },
  csv: { takes: [], write: plainCsv },
  'case-uco': { takes: [], write: caseUco },
  itf: { takes: CHOICE, write: itf },
  dot: { takes: [...CHOICE, 'picture'], write: dot },
  svg: { takes: [...CHOICE, 'picture'], write: svg },
  promela: checker(toPromela),
  smv: checker(toSmv),
  aiger: checker(toAiger),
} satisfies Record<string, Format>

export type ExportFormat = keyof typeof FORMATS

export const EXPORT_FORMATS = Object.keys(FORMATS) as ExportFormat[]

/** Throws `LimitReached` where a limit leaves nothing to write. */
export function exportCase(examination: Examination, name: ExportFormat, options: ExportOptions): Promise<Exported> {
  const takes = (format: ExportFormat, option: keyof ExportOptions): boolean =>
    (FORMATS[format] as Format).takes.includes(option)
  for (const option of [...CHOICE, 'picture'] as const) {
    if (options[option] === undefined || takes(name, option)) continue
    const fitting = EXPORT_FORMATS.filter((format) => takes(format, option))
    throw inputError(`--${option} does not apply to ${name}`, {
      fix: `leave it out, or write ${listed(fitting, 'or')}`,
    })
  }
  if ((options.picture === 'machine' || options.picture === 'timeline') && CHOICE.some((side) => options[side])) {
    throw inputError(`--satisfying and --violating do not apply to a picture of the ${options.picture}`)
  }
  return FORMATS[name].write(examination, options)
}

function checker(write: (system: NamedSystem) => string | Uint8Array): Format {
  return {
    takes: CHOICE,
    write: ({ inquiry }, options) =>
      unlessFaulty(inquiry, async () => {
        const question = inquiry.question(askOf(inquiry, options))
        const title = `Is there a history that ${demands(options)}`
        return write(
          supervised(inquiry.engine.budget.checkpoint, () => namedSystem(inquiry.case.machine, question, title)),
        )
      }),
  }
}

async function entriesOf(examination: Examination): Promise<[Findings, TimelineEntry[]]> {
  const findings = await timedFindings(examination)
  return [findings, [...inferences(findings), ...allRecords(examination)]]
}

async function timesketch(examination: Examination, linesOf: typeof csvLines): Promise<Exported> {
  const [findings, entries] = await entriesOf(examination)
  const rows = entries.map(timesketchRows)
  const undated = rows.filter(({ length }) => length === 0).length
  return {
    content: joined(linesOf(TIMESKETCH_COLUMNS, rows.flat())),
    notes: [
      ...(undated > 0 ? [`left out ${counted(undated, 'entry', 'entries')} with no time; --format csv has all`] : []),
      ...caveatsOf(findings.reconstruction),
    ],
    stoppedBy: limitOf(findings),
  }
}

async function plainCsv(examination: Examination): Promise<Exported> {
  const [findings, entries] = await entriesOf(examination)
  const rows = [...verdictRows(findings.reconstruction), ...entries]
  return {
    content: joined(csvLines(PLAIN_COLUMNS, rows)),
    notes: caveatsOf(findings.reconstruction),
    stoppedBy: limitOf(findings),
  }
}

/** As bytes, since a long log passes the greatest length of a string. */
function joined(lines: Iterable<string>): Uint8Array {
  return Buffer.concat(Array.from(lines, (line) => Buffer.from(line)))
}

async function caseUco(examination: Examination): Promise<Exported> {
  const date = productionDate()
  const found = await reconstructCase(examination)
  return { content: `${jsonText(toCaseUco(examination.opened, found, date), 2)}\n`, stoppedBy: found.stopped_by }
}

async function itf(examination: Examination, options: ExportOptions): Promise<Exported> {
  const { inquiry, opened } = examination
  const { history } = await shortestHistory(inquiry, options)
  const found = await reconstructCase(examination)
  const trace = toItf(inquiry.case.machine, history, {
    source: nameInCase(opened, casePath(opened)),
    description: `An example: a shortest history that ${demands(options)}.`,
    verdicts: new Map(found.hypotheses.map((each) => [each.id, claimWithVerdict(each, found)])),
  })
  return { content: `${jsonText(trace, 2)}\n`, stoppedBy: found.stopped_by }
}
