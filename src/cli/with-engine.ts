import { LIMIT_SENTENCES } from '../analysis/wording.js'
import { ExitCode } from '../base/exit-code.js'
import { interruption } from '../base/interruption.js'
import { Budget, type Limit, limitOf } from '../engine/budget.js'
import { createEngine } from '../engine/create-engine.js'
import type { Engine } from '../engine/engine.js'
import type { LimitFlags } from './options.js'
import { clearProgress, showSearchProgress } from './progress.js'
import { exitWith, note, printJson } from './terminal.js'

export interface EngineFlags extends LimitFlags {
  readonly json?: boolean
}

/** Does `work` with progress on the terminal, and Ctrl-C as a limit. */
export async function withEngine(
  { timeout, memory, json }: EngineFlags,
  work: (engine: Engine) => Promise<void>,
): Promise<void> {
  const engine = createEngine({
    budget: new Budget({ timeout, memory, signal: interruption() }),
    onProgress: showSearchProgress,
  })
  try {
    await work(engine)
  } catch (error) {
    const limit = limitOf(error)
    if (!limit) throw error
    if (json) printJson({ stopped_by: limit })
    note(`undecided. ${stopSentence(limit)}`)
    exitWith(ExitCode.undecided)
  } finally {
    clearProgress()
    await engine.close()
  }
}

export function stopSentence(limit: Limit): string {
  return limit === 'size' ? 'The machine has too many states for this.' : LIMIT_SENTENCES[limit]
}

export const MACHINE_ARGUMENT =
  "a .fsm file, a name in the library, or a case, for its machine with the case's constants"
