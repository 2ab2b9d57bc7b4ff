import { basename, dirname, relative, resolve, sep } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { sha256Of } from '../base/sha256.js'
import { logFilesOf } from '../case/file/written-case.js'
import type { ImportOptions } from '../importers/record.js'
import type { StoredExhibit } from '../store/exhibits.js'
import type { CertifiedExhibit, CertifiedFile } from '../verify/certificate.js'
import type { Premises } from '../verify/rebuild-case.js'
import { writeOptions, writeRecord } from '../verify/records.js'
import type { OpenCase } from '../workspace/opened-case.js'
import { requestFor } from '../workspace/workspace.js'

/**
 * The texts and records of an open case. Files are named from the case's folder, so that where it lies makes no
 * difference. They are offered under their absolute paths too, for a case that spells those.
 */
export function premisesOf(opened: OpenCase, options: ImportOptions): Premises {
  const { file, texts, exhibits } = opened
  const folder = dirname(file?.source.file ?? '')
  const files = texts.flatMap(({ path, builtIn, source: { text } }): CertifiedFile[] => {
    const names = builtIn ? [path] : [relative(folder, path), resolve(path)].map((name) => name.replaceAll(sep, '/'))
    return names.map((name) => ({ name, built_in: builtIn, sha256: sha256Of(text), text }))
  })
  if (!file) {
    const schemas = opened.logs[0].schemas.map(({ schema }) => schema.name)
    return { case: null, schemas, files, exhibits: [certified(exhibits[0], basename(exhibits[0].name), [])] }
  }
  const statementsOf = (exhibit: StoredExhibit): string[] =>
    [...logFilesOf(file)].flatMap(([id, log]) => {
      const { name, options: asked } = requestFor(file, log, options)
      return name === exhibit.name && isDeepStrictEqual(writeOptions(asked), writeOptions(exhibit.options)) ? [id] : []
    })
  return {
    case: basename(file.source.file),
    schemas: [],
    files,
    exhibits: exhibits.map((exhibit) => certified(exhibit, exhibit.name, statementsOf(exhibit))),
  }
}

function certified(exhibit: StoredExhibit, name: string, statements: string[]): CertifiedExhibit {
  const { sha256, format, options, order, records } = exhibit
  return {
    name,
    statements,
    sha256,
    format,
    options: writeOptions(options),
    order,
    records: Array.from(records, writeRecord),
  }
}
