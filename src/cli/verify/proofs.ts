import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { inputError } from '../../base/diagnostic.js'
import { ExitCode } from '../../base/exit-code.js'
import { fileError } from '../../base/file-error.js'
import { VERSION } from '../../base/installation.js'
import { abandonable, interruption } from '../../base/interruption.js'
import { makeFolder, writeOutput } from '../../base/output-file.js'
import { counted } from '../../base/wording.js'
import { limitOf } from '../../engine/budget.js'
import { decodeText } from '../../importers/input/encoding.js'
import { type Certificate, MAX_MEGABYTES, readCertificate } from '../../verify/certificate.js'
import { obligationsOf } from '../../verify/dimacs.js'
import { checkpointFor, INTERRUPTED } from '../../verify/limits.js'
import { compareExhibit } from '../../verify/originals.js'
import { CheckStopped } from '../../verify/rejection.js'
import { type CertificateSummary, summarise } from '../../verify/summary.js'
import { type CertificateCheck, type VerifyOptions, verifyCertificate } from '../../verify/verify-certificate.js'
import { paragraph } from '../layout.js'
import type { LimitFlags } from '../options.js'
import { exitWith, note, print, printJson } from '../terminal.js'
import { certificateLines, premiseLines } from '../views/certificate.js'

export interface ProofFlags extends LimitFlags {
  readonly exhibits?: string
  readonly dimacs?: string
  readonly force?: boolean
  readonly json?: boolean
}

export async function verifyProofs(path: string, flags: ProofFlags): Promise<void> {
  const certificate = readCertificate(textOf(path), path)
  if (certificate.any_size && flags.dimacs) throw inputError('a certificate for every size has no clauses')
  const check = await checked(certificate, flags).catch(asStopped)
  if (check.kind !== 'verified') return refuse(check, certificate, flags)
  accept(summarise(certificate, check.cases), flags)
}

function textOf(path: string): string {
  try {
    if (statSync(path).size > MAX_MEGABYTES * 2 ** 20) {
      throw inputError(`${path} is larger than the limit of ${MAX_MEGABYTES} MB for a certificate`)
    }
    return decodeText(readFileSync(path), path).text
  } catch (error) {
    throw fileError(error, 'read', path)
  }
}

function accept(summary: CertificateSummary, flags: ProofFlags): void {
  const exhibits_compared = flags.exhibits !== undefined
  if (!summary.complete) exitWith(ExitCode.undecided)
  const outcome = summary.complete
    ? 'Verified. Every proof holds.'
    : 'INCOMPLETE. The proofs that it has hold, but some are missing.'
  if (flags.json) printJson({ kind: 'certificate', verified: true, reason: null, ...summary, exhibits_compared })
  else print(...certificateLines(summary), ...premiseLines(summary, exhibits_compared), '', outcome)
}

async function checked(certificate: Certificate, flags: ProofFlags): Promise<CertificateCheck> {
  const { exhibits: folder, dimacs, force, timeout, memory } = flags
  const checkpoint = checkpointFor({ timeout, memory, signal: interruption() })
  const verify = (onLemmas?: VerifyOptions['onLemmas']): Promise<CertificateCheck> =>
    abandonable(undefined, () => verifyCertificate(certificate, { checkpoint, onLemmas }))
  if (folder !== undefined) {
    for (const exhibit of certificate.exhibits) {
      const reason = await compareExhibit(exhibit, folder, checkpoint)
      if (reason) return { kind: 'rejected', reason }
    }
  }
  if (dimacs === undefined) return verify()
  makeFolder(dimacs)
  let [uses, files] = [0, 0]
  const onLemmas: VerifyOptions['onLemmas'] = (system, proof, index) => {
    uses++
    for (const obligation of obligationsOf(system, proof)) {
      checkpoint()
      writeOutput(join(dimacs, `question-${uses}-proof-${index}-${obligation.name}.cnf`), obligation.dimacs, force)
      files++
    }
  }
  const check = await verify(onLemmas)
  const extent = check.kind === 'verified' ? '' : ', as far as the check went'
  note(`wrote ${counted(files, 'obligation')} to ${dimacs}${extent}; each must be unsatisfiable`)
  return check
}

function asStopped(error: unknown): CertificateCheck {
  if (error instanceof CheckStopped) return { kind: 'stopped', reason: error.message }
  if (limitOf(error)) return { kind: 'stopped', reason: INTERRUPTED }
  throw error
}

function refuse(
  { kind, reason }: Exclude<CertificateCheck, { kind: 'verified' }>,
  { tool_version }: Certificate,
  { json }: ProofFlags,
): void {
  const isRejected = kind === 'rejected'
  exitWith(isRejected ? ExitCode.failed : ExitCode.undecided)
  if (json) printJson({ kind: 'certificate', verified: isRejected ? false : null, reason })
  else print(paragraph(reason, isRejected ? 'REJECTED: ' : 'UNDECIDED: ', isRejected ? 'red' : 'yellow'))
  if (isRejected && tool_version !== VERSION)
    note(`it says that retrodict ${tool_version} wrote it, and this is ${VERSION}`)
}
