import { Command } from 'commander'
import { timeoutSignal } from '../../base/abort.js'
import { interruption } from '../../base/interruption.js'
import { formatInstant, type Instant } from '../../base/time.js'
import type { ImportOptions } from '../../importers/record.js'
import type { ImportedExhibit } from '../../store/exhibits.js'
import { type ImportedFiles, importFiles } from '../../workspace/import-files.js'
import { addExamples, addImportOptions, timeoutOption } from '../options.js'
import { showImportProgress } from '../progress.js'
import { note, print, printJson, withEarlyStop } from '../terminal.js'
import { fieldsOf, importLines } from '../views/import.js'

interface Flags extends ImportOptions {
  readonly case?: string
  readonly db?: string
  readonly timeout?: number
  readonly json?: boolean
}

/** The database holds them all. */
const MOST_REJECTIONS = 1000

export const command = new Command('import')
  .description('store logs and their records in a case database')
  .argument('<file...>', 'the logs; each is hashed, and only ever read')
  .option('--case <case>', "use this case's database, and what it says of these logs")
  .option('--db <path>', 'the case database; with neither, nothing is kept')
  .addOption(timeoutOption())
  .option('--json', 'print one JSON object')
  .action(run)

addImportOptions(command)
addExamples(command, 'import auth.log --year 2024 --zone UTC --db server.db', 'import door.csv --case office.yaml')

async function run(files: string[], flags: Flags): Promise<void> {
  const signal = AbortSignal.any([interruption(), ...(flags.timeout ? [timeoutSignal(flags.timeout)] : [])])
  const imported = await withEarlyStop(flags, () =>
    importFiles(files, { ...flags, signal, onProgress: showImportProgress }),
  )
  try {
    for (const text of imported.notes) note(text)
    if (flags.json) printJson(importJson(imported))
    else print(...importLines(imported))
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
    fields: [...fieldsOf(exhibit).keys()],
    notices: notices.map(({ kind, message, line }) => ({ kind, message, lines: line === undefined ? [] : [line] })),
    rejections: records.rejected(0, MOST_REJECTIONS).map(({ line, reason }) => ({ line, reason })),
  }
}
