import { interruption } from '../base/interruption.js'
import { Budget } from '../engine/budget.js'
import { createEngine } from '../engine/create-engine.js'
import type { Engine } from '../engine/engine.js'
import type { LimitFlags } from './options.js'
import { clearProgress, showSearchProgress } from './progress.js'
import { withEarlyStop } from './terminal.js'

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
    await withEarlyStop({ json }, () => work(engine))
  } finally {
    clearProgress()
    await engine.close()
  }
}
