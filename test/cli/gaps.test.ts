import { expect, test } from 'vitest'
import { retrodict, scratch } from '../support/environment.js'

const FILES = {
  'm.fsm': `machine M var lit, ajar: bool = false
    event light when not lit { lit := true } event dim when lit { lit := false }
    event open when not ajar { ajar := true } event shut when ajar { ajar := false }`,
  'case.yaml': `machine: m.fsm
evidence:
  - { id: lamp, log: lamp/log.csv, covers: light or dim }
  - { id: door, log: log.csv, covers: open or shut }`,
  'lamp/log.csv': `time,event\n${',light\n,dim\n'.repeat(5)}`,
  'log.csv': `time,event\n${',open\n,shut\n'.repeat(4)},shut\n`,
}

test('a gap is quoted from its own log, though another has the same name in a folder', () => {
  expect(retrodict(['gaps', 'case.yaml'], { cwd: scratch(FILES) }).stdout).toContain('    9 | ,shut\n   10 | ,shut\n')
})

test('a log that conflicts leads on to gaps, and --quick to the conflict', () => {
  const run = (...flags) => retrodict(['reconstruct', 'case.yaml', ...flags], { cwd: scratch(FILES) }).stdout
  expect(run()).toContain('`retrodict gaps` says which records')
  expect(run('--quick')).toContain('Without --quick, the evidence that conflicts is named.')
})
