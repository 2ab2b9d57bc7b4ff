import { basename, dirname, relative, sep } from 'node:path'
import type { Examination } from '../analysis/examination.js'
import type { Reconstruction } from '../analysis/findings.js'
import { inputError } from '../base/diagnostic.js'
import { sha256Of } from '../base/sha256.js'
import type { Case } from '../case/case.js'
import type { Examiner } from '../case/file/examiner.js'
import type { StoredExhibit } from '../store/exhibits.js'
import type { OpenCase } from '../workspace/opened-case.js'

/** The end of the year 9999. */
const LAST_SECOND = 253_402_300_799

/** Now, unless `SOURCE_DATE_EPOCH` says otherwise. */
export function productionDate(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH
  if (!epoch) return new Date(Math.floor(Date.now() / 1000) * 1000)
  if (/^\d+$/.test(epoch) && Number(epoch) <= LAST_SECOND) return new Date(Number(epoch) * 1000)
  throw inputError(`SOURCE_DATE_EPOCH is "${epoch}"`, { fix: 'set it to a whole number of seconds since 1970' })
}

/** The case, or the one subject that was chosen. Of a log that falls into subjects, what they share. */
export function examinedCase(examination: Examination): Case {
  return examination.splits.length > 0 ? examination.opened.case : examination.inquiry.case
}

/** That of the case file, or of the bare log. */
export function casePath({ file, exhibits }: OpenCase): string {
  return file?.source.file ?? exhibits[0].name
}

/** A path as seen from the case's own folder, so that what is written does not depend on the working folder. */
export function nameInCase(opened: OpenCase, path: string): string {
  return relative(dirname(casePath(opened)), path).replaceAll(sep, '/')
}

/** A case names its exhibits from its own folder already. */
export function exhibitName({ file }: OpenCase, { name }: StoredExhibit): string {
  return file ? name : basename(name)
}

type Custody = NonNullable<Examiner['exhibits']>[number]

export function custodyOf(examiner: Examiner | undefined, name: string): Custody | undefined {
  return examiner?.exhibits?.find(({ file }) => relative(file, name) === '')
}

/** The SHA-256 of the verdicts, their histories and the conflict: of nothing that depends on where or when they were found. */
export function resultHash(found: Reconstruction): string {
  const { consistent, shortest, hypotheses, conflict, max_steps, subjects } = found
  const verdicts = hypotheses.map(({ id, verdict, example, counterexample, subjects }) => {
    return { id, verdict, example, counterexample, subjects }
  })
  const result = { consistent, shortest, verdicts, conflict, max_steps, subjects }
  return sha256Of(JSON.stringify(result))
}
