import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeOutput } from '../../src/base/output-file.js'
import { scratch } from '../support/environment.js'

test('a file cannot be written into a folder that is absent', () => {
  expect(() => writeOutput(join(scratch(), 'out/x.txt'), '', false)).toThrow('x.txt: its folder does not exist')
})
