import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { examine } from '../../src/analysis/examination.js'
import { reconstructSubjects } from '../../src/analysis/reconstruction/subject-verdicts.js'
import { readValidation, validationPath } from '../../src/modelling/validation/file.js'
import { failedTraces } from '../../src/modelling/validation/traces.js'
import { Mapper } from '../../src/schemas/mapper.js'
import { Inputs } from '../../src/workspace/inputs.js'
import { loadMachine } from '../../src/workspace/machine-files.js'
import { builtInSchemas, formatsOf, loadBuiltInSchema } from '../../src/workspace/schema-files.js'
import { brief, gapsAt, IN_MEMORY } from '../gaps/support.js'
import { newEngine } from '../modelling/support.js'
import { retrodict, root } from '../support/environment.js'

const schemas = builtInSchemas().map((name) => loadBuiltInSchema(new Inputs(), name))
const example = (name: string) => join(root, 'examples', name, 'case.yaml')

test.each(schemas)('the schema $name fits its machine, and says what it cannot see', (schema) => {
  expect(() => new Mapper(schema, loadMachine(new Inputs(), schema.machine), 'log')).not.toThrow()
  expect(formatsOf(schema.name)).toEqual(schema.formats)
  expect(schema.cannotSee).not.toEqual([])
})

test.each([...new Set(schemas.map(({ machine }) => machine.name))])(
  'the machine %s passes its traces',
  async (name) => {
    const machine = loadMachine(new Inputs(), { name })
    const file = validationPath(machine.sources[0].file)
    const validation = readValidation({ file, text: readFileSync(join(root, file), 'utf8') })
    const failed = await failedTraces(machine, validation.traces, newEngine())
    expect(failed.map(({ trace, message }) => `${trace.why} ${message}`)).toEqual([])
    expect(machine.warnings).toEqual([])
    for (const list of [validation.sources, validation.assumptions, validation.traces]) expect(list).not.toEqual([])
  },
)

test.each([
  ['sshd', 'missing accept of 21033 at 10'],
  ['pam-session', 'missing open_session of 3188 at 4,5'],
  ['windows-logon', 'missing log_on of 0x1d77e4 at 3,6'],
  ['ntfs-file', 'missing delete,transact(false) of 88 at 7,10'],
  ['cups-job', 'missing queue of 42 at 5,6'],
])('the example %s has the gap that it says', async (name, finding) => {
  expect(brief(await gapsAt(example(name)))).toEqual([finding])
})

test.each([
  [
    'ntfs-times',
    [
      { necessary: ['67-1'], possible: ['65-1', '66-1'], refuted: ['64-1'] },
      { necessary: ['67-1'], possible: ['66-1'] },
    ],
  ],
  ['posix-times', [{ necessary: ['/home/ilse/invoice.pdf'] }, { possible: ['/home/ilse/notes.txt'] }]],
])('the example %s has the verdicts that it says', async (name, expected) => {
  const { hypotheses } = await examine(example(name), IN_MEMORY, ({ opened, splits, engine }) =>
    reconstructSubjects(opened.case, splits, engine),
  )
  expect(hypotheses.map(({ subjects }) => subjects)).toMatchObject(expected)
})

test('the example with two clocks meets its expectations', () => {
  expect(retrodict(['reconstruct', example('two-clocks'), '--db', ':memory:']).status).toBe(0)
})
