import { availableParallelism } from 'node:os'
import { Command } from 'commander'
import { interruption } from '../../base/interruption.js'
import { printable } from '../../base/printable.js'
import { counted } from '../../base/wording.js'
import { outcomeText } from '../../batch/summaries/outcome.js'
import { addExamples, bytes, jobsOption } from '../options.js'
import { note, print } from '../terminal.js'

interface WorkerFlags {
  readonly queue: string
  readonly jobs?: number
  readonly memory?: number
}

export const command = addExamples(new Command('worker'), 'worker --queue redis://localhost:6379')
  .description('do the cases that `batch --queue` sends, until stopped')
  .requiredOption('--queue <url>', 'redis://[user:password@]host[:port], or rediss:// for TLS')
  .addOption(jobsOption())
  .option('--memory <size>', 'the most that one case may use here (default: 4G)', bytes)
  .action(async ({ queue, jobs = availableParallelism(), memory }: WorkerFlags) => {
    const { serve } = await import('../../batch/queue/receiver.js')
    await serve(queue, {
      jobs,
      memory,
      signal: interruption(),
      onReady: (server) => note(`waiting at ${server}, for ${counted(jobs, 'case')} at a time`),
      onLine: (line) => print(printable(`${line.case}: ${outcomeText(line)}`)),
    })
  })
