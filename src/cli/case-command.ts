import { Command, Option } from 'commander'
import { type Examination, type ExaminationOptions, examine } from '../analysis/examination.js'
import { interruption } from '../base/interruption.js'
import { ENGINE_METHODS } from '../engine/create-engine.js'
import { addImportOptions, addLimitOptions, wholeNumber } from './options.js'
import { clearProgress, showImportProgress, showSearchProgress } from './progress.js'
import { note, warn, withEarlyStop } from './terminal.js'
import type { EarlyStop } from './unanswered.js'

export interface CaseFlags extends ExaminationOptions {
  readonly json?: boolean
}

/** A command that takes a case, with the options that all such share. The caller adds `--json` or `-o`. */
export function caseCommand(name: string, { formatOfLog = true, onlyAsWritten = false } = {}): Command {
  const command = new Command(name)
    .argument('<case>', 'a case file, or a log of a kind that the library knows')
    .option('--db <path>', 'the case database, or :memory: (default: NAME.db beside NAME.yaml)')
  if (!onlyAsWritten) {
    command
      .option('--log <file>', 'read this log in place of the one that the case names')
      .option('--subject <key>', 'of a log that is split by a key, only this subject')
  }
  return addSearchOptions(command, { formatOfLog })
}

/** How to read logs, how to search, and when to stop. */
export function addSearchOptions(command: Command, { formatOfLog = true } = {}): Command {
  addLimitOptions(addImportOptions(command, { formatOfLog }))
  return command
    .optionsGroup('Searching:')
    .addOption(new Option('--engine <name>', 'the search method (default: auto)').choices(ENGINE_METHODS))
    .option('--seed <number>', 'for the methods that draw at random', wholeNumber(0))
    .option('--fresh', 'carry nothing over from earlier runs')
    .optionsGroup('Options:')
}

/**
 * Examines a case with progress on the terminal, remarks on stderr, and Ctrl-C as a limit. `unanswered` gives what
 * `--json` prints where a limit leaves `work` without a result.
 */
export async function withCase<Result>(
  path: string,
  flags: CaseFlags,
  work: (examination: Examination) => Promise<Result>,
  unanswered?: (stop: EarlyStop) => object,
): Promise<Result> {
  let file: EarlyStop['file']
  const options: ExaminationOptions = {
    ...flags,
    signal: interruption(),
    onProgress: showImportProgress,
    onSearch: showSearchProgress,
    onCaseFile(read) {
      file = read
    },
  }
  const announced = (examination: Examination): Promise<Result> => {
    warn(examination.opened.case.warnings)
    examination.opened.notes.forEach(note)
    return work(examination)
  }
  try {
    return await withEarlyStop(
      flags,
      () => examine(path, options, announced),
      unanswered && ((limit) => unanswered({ limit, file })),
    )
  } finally {
    clearProgress()
  }
}
