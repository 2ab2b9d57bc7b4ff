import { formatInstant } from '../../base/time.js'
import { abridged, counted, grouped } from '../../base/wording.js'
import type { ImportedExhibit } from '../../store/exhibits.js'
import type { ImportedFiles } from '../../workspace/import-files.js'
import { moreInJson, paragraph, table } from '../layout.js'

const MOST_REJECTIONS = 10
const MOST_FIELDS = 20
const LONGEST_TEXT = 120
const RECORDS_SAMPLED = 1000

const OUTCOMES = { imported: 'imported', unchanged: 'already stored', amended: 'read again, as an amendment' } as const

export function importLines({ exhibits, database, head }: ImportedFiles): string[] {
  const kept =
    database === null ? [] : ['', paragraph(`Kept in ${database}. The head of its audit log is`), `  ${head}`]
  return [...exhibits.flatMap((exhibit) => ['', ...exhibitLines(exhibit)]).slice(1), ...kept]
}

function exhibitLines(exhibit: ImportedExhibit): string[] {
  const { name, outcome, format, size, sha256, read, accepted, rejected, earliest, latest, notices } = exhibit
  const fact = (label: string, text: string): string => paragraph(text, `  ${label.padEnd(9)}`)
  const span = earliest === null || latest === null ? 'none' : `${formatInstant(earliest)} to ${formatInstant(latest)}`
  return [
    paragraph(`${name}: ${OUTCOMES[outcome.kind]}`, '', 'bold'),
    fact('Format', `${format}, ${counted(size, 'byte')}`),
    fact('SHA-256', sha256),
    fact('Records', `${grouped(read)} read: ${grouped(accepted)} accepted, ${grouped(rejected)} rejected`),
    fact('Times', span),
    ...notices.map(({ message, line }) =>
      fact('Notice', line === undefined || message.includes(`line ${line}`) ? message : `${message} (line ${line})`),
    ),
    ...fieldLines(exhibit),
    ...rejectionLines(exhibit),
  ]
}

/** The fields of an exhibit's first records, each with the first value that it has. A schema is written in these. */
export function fieldsOf({ records }: ImportedExhibit): Map<string, string> {
  const fields = new Map<string, string>()
  for (const record of records.page(0, RECORDS_SAMPLED)) {
    if (record.kind === 'rejected') continue
    for (const [name, value] of Object.entries(record.fields)) if (!fields.get(name)) fields.set(name, value)
  }
  return fields
}

function fieldLines(exhibit: ImportedExhibit): string[] {
  const fields = [...fieldsOf(exhibit)]
  if (fields.length === 0) return []
  const rows = fields.slice(0, MOST_FIELDS).map(([name, value]) => [name, abridged(value, LONGEST_TEXT)])
  return [table(['Field', 'Such as'], rows), ...moreInJson(fields.length - rows.length)]
}

function rejectionLines({ rejected, records }: ImportedExhibit): string[] {
  if (rejected === 0) return []
  const shown = records.rejected(0, MOST_REJECTIONS)
  const rows = shown.map(({ line, reason, raw }) => [line, reason, abridged(raw, LONGEST_TEXT)])
  const more = rejected > shown.length ? [paragraph(`${grouped(rejected - shown.length)} more are not shown.`)] : []
  return [table(['Line', 'Rejected because', 'Text'], rows), ...more]
}
