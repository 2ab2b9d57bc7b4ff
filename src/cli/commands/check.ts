import { Command } from 'commander'
import { type CheckOptions, checkFile, exitCodeOf } from '../../modelling/check.js'
import { addExamples, addImportOptions, addLimitOptions } from '../options.js'
import { showImportProgress } from '../progress.js'
import { exitWith, print, printJson, warn } from '../terminal.js'
import { healthLines } from '../views/health.js'
import { type EngineFlags, withEngine } from '../with-engine.js'

export const command = addExamples(new Command('check'), 'check acme/case.yaml', 'check sshd --mutate')
  .description('find the errors in a machine, a case or a schema, and examine the machine')
  .argument('<file>', 'a machine, a case, an evidence schema, or a name in the library')
  .option('--mutate', 'change the machine in small ways, and show which changes its validation misses')
  .option('--json', 'print one JSON object')
  .action((file: string, flags: EngineFlags & CheckOptions) =>
    withEngine(flags, async (engine) => {
      const options = { ...flags, signal: engine.budget.signal, onProgress: showImportProgress }
      const { kind, opened, health, ...found } = await checkFile(file, engine, options)
      const warnings = warn(found.warnings)
      exitWith(exitCodeOf(health))
      if (flags.json) printJson({ kind, ...health, stopped_by: health.cut_short.at(0)?.by ?? null, warnings })
      else
        print(...(kind === 'machine' ? [] : [`The ${kind} has no errors.`, '']), ...healthLines(opened.machine, health))
    }),
  )

addLimitOptions(addImportOptions(command))
