import { isUtf8 } from 'node:buffer'
import { accessSync, chmodSync, constants, readFileSync, realpathSync, statSync } from 'node:fs'
import { inputError } from '../base/diagnostic.js'
import { fileError } from '../base/file-error.js'
import { writeOutput } from '../base/output-file.js'
import { sha256Of } from '../base/sha256.js'
import { addHypothesis, type NewHypothesis } from '../case/file/add-hypothesis.js'
import type { OpenCase } from './opened-case.js'

/** Adds a hypothesis to the file of an open case: all at once, and only if the file is still as it was read. */
export function keepHypothesis({ inputs }: Pick<OpenCase, 'inputs'>, hypothesis: NewHypothesis): void {
  const file = inputs.find(({ role }) => role === 'case')
  if (!file) {
    throw inputError('a bare log has no case file to keep this in', { fix: '`retrodict new DIR` writes one' })
  }
  try {
    const location = realpathSync(file.path)
    accessSync(location, constants.W_OK)
    const bytes = readFileSync(location)
    if (sha256Of(bytes) !== file.sha256) {
      throw inputError(`${file.path} has changed since it was read`, { fix: 'try again once it has been read anew' })
    }
    if (!isUtf8(bytes) || bytes.includes(0)) {
      throw inputError(`${file.path} is not in UTF-8`, { fix: 'add the hypothesis in an editor' })
    }
    const [, byteOrderMark, text] = /^(\uFEFF?)(.*)$/s.exec(bytes.toString()) ?? []
    const { mode } = statSync(location)
    writeOutput(location, byteOrderMark + addHypothesis({ file: file.path, text }, hypothesis), true)
    chmodSync(location, mode)
  } catch (error) {
    throw fileError(error, 'write', file.path)
  }
}
