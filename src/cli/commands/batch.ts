import { availableParallelism } from 'node:os'
import { Command, Option } from 'commander'
import { ExitCode } from '../../base/exit-code.js'
import { interruption } from '../../base/interruption.js'
import { makeFolder } from '../../base/output-file.js'
import { jsonText } from '../../base/printable.js'
import { formatDuration, SECOND } from '../../base/time.js'
import { counted, grouped } from '../../base/wording.js'
import { runBatch } from '../../batch/batch.js'
import { exitCodeOfLine, type Job, type Line, type Runner, type Settings } from '../../batch/job.js'
import { planJobs } from '../../batch/plan.js'
import { toCsv } from '../../batch/summaries/csv.js'
import { toJunit } from '../../batch/summaries/junit.js'
import { IN_MEMORY } from '../../store/location.js'
import { importOptionsOf } from '../../workspace/workspace.js'
import { addSearchOptions } from '../case-command.js'
import { addExamples, jobsOption, quickOption } from '../options.js'
import { showProgress } from '../progress.js'
import { exitWith, note, print, stream } from '../terminal.js'
import { batchLines } from '../views/batch.js'

interface BatchFlags extends Settings {
  readonly jobs?: number
  readonly queue?: string
  readonly template?: string
  readonly db?: string
  readonly reports?: string
  readonly reportFormat: string
  readonly force?: boolean
  readonly json?: boolean
  readonly csv?: boolean
  readonly junit?: boolean
}

export const command = new Command('batch')
  .description('reconstruct many cases; run again, it does only what changed')
  .argument('<path...>', 'case files, logs, folders or globs')
  .addOption(jobsOption())
  .addOption(new Option('--queue <url>', 'send the cases to workers through Redis').conflicts(['jobs', 'db']))
  .option('--template <case>', 'run this case once for each log, in place of the one that it names')
  .option('--db <folder>', 'where the case databases go, or :memory: (default: beside each case)')
  .addOption(quickOption())
  .option('--reports <folder>', 'write a report for each case')
  .addOption(
    new Option('--report-format <ending>', 'the format of those reports')
      .choices(['pdf', 'docx', 'html', 'md'])
      .default('pdf'),
  )
  .option('--force', 'overwrite reports')
  .addOption(new Option('--json', 'print one JSON object a line').conflicts(['csv', 'junit']))
  .addOption(new Option('--csv', 'print CSV').conflicts('junit'))
  .option('--junit', 'print JUnit XML')
  .action(run)

addSearchOptions(command)
addExamples(command, 'batch cases/ --timeout 60s --json', "batch 'logs/*/auth.log' --year 2024 --zone UTC")

async function run(paths: string[], flags: BatchFlags): Promise<void> {
  const jobs = jobsFor(paths, flags)
  const signal = interruption()
  const runner = await runnerFor(jobs, flags, signal)
  const lines: Line[] = []
  let done = 0
  try {
    for await (const line of runBatch(jobs, runner, {
      signal,
      force: flags.force,
      onProgress: progressOf(jobs.length),
    })) {
      done++
      exitWith(exitCodeOfLine(line))
      if (flags.json) await stream(`${jsonText(line)}\n`)
      else lines.push(line)
    }
  } finally {
    await runner.close()
  }
  if (flags.csv) await stream(toCsv(lines))
  else if (flags.junit) print(toJunit(lines))
  else if (!flags.json) print(...batchLines(lines))
  if (done === jobs.length) return
  note(`interrupted with ${counted(jobs.length - done, 'case')} not begun; the same command resumes`)
  exitWith(ExitCode.undecided)
}

function jobsFor(paths: readonly string[], flags: BatchFlags): Job[] {
  const { quick, fresh, engine, seed, timeout, memory, template, db, reports, reportFormat } = flags
  const settings = { ...importOptionsOf(flags), quick, fresh, engine, seed, timeout, memory }
  const jobs = planJobs(paths, settings, {
    template,
    db,
    reports: reports === undefined ? undefined : { folder: reports, ending: reportFormat },
  })
  for (const folder of [db, reports]) if (folder !== undefined && folder !== IN_MEMORY) makeFolder(folder)
  return jobs
}

async function runnerFor(jobs: readonly Job[], flags: BatchFlags, signal: AbortSignal): Promise<Runner> {
  if (flags.queue !== undefined)
    return (await import('../../batch/queue/sender.js')).Sender.connect(flags.queue, signal)
  const { ThreadPool } = await import('../../batch/thread-pool.js')
  return new ThreadPool({
    jobs: Math.min(jobs.length, flags.jobs ?? availableParallelism()),
    memory: flags.memory,
    signal,
  })
}

function progressOf(total: number): (done: number) => void {
  const started = performance.now()
  return (done) => {
    const seconds = Math.ceil((((performance.now() - started) / done) * (total - done)) / 1000)
    showProgress(
      `${grouped(done)} of ${counted(total, 'case')}, about ${formatDuration(BigInt(seconds) * SECOND)} left`,
    )
  }
}
