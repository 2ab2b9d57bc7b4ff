import { expect, test } from 'vitest'
import { compileMachine } from '../../src/machine/compile.js'
import { failedTraces } from '../../src/modelling/validation/traces.js'
import { newEngine, validationOf } from './support.js'

const machine = compileMachine({
  file: 'door.fsm',
  text: 'machine Door\nvar ajar: bool = false\nevent open when not ajar { ajar := true }\nevent shut when ajar { ajar := false }',
})

async function failures(text: string) {
  const failed = await failedTraces(machine, validationOf(text).traces, newEngine())
  return failed.map(({ message }) => message)
}

test.each([
  ['accepts: [{ why: w, events: [open, shut], finally: not ajar }]', []],
  ['accepts: [{ why: w, events: [open, shut], finally: ajar }]', [/rejects a trace that it must accept/]],
  ['rejects: [{ why: w, events: [open, open] }, { why: w, events: [], finally: ajar }]', []],
  ['rejects: [{ why: w, events: [open, shut] }]', [/accepts a trace that it must reject/]],
  ['rejects: [{ why: w, events: [shut, open] }]', [/before its last step/]],
])('%s', async (text, expected) => {
  expect(await failures(text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)))
})

test('a mistyped event is an error with its place, and no rejection', async () => {
  await expect(failures('rejects: [{ why: w, events: [opn] }]')).rejects.toThrow(/m.validation.yaml:1:30.*open/s)
})
