import { rmSync } from 'node:fs'
import { lastEntry } from './audit-log.js'
import { type CaseText, readCaseText } from './case-text.js'
import { Connection, checkFile } from './connection.js'
import { type ImportedExhibit, importExhibit, type NewExhibit } from './exhibits.js'
import { IN_MEMORY } from './location.js'
import {
  findingsByKey,
  type KeyedFinding,
  listRuns,
  type NewRun,
  type RunBasis,
  type RunSummary,
  readRun,
  recordRun,
  type StoredRun,
} from './runs.js'

/** The case database. Each method that writes is one transaction, and only ever adds. */
export class Store {
  #opened: Connection | undefined
  /** The entries that were added through this store. */
  readonly #added = new Set<number>()

  /** Refuses a file or a place that will not do. A new database is made at its first use. `IN_MEMORY` keeps nothing. */
  constructor(readonly path: string) {
    if (path !== IN_MEMORY && checkFile(path, 'write')?.size) this.#opened = new Connection(path, 'write')
  }

  get #connection(): Connection {
    this.#opened ??= new Connection(this.path, 'write')
    return this.#opened
  }

  /** The hash of the audit log's last entry, which stands for all that the database holds. */
  head(): string {
    return lastEntry(this.#connection).hash
  }

  async importExhibit(exhibit: NewExhibit): Promise<ImportedExhibit> {
    const imported = await importExhibit(this.#connection, exhibit)
    if (imported.outcome.kind !== 'unchanged') this.#added.add(imported.id)
    return imported
  }

  caseText(id: number): CaseText {
    return readCaseText(this.#connection, id)
  }

  /** Stores the run, and with it the case's text if that is new or has changed. */
  recordRun(basis: RunBasis, run: NewRun): number {
    return recordRun(this.#connection, basis, run)
  }

  /** Oldest first. */
  runs(): RunSummary[] {
    return listRuns(this.#connection)
  }

  run(id: number): StoredRun | undefined {
    return readRun(this.#connection, id)
  }

  /** The latest finding under each key that has one. */
  findingsByKey(keys: readonly string[]): Map<string, KeyedFinding> {
    return findingsByKey(this.#connection, keys)
  }

  close(): void {
    this.#opened?.close()
  }

  /** Closes after a failure, and removes the file if this store made it and it holds only this store's imports. */
  abandon(): void {
    const connection = this.#opened
    try {
      if (!connection?.created) return
      connection.write(() => {
        if (lastEntry(connection).id === this.#added.size) rmSync(this.path, { force: true })
      })
    } catch {
      // The failure that led here is the one to report, and the database is whole either way.
    } finally {
      this.close()
    }
  }
}
