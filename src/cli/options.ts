import { type Command, InvalidArgumentError, Option } from 'commander'
import { parseDuration } from '../base/time.js'

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,15}$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`Write a whole number, ${least} or more.`)
    }
    return Number(text)
  }
}

function milliseconds(text: string): number {
  const duration = parseDuration(/^[\d.]+$/.test(text) ? `${text}s` : text)
  if (duration === undefined || duration <= 0n) throw new InvalidArgumentError('Write a time such as 500ms, 60s or 2h.')
  return Number(duration) / 1e6
}

export function bytes(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?([KMGT])(?:i?B)?$/i.exec(text)
  if (!match || Number(match[1]) === 0) throw new InvalidArgumentError('Write a size such as 500M or 4G.')
  return Number(match[1]) * 1024 ** ('KMGT'.indexOf(match[2].toUpperCase()) + 1)
}

/** Gathers the values of an option that may be repeated. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value]
}

export interface LimitFlags {
  readonly timeout?: number
  readonly memory?: number
}

export function timeoutOption(): Option {
  return new Option('--timeout <time>', 'stop as undecided after so long, such as 60s').argParser(milliseconds)
}

export function addLimitOptions(command: Command, heading = 'Limits:'): Command {
  return command
    .optionsGroup(heading)
    .addOption(timeoutOption())
    .option('--memory <size>', 'stop as undecided past so much memory (default: 4G)', bytes)
    .optionsGroup('Options:')
}

/** A command whose `--format` says what it writes cannot have one for the log too. */
export function addImportOptions(command: Command, { formatOfLog = true } = {}): Command {
  command.optionsGroup('Reading a log:')
  if (formatOfLog) command.option('--format <name>', "the log's format, if it is not recognised")
  return command
    .option('--year <year>', 'the year of the first record, where the log has none', wholeNumber(1))
    .option('--zone <zone>', 'the time zone, where the log has none: UTC, Europe/Berlin')
    .option('--encoding <name>', 'the code page, where the log is not Unicode')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy']))
    .option('--time-column <name>', 'the column that holds the time, in any CSV or JSONL')
    .optionsGroup('Options:')
}

export function quickOption(): Option {
  return new Option('--quick', 'only decide: any history will do, and no conflict is sought')
}

export function jobsOption(): Option {
  return new Option('--jobs <count>', 'how many cases at once (default: one for each core)').argParser(wholeNumber(1))
}

export const MACHINE_ARGUMENT =
  "a .fsm file, a name in the library, or a case, for its machine with the case's constants"

export function addExamples(command: Command, ...examples: readonly string[]): Command {
  const lines = examples.map((example) => `  retrodict ${example}`)
  return command.addHelpText('after', `\n${examples.length > 1 ? 'Examples' : 'Example'}:\n${lines.join('\n')}`)
}
