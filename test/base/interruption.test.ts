import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { root } from '../support/environment.js'

/** Ctrl-C is sent to the whole process, so each test has one of its own. */
function outcomeOf(script: string) {
  const preamble = `import { abandonable, interruption, noticeInterruption } from './src/base/interruption.ts'
    const signal = interruption()
    const press = () => process.kill(process.pid, 'SIGINT')`
  const args = ['--import', 'tsx', '--input-type=module', '--eval', `${preamble}\n${script}`]
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', timeout: 100_000 })
  return [status, stdout.trim()]
}

test('Ctrl-C ends work that can be abandoned, though it never looks up', () => {
  const script = `await abandonable(undefined, () => { press(); for (;;); })
    .catch(({ name }) => console.log(name, signal.aborted))`
  expect(outcomeOf(script)).toEqual([0, 'AbortError true'])
})

test('after such work, Ctrl-C still only aborts the signal', () => {
  const script = `await abandonable(undefined, () => {})
    press()
    while (!signal.aborted) await new Promise(setImmediate)
    console.log('heard')`
  expect(outcomeOf(script)).toEqual([0, 'heard'])
})

test('Ctrl-C is noticed by work that never lets the event loop turn', () => {
  // A press before the listening thread is up stays unseen, so there are more, at ever longer intervals.
  const script = `for (let next = 2 * performance.now(); !signal.aborted; noticeInterruption()) {
      if (performance.now() < next) continue
      press()
      next *= 2
    }
    console.log('heard')`
  expect(outcomeOf(script)).toEqual([0, 'heard'])
})
