import { Command, CommanderError } from 'commander'
import { InputError } from '../base/diagnostic.js'
import { ExitCode } from '../base/exit-code.js'
import { VERSION } from '../base/installation.js'
import { printable } from '../base/printable.js'
import { type Limit, limitOf } from '../engine/budget.js'
import { clearProgress } from './progress.js'
import { exitWith } from './terminal.js'

/** In the order of `--help`. Only the command that is run is loaded. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['new', () => import('./commands/new.js')],
  ['check', () => import('./commands/check.js')],
  ['import', () => import('./commands/import.js')],
  ['reconstruct', () => import('./commands/reconstruct.js')],
  ['timeline', () => import('./commands/timeline.js')],
  ['gaps', () => import('./commands/gaps.js')],
  ['suggest', () => import('./commands/suggest.js')],
  ['count', () => import('./commands/count.js')],
  ['list', () => import('./commands/list.js')],
  ['explore', () => import('./commands/explore.js')],
  ['report', () => import('./commands/report.js')],
  ['export', () => import('./commands/export.js')],
  ['certify', () => import('./commands/certify.js')],
  ['verify', () => import('./commands/verify.js')],
  ['batch', () => import('./commands/batch.js')],
  ['worker', () => import('./commands/worker.js')],
  ['machine', () => import('./commands/machine.js')],
  ['completion', () => import('./commands/completion.js')],
])

async function createProgram(wanted: string | undefined): Promise<Command> {
  const program = new Command('retrodict')
    .description('Finds every history of a system that fits the evidence, and judges claims against them.')
    .version(VERSION, '--version', 'print the version')
    .enablePositionalOptions()
    .addHelpText('after', '\nExample:\n  retrodict new acme --example acme && retrodict reconstruct acme/case.yaml')
  // Help, completion and the suggestion for a mistyped name need them all.
  const only = wanted === 'completion' ? undefined : COMMANDS.get(wanted ?? '')
  for (const load of only ? [only] : COMMANDS.values()) program.addCommand((await load()).command)
  handleMisuse(program, 'retrodict')
  return program
}

/** A wrong command line points to the help, and throws, so that `explain` sets its exit code. */
function handleMisuse(command: Command, words: string): void {
  command.exitOverride().showHelpAfterError(`  fix: see \`${words} --help\``)
  for (const inner of command.commands) handleMisuse(inner, `${words} ${inner.name()}`)
}

export async function run(args: readonly string[]): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as `head` does, is no failure.
    if (error.code !== 'EPIPE') fail(error.code === 'ENOSPC' ? 'error: the disk is full' : `error: ${error.message}`)
    process.exit()
  })
  process.on('uncaughtException', (error) => {
    explain(error)
    process.exit()
  })
  try {
    const program = await createProgram(args[0])
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    explain(error)
  }
}

const STOPPED_BY: Readonly<Record<Limit, string>> = {
  timeout: 'the time limit was reached',
  memory: 'the memory limit was reached',
  interrupt: 'the run was interrupted',
  method: 'the chosen engine gave up',
  size: 'the states became too many',
}

function explain(error: unknown): void {
  const limit = limitOf(error)
  if (error instanceof CommanderError) exitWith(error.exitCode === 0 ? ExitCode.answered : ExitCode.badInput)
  else if (error instanceof InputError) fail(error.message)
  else if (limit) fail(`undecided: ${STOPPED_BY[limit]} before there was an answer`, ExitCode.undecided)
  else {
    const detail = String(error instanceof Error ? error.stack : error).split('\n')
    fail(
      ['This is a bug in retrodict. Rely on nothing from this run.', ...detail].map(printable).join('\n'),
      ExitCode.bug,
    )
  }
}

function fail(message: string, code: ExitCode = ExitCode.badInput): void {
  clearProgress()
  process.stderr.write(`${message}\n`)
  exitWith(code)
}
