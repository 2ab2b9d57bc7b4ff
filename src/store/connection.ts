import { type Stats, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type Sqlite from 'better-sqlite3'
import type { Compilable } from 'kysely'
import { inputError } from '../base/diagnostic.js'
import { fileError } from '../base/file-error.js'
import { VERSION } from '../base/installation.js'
import { databaseError, FOREIGN, NOT_A_DATABASE, READ_ONLY, troubleAt } from './database-error.js'
import { IN_MEMORY, isWritable } from './location.js'
import { APPLICATION_ID, FORMAT_VERSION, migrationFrom } from './migrations.js'

/** How long to wait for another process's transaction. */
const LOCK_WAIT_MILLISECONDS = 5000

/** SQLite takes some shorter files for empty databases, and would overwrite them. */
const SMALLEST_DATABASE = 512

type Access = 'read' | 'write'

/** An open database of the current format, whose every failure is an `InputError` that names it. */
export class Connection {
  /** Whether this connection made the file. */
  readonly created: boolean
  /** As messages name it. */
  readonly name: string
  readonly #sqlite: Sqlite.Database

  constructor(
    readonly path: string,
    access: Access,
  ) {
    const temporary = path === IN_MEMORY
    this.name = temporary ? 'the temporary database, in SQLITE_TMPDIR or TMPDIR' : path
    this.created = !temporary && !checkFile(path, access)
    // Importing a CommonJS package makes Node parse it twice.
    const Database: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3')
    // Even a reader asks for write access, which undoing a killed writer's half-done work needs.
    this.#sqlite = this.use(() => new Database(temporary ? '' : resolve(path), { timeout: LOCK_WAIT_MILLISECONDS }))
    try {
      if (access === 'write') this.#openToWrite()
      else this.#openToRead()
    } catch (error) {
      this.close()
      throw error
    }
  }

  /** For pragmas and the bulk paths. */
  use<Result>(work: (sqlite: Sqlite.Database) => Result): Result {
    try {
      return work(this.#sqlite)
    } catch (error) {
      throw databaseError(error, this.name)
    }
  }

  all<Row>(query: Compilable<Row>): Row[] {
    const { sql, parameters } = query.compile()
    return this.use((sqlite) => sqlite.prepare<unknown[], Row>(sql).all(parameters))
  }

  /** One row at a time. Nothing else may use the connection until the last. */
  *each<Row>(query: Compilable<Row>): Generator<Row> {
    const { sql, parameters } = query.compile()
    try {
      yield* this.#sqlite.prepare<unknown[], Row>(sql).iterate(parameters)
    } catch (error) {
      throw databaseError(error, this.name)
    }
  }

  first<Row>(query: Compilable<Row>): Row | undefined {
    const { sql, parameters } = query.compile()
    return this.use((sqlite) => sqlite.prepare<unknown[], Row>(sql).get(parameters))
  }

  run(query: Compilable): void {
    const { sql, parameters } = query.compile()
    this.use((sqlite) => sqlite.prepare(sql).run(parameters))
  }

  /** One transaction. It takes the write lock first, so what it reads stays true until it ends. */
  write<Result>(work: () => Result): Result {
    return this.use((sqlite) => sqlite.transaction(work).immediate())
  }

  /** One transaction that may wait for input. Nothing else may use the connection meanwhile. */
  async during<Result>(access: Access, work: () => Promise<Result>): Promise<Result> {
    this.use((sqlite) => sqlite.exec(access === 'write' ? 'begin immediate' : 'begin'))
    try {
      const result = await work()
      this.use((sqlite) => sqlite.exec('commit'))
      return result
    } finally {
      if (this.#sqlite.inTransaction) this.use((sqlite) => sqlite.exec('rollback'))
    }
  }

  close(): void {
    this.#sqlite.close()
  }

  /** Takes the write lock for a moment, so that a locked database is refused before any long work. */
  #openToWrite(): void {
    // Large pages spill to disk in fewer calls. A kept database has small ones, since most are small.
    if (this.path === IN_MEMORY) this.use((sqlite) => sqlite.pragma('page_size = 32768'))
    // Empty tables are not worth waiting for the disk; the first real write flushes them too.
    if (this.created) this.use((sqlite) => sqlite.pragma('synchronous = off'))
    this.write(() => this.#migrate())
    this.use((sqlite) => sqlite.pragma('synchronous = full'))
  }

  #openToRead(): void {
    const version = this.use((sqlite) => sqlite.transaction(() => this.#formatVersion())())
    if (version < FORMAT_VERSION) {
      if (version === 0) throw inputError('the case database is empty', { at: { file: this.name } })
      this.write(() => this.#migrate())
    }
    this.use((sqlite) => sqlite.pragma('query_only = on'))
  }

  #migrate(): void {
    const version = this.#formatVersion()
    if (version < FORMAT_VERSION) this.#sqlite.exec(migrationFrom(version))
  }

  /** 0 for an empty database. */
  #formatVersion(): number {
    const pragma = (name: string): number => Number(this.#sqlite.pragma(name, { simple: true }))
    const [application, version] = [pragma('application_id'), pragma('user_version')]
    if (application === 0 && version === 0 && pragma('schema_version') === 0) return 0
    if (application !== APPLICATION_ID) throw troubleAt(this.name, FOREIGN)
    if (version < 1) throw troubleAt(this.name, NOT_A_DATABASE)
    if (version > FORMAT_VERSION) {
      throw troubleAt(this.name, {
        message: `the case database has the newer format ${version}, and retrodict ${VERSION} reads up to ${FORMAT_VERSION}`,
        fix: 'install a newer retrodict',
      })
    }
    return version
  }
}

/** Refuses what SQLite would refuse less clearly, or not at all. */
export function checkFile(path: string, access: Access): Stats | undefined {
  if (path.trim() === '') throw inputError('--db needs a path, or :memory:')
  let file: Stats | undefined
  try {
    file = statSync(path, { throwIfNoEntry: access === 'read' })
    // A folder that is absent must not pass for one that is read-only.
    if (!file) statSync(`${dirname(path)}/.`)
  } catch (error) {
    throw fileError(error, access, path)
  }
  if (file && !file.isFile()) {
    throw inputError(`the case database must be a file${file.isDirectory() ? ', and this is a folder' : ''}`, {
      at: { file: path },
    })
  }
  if (file && file.size > 0 && file.size < SMALLEST_DATABASE) throw troubleAt(path, NOT_A_DATABASE)
  if (access === 'write' && !isWritable(dirname(path))) {
    throw troubleAt(path, { ...READ_ONLY, message: "the case database's folder is read-only" })
  }
  if (access === 'write' && file && !isWritable(path)) throw troubleAt(path, READ_ONLY)
  return file
}
