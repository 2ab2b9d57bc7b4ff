import { createHash } from 'node:crypto'
import { createReadStream, existsSync, readFileSync, statSync } from 'node:fs'
import { isAbsolute, join, posix } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Checkpoint } from '../base/checkpoint.js'
import { InputError, inputError } from '../base/diagnostic.js'
import { fileError } from '../base/file-error.js'
import { installedNames, installedPath } from '../base/installation.js'
import type { CertifiedExhibit, CertifiedFile } from './certificate.js'
import { readOptions, writeRecord } from './records.js'

/** Whether a text is the one that this installation's library has under that name; `null` for a user's own file. */
export function isInLibrary({ name, built_in, text }: CertifiedFile): boolean | null {
  // A case that spells a name in the library means the library's text, whatever the certificate calls its own.
  if (!built_in) return libraryNames().includes(posix.basename(name)) ? false : null
  const path = /^(machines|evidence-schemas)(\/[\w-]+)+\.(fsm|yaml)$/.test(name) && installedPath(name)
  return path !== false && existsSync(path) && readFileSync(path, 'utf8') === text
}

function libraryNames(): string[] {
  return [...installedNames('machines', '.fsm'), ...installedNames('evidence-schemas', '.yaml')]
}

/** Reads an exhibit afresh from a folder, and says how it differs from what the certificate holds, if it does. */
export async function compareExhibit(
  exhibit: CertifiedExhibit,
  folder: string,
  checkpoint?: Checkpoint,
): Promise<string | undefined> {
  const { name } = exhibit
  // The name is the certificate's, and must not lead out of the folder.
  const path = join(folder, isAbsolute(name) || name.split(/[\\/]/).includes('..') ? posix.basename(name) : name)
  if (name.includes('\0') || !existsSync(path) || !statSync(path).isFile()) {
    throw inputError(`there is no file ${path}`, { fix: 'give --exhibits the folder that holds the logs' })
  }
  if ((await hashOf(path, checkpoint)) !== exhibit.sha256)
    return `${path} does not have the hash that is given for ${name}`
  try {
    return await compareRecords(exhibit, path, checkpoint)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return `${path} cannot be read as the certificate says: ${error.diagnostics[0].message}`
  }
}

async function hashOf(path: string, checkpoint?: Checkpoint): Promise<string> {
  const hash = createHash('sha256')
  try {
    for await (const chunk of createReadStream(path)) {
      checkpoint?.()
      hash.update(chunk)
    }
  } catch (error) {
    throw fileError(error, 'read', path)
  }
  return hash.digest('hex')
}

async function compareRecords(
  exhibit: CertifiedExhibit,
  path: string,
  checkpoint?: Checkpoint,
): Promise<string | undefined> {
  const { openExhibit } = await import('../importers/exhibit.js')
  const original = await openExhibit(path, readOptions(exhibit.options))
  let count = 0
  for await (const batch of original.batches()) {
    checkpoint?.()
    const altered = batch.find((record) => !isDeepStrictEqual(writeRecord(record), exhibit.records[count++]))
    if (altered) return `the certificate does not have line ${altered.line} of ${path} as the file has it`
  }
  if (count < exhibit.records.length) return `the certificate has records that ${path} lacks`
  const isSame = original.format === exhibit.format && original.summary().order === exhibit.order
  return isSame ? undefined : `${path} is not of the format and order that the certificate gives`
}
