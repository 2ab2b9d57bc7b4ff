import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { Command, InvalidArgumentError } from 'commander'
import { inputError } from '../../base/diagnostic.js'
import { fileError } from '../../base/file-error.js'
import { addExamples, addLimitOptions } from '../options.js'
import type { CustodyFlags } from '../verify/custody.js'
import type { ProofFlags } from '../verify/proofs.js'

const SQLITE_HEADER = 'SQLite format 3\0'

function hash(text: string): string {
  if (!/^[\da-f]{64}$/i.test(text)) throw new InvalidArgumentError('Write all 64 hexadecimal digits.')
  return text
}

export const command = addExamples(new Command('verify'), 'verify acme.certificate.json', 'verify acme/case.db')
  .description('check a certificate, or the custody of a case database')
  .argument('<file>', 'a certificate or a case database')
  .option('--exhibits <folder>', "also compare a certificate's records with the logs in this folder")
  .option('--dimacs <folder>', "also write a certificate's proof obligations, for any SAT solver")
  .option('--force', 'overwrite those files')
  .option('--head <hash>', "a head that was kept earlier, through which a database's chain must pass", hash)
  .option('--json', 'print one JSON object')
  .action(async (path: string, flags: CustodyFlags & ProofFlags) => {
    const isDatabase = headerOf(path) === SQLITE_HEADER
    const misplaced = (isDatabase ? (['exhibits', 'dimacs'] as const) : (['head'] as const)).find((flag) => flags[flag])
    if (misplaced) {
      throw inputError(`--${misplaced} is only for ${isDatabase ? 'a certificate' : 'a case database'}`, {
        at: { file: path },
      })
    }
    if (isDatabase) await (await import('../verify/custody.js')).verifyCustody(path, flags)
    else await (await import('../verify/proofs.js')).verifyProofs(path, flags)
  })

addLimitOptions(command, 'Limits, for a certificate:')

function headerOf(path: string): string {
  try {
    const status = statSync(path)
    if (!status.isFile())
      throw inputError(`cannot read ${path}: it is ${status.isDirectory() ? 'a folder' : 'a pipe or a device'}`)
    const header = Buffer.alloc(SQLITE_HEADER.length)
    const descriptor = openSync(path, 'r')
    try {
      return header.toString('latin1', 0, readSync(descriptor, header))
    } finally {
      closeSync(descriptor)
    }
  } catch (error) {
    throw fileError(error, 'read', path)
  }
}
