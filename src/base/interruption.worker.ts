import { runInThisContext } from 'node:vm'
import { workerData } from 'node:worker_threads'

// `breakOnSigint` is the one way in which Node lets a thread hear Ctrl-C while the main one is busy.
try {
  runInThisContext('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', { breakOnSigint: true })
} catch (error) {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error
  Atomics.store(workerData, 0, 1)
}
