import { Command } from 'commander'
import { interruption } from '../../base/interruption.js'
import { formatInstant, type Instant } from '../../base/time.js'
import { abridged, counted, grouped } from '../../base/wording.js'
import type { ImportOptions } from '../../importers/record.js'
import type { ImportedExhibit } from '../../store/exhibits.js'
import { type ImportedFiles, importFiles } from '../../workspace/import-files.js'
import { heading, paragraph, table } from '../layout.js'
import { addExamples, addImportOptions } from '../options.js'
import { showImportProgress } from '../progress.js'
import { note, print, printJson } from '../terminal.js'

interface Flags extends ImportOptions {
  readonly case?: string
  readonly db?: string
  readonly json?: boolean
}

/** How many rejected records of an exhibit are shown. The database holds them all. */
const REJECTIONS_FOR_PEOPLE = 10
const REJECTIONS_IN_JSON = 1000
const RAW_CHARACTERS_SHOWN = 120

const OUTCOMES = { imported: 'imported', unchanged: 'already stored', amended: 'read again, as an amendment' } as const

export const command: Command = new Command('import')
  .description('store logs and their records in a case database')
  .argument('<file...>', 'the logs; each is hashed, and only ever read')
  .option('--case <case>', "use this case's database, and what it says of these logs")
  .option('--db <path>', 'the case database; with neither, nothing is kept')
  .option('--format <name>', "the log's format, if it is not recognised")
  .option('--json', 'print one JSON object')
  .action(run)

addImportOptions(command)
addExamples(command, 'import auth.log --year 2024 --zone UTC --db server.db', 'import door.csv --case office.yaml')

async function run(files: string[], flags: Flags): Promise<void> {
  const imported = await importFiles(files, { ...flags, signal: interruption(), onProgress: showImportProgress })
  try {
    for (const text of imported.notes) note(text)
    if (flags.json) printJson(importJson(imported))
    else print(describeImport(imported))
  } finally {
    imported.close()
  }
}

function importJson({ exhibits, database, head }: ImportedFiles): object {
  const outcomes = exhibits.map(({ outcome }) => outcome.kind)
  return { exhibits: exhibits.map(exhibitJson), run: { database, head: database === null ? null : head, outcomes } }
}

function exhibitJson(exhibit: ImportedExhibit): object {
  const { name, sha256, size, format, read, accepted, rejected, earliest, latest, notices, records } = exhibit
  const stamp = (instant: Instant | null): string | null => (instant === null ? null : formatInstant(instant))
  return {
    file: name,
    sha256,
    size,
    format,
    read,
    accepted,
    rejected,
    earliest: stamp(earliest),
    latest: stamp(latest),
    notices: notices.map(({ kind, message, line }) => ({ kind, message, line: line ?? null })),
    rejections: records.rejected(0, REJECTIONS_IN_JSON).map(({ line, reason }) => ({ line, reason })),
  }
}

function describeImport({ exhibits, database, head }: ImportedFiles): string {
  const kept =
    database === null ? [] : ['', paragraph(`Kept in ${database}. The head of its audit log is`), `  ${head}`]
  return [...exhibits.flatMap(describeExhibit), ...kept].join('\n').trimStart()
}

function describeExhibit(exhibit: ImportedExhibit): string[] {
  const { name, outcome, format, size, sha256, read, accepted, rejected, earliest, latest, notices } = exhibit
  const fact = (label: string, text: string): string => paragraph(text, `  ${label.padEnd(9)}`)
  const span = earliest === null || latest === null ? 'none' : `${formatInstant(earliest)} to ${formatInstant(latest)}`
  return [
    heading(`${name}: ${OUTCOMES[outcome.kind]}`),
    fact('Format', `${format}, ${counted(size, 'byte')}`),
    fact('SHA-256', sha256),
    fact('Records', `${grouped(read)} read: ${grouped(accepted)} accepted, ${grouped(rejected)} rejected`),
    fact('Times', span),
    ...notices.map(({ message, line }) =>
      fact('Notice', line === undefined || message.includes(`line ${line}`) ? message : `${message} (line ${line})`),
    ),
    ...describeRejections(exhibit),
  ]
}

function describeRejections({ rejected, records }: ImportedExhibit): string[] {
  if (rejected === 0) return []
  const shown = records.rejected(0, REJECTIONS_FOR_PEOPLE)
  const rows = shown.map(({ line, reason, raw }) => [line, reason, abridged(raw, RAW_CHARACTERS_SHOWN)])
  const more = rejected > shown.length ? [paragraph(`${grouped(rejected - shown.length)} more are not shown.`)] : []
  return [table(['Line', 'Rejected because', 'Text'], rows), ...more]
}
