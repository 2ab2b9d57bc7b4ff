import { existsSync, realpathSync } from 'node:fs'
import { inputError } from '../base/diagnostic.js'
import type { OpenCase } from '../workspace/opened-case.js'

/** Not even `--force` may write over evidence. */
export function refuseToReplaceInput({ inputs, store }: OpenCase, output: string): void {
  const own = [...inputs.filter(({ builtIn }) => !builtIn).map(({ path }) => path), ...(store ? [store.path] : [])]
  if (isAmong(output, own)) {
    throw inputError('this file is part of the case', { at: { file: output }, fix: 'choose another name' })
  }
}

/** The same, for a command that reads files and no case. */
export function refuseToReplaceSource(sources: readonly string[], output: string | undefined): void {
  if (output !== undefined && isAmong(output, sources)) {
    throw inputError('this file is one of those that are read', { at: { file: output }, fix: 'choose another name' })
  }
}

function isAmong(output: string, paths: readonly string[]): boolean {
  return existsSync(output) && paths.some((path) => existsSync(path) && realpathSync(path) === realpathSync(output))
}
