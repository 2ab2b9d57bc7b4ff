import { posix } from 'node:path'
import type { Source } from '../base/diagnostic.js'
import { bindCase } from '../case/bind.js'
import type { Case } from '../case/case.js'
import { readCaseFile } from '../case/file/case-file.js'
import { type CaseFile, type LogFile, logFilesOf } from '../case/file/written-case.js'
import type { LogContents } from '../case/logs/log-contents.js'
import { tableContents } from '../case/logs/table-log.js'
import type { ImportOptions } from '../importers/record.js'
import { compileMachine } from '../machine/compile.js'
import type { Machine } from '../machine/machine.js'
import type { RecordSource } from '../schemas/account.js'
import { Mapper } from '../schemas/mapper.js'
import { readSchema } from '../schemas/schema-file.js'
import { bareLogCase } from '../subjects/bare-log.js'
import {
  type CaseWithLogs,
  PENDING_RECORDS,
  readSchemaLog,
  type SchemaLog,
  withSchemaLogs,
} from '../subjects/schema-logs.js'
import type { Certificate, CertifiedExhibit, CertifiedFile } from './certificate.js'
import { readOptions, readRecord } from './records.js'
import { Rejection } from './rejection.js'

/** All of a certificate that says what is to be proved. */
export type Premises = Pick<Certificate, 'case' | 'schemas' | 'files' | 'exhibits'>

/** One machine, and the cases that are judged on it: one, or one for each group of equal subjects. */
export interface Model {
  /** What the groups share. */
  readonly base: Case
  readonly groups: readonly { readonly case: Case; readonly subjects: readonly string[] }[]
}

const LIBRARIES = {
  machine: (name: string): string => `machines/${name}.fsm`,
  schema: (name: string): string => `evidence-schemas/${name}.yaml`,
}

interface Rebuilt {
  readonly models: Model[]
  /** The texts that were used. */
  readonly needed: Set<CertifiedFile>
  /** `null` for a bare log. */
  readonly file: CaseFile | null
}

/** Builds the cases from a certificate's own text, reading no file. */
export function rebuildCase(premises: Premises): Rebuilt {
  const shelf = new Shelf(premises.files)
  const file = premises.case === null ? null : readCaseFile(shelf.own(premises.case))
  const { case: whole, splits } = file ? writtenCase(shelf, file, premises) : bareLog(shelf, premises)
  const models = splits.map(({ base, groups }) => ({
    base,
    groups: groups.map((group) => ({ case: group.case, subjects: group.subjects.map(({ key }) => key) })),
  }))
  return { models: models.length > 0 ? models : [unsplit(whole)], needed: shelf.taken, file }
}

export function unsplit(whole: Case): Model {
  return { base: whole, groups: [{ case: whole, subjects: [] }] }
}

/** Finds files by the names that the case and its machines spell. */
class Shelf {
  readonly taken = new Set<CertifiedFile>()
  readonly #own = new Map<string, CertifiedFile>()
  readonly #builtIn = new Map<string, CertifiedFile>()
  readonly #builtInSources = new Set<Source>()

  constructor(files: readonly CertifiedFile[]) {
    for (const file of files) (file.built_in ? this.#builtIn : this.#own).set(file.name, file)
  }

  own(name: string): Source {
    return this.#take(this.#own, name)
  }

  builtIn(name: string): Source {
    const source = this.#take(this.#builtIn, name)
    this.#builtInSources.add(source)
    return source
  }

  /** A name in the library, or else a path from the file that spells it. */
  named(library: keyof typeof LIBRARIES, name: string, from?: Source): Source {
    const inLibrary = LIBRARIES[library](name)
    if (!from || (posix.extname(name) === '' && this.#builtIn.has(inLibrary))) return this.builtIn(inLibrary)
    const path = posix.isAbsolute(name) ? name : posix.join(posix.dirname(from.file), name)
    return this.#builtInSources.has(from) ? this.builtIn(path) : this.own(path)
  }

  machine(name: string, from?: Source, constants?: CaseFile['constants']): Machine {
    const readImport = (path: string, importer: Source): Source => this.named('machine', path, importer)
    return compileMachine(this.named('machine', name, from), { constants, readImport })
  }

  #take(files: ReadonlyMap<string, CertifiedFile>, name: string): Source {
    const file = files.get(name)
    if (!file) throw new Rejection(`the certificate lacks the text of ${name}`)
    this.taken.add(file)
    return { file: name, text: file.text }
  }
}

function writtenCase(shelf: Shelf, file: CaseFile, { schemas, exhibits }: Premises): CaseWithLogs {
  const { source } = file
  const machine = shelf.machine(file.machine.name, source, file.constants)
  const logs = logFilesOf(file)
  const claimed = exhibits.flatMap(({ statements }) => statements)
  if (claimed.length > logs.size || exhibits.some(({ statements }) => statements.length === 0) || schemas.length > 0) {
    throw new Rejection('the certificate lists an exhibit or a schema that the case does not name')
  }
  const contents = new Map<string, LogContents>()
  const schemaLogs = new Map<string, SchemaLog>()
  for (const [id, log] of logs) {
    const records = recordsOf(exhibitFor(id, log, exhibits))
    const schema = log.schema && readSchema(shelf.named('schema', log.schema.name, source))
    contents.set(id, schema ? PENDING_RECORDS : tableContents(records, log))
    if (schema) schemaLogs.set(id, readSchemaLog(schema, machine, records, log))
  }
  return withSchemaLogs(bindCase(file, machine, contents), file, schemaLogs)
}

function exhibitFor(id: string, log: LogFile, exhibits: readonly CertifiedExhibit[]): CertifiedExhibit {
  const exhibit = exhibits.find(({ name, statements }) => name === log.name && statements.includes(id))
  if (!exhibit) throw new Rejection(`the certificate lacks the records of ${log.name}`)
  const used = readOptions(exhibit.options)
  const differs = ([option, value]: [string, unknown]): boolean =>
    value !== undefined && used[option as keyof ImportOptions] !== value
  if (Object.entries(log.options).some(differs)) throw new Rejection(`${log.name} was not read as the case says`)
  return exhibit
}

function bareLog(shelf: Shelf, { schemas, exhibits }: Premises): CaseWithLogs {
  if (exhibits.length !== 1 || schemas.length === 0) {
    throw new Rejection('a certificate without a case must hold one log, and name a schema for it')
  }
  const [exhibit] = exhibits
  const mappers = schemas.map((name) => {
    const schema = readSchema(shelf.named('schema', name))
    if (!schema.formats.includes(exhibit.format)) throw new Rejection(`${name} is no schema for ${exhibit.format}`)
    return new Mapper(schema, shelf.machine(schema.machine.name), exhibit.name)
  })
  return bareLogCase(recordsOf(exhibit), mappers)
}

function recordsOf({ name, format, order, records }: CertifiedExhibit): RecordSource & { format: string } {
  return { name, format, order, notices: [], records: records.map(readRecord) }
}
