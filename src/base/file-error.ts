import { type Diagnostic, inputError } from './diagnostic.js'

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EEXIST', 'a file is in the way'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file would be too large'],
])

/** The operating system's refusal as an `InputError`, placed `at` what names the file. Other errors pass through. */
export function fileError(error: unknown, verb: 'read' | 'write', file: string, at?: Diagnostic['at']): unknown {
  if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) return error
  const lacksFolder = verb === 'write' && error.code === 'ENOENT'
  const cause = lacksFolder ? 'its folder does not exist' : (CAUSES.get(error.code) ?? error.message)
  return inputError(`cannot ${verb} ${file}: ${cause}`, { at })
}
