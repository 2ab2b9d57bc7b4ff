import { setImmediate as nextTurn } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import { Worker } from 'node:worker_threads'
import { type Checkpoint, supervised } from './checkpoint.js'
import { installedPath } from './installation.js'

// Node runs a signal's handler only between tasks. Here are two ways for Ctrl-C to reach long synchronous work.

/** Milliseconds without a turn of the event loop, after which a thread is started to listen. */
const STALL = 50

let controller: AbortController | undefined
let isBreakable = false
let busySince: number | undefined
/** The listening thread sets its one element. */
let heard: Int32Array | undefined

/** A signal that the first Ctrl-C aborts, so that what is finished can be kept. A second ends the program. */
export function interruption(): AbortSignal {
  const own = new AbortController()
  process.once('SIGINT', () => own.abort())
  controller = own
  return own.signal
}

/**
 * As `supervised`, and Ctrl-C ends `work` wherever it is, with none of its `finally` blocks run. So this is for work
 * that holds nothing open, and of which nothing is used if it fails.
 */
export async function abandonable<Result>(checkpoint: Checkpoint | undefined, work: () => Result): Promise<Result> {
  // Node would lose a signal that is still waiting for its handler.
  if (controller) await nextTurn()
  controller?.signal.throwIfAborted()
  if (!controller || heard) return supervised(checkpoint, work)
  isBreakable = true
  try {
    return supervised(checkpoint, () =>
      runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false }),
    )
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error
    controller.abort()
    throw controller.signal.reason
  } finally {
    isBreakable = false
  }
}

/** For work that must stop in good order: called often, it aborts the signal though the event loop does not turn. */
export function noticeInterruption(): void {
  if (!controller || isBreakable) return
  if (heard) {
    if (Atomics.load(heard, 0)) controller.abort()
  } else if (busySince === undefined) {
    busySince = performance.now()
    setImmediate(() => {
      busySince = undefined
    }).unref()
  } else if (performance.now() - busySince > STALL) {
    heard = new Int32Array(new SharedArrayBuffer(4))
    const listener = new Worker(installedPath('dist/interruption.worker.js'), { workerData: heard, execArgv: [] })
    listener.on('exit', noticeInterruption).unref()
  }
}
