import { existsSync, realpathSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { type Diagnostic, InputError, inputError } from '../base/diagnostic.js'
import type { Case } from '../case/case.js'
import type { CaseFile, LogFile } from '../case/file/written-case.js'
import type { Exhibit } from '../importers/exhibit.js'
import type { ImportOptions, SourceRecord } from '../importers/record.js'
import type { CaseText } from '../store/case-text.js'
import type { ImportedExhibit, Reading } from '../store/exhibits.js'
import type { RunBasis } from '../store/runs.js'
import type { Store } from '../store/store.js'
import { type ExhibitFile, type Inputs, pathFrom } from './inputs.js'
import type { OpenOptions } from './opened-case.js'
import type { Placement } from './placement.js'

/** A log to import. */
export interface ExhibitRequest {
  /** From the working folder. */
  readonly path: string
  /** As the case spells it, where one does. */
  readonly name?: string
  readonly at?: Diagnostic['at']
  readonly options: ImportOptions
}

/** The import options that are set, among whatever else. */
export function importOptionsOf({ format, year, zone, encoding, dateOrder, timeColumn }: ImportOptions): ImportOptions {
  const given = Object.entries({ format, year, zone, encoding, dateOrder, timeColumn })
  return Object.fromEntries(given.filter(([, value]) => value !== undefined))
}

/** The case's own options win over `defaults`. */
export function requestFor(file: CaseFile, { name, at, options }: LogFile, defaults: ImportOptions): ExhibitRequest {
  const path = pathFrom(file.source.file, name)
  return { path, name, at, options: { ...importOptionsOf(defaults), ...importOptionsOf(options) } }
}

/** The files and the database of one piece of work. */
export class Workspace {
  readonly notes: string[]
  #store: Store | undefined
  readonly #exhibits: ImportedExhibit[] = []

  constructor(
    readonly inputs: Inputs,
    private readonly placement: Placement,
    private readonly control: Pick<OpenOptions, 'signal' | 'onProgress'> = {},
  ) {
    this.notes = placement.note === undefined ? [] : [placement.note]
  }

  /** SQLite takes long to load, and a case with no logs that keeps nothing never needs it. */
  async openStore(): Promise<Store> {
    const { Store } = await import('../store/store.js')
    this.#store ??= new Store(this.placement.path)
    return this.#store
  }

  /** Those that this work asked for, in that order. */
  get exhibits(): readonly ImportedExhibit[] {
    return this.#exhibits
  }

  /** Stores a log's records, unless they are there already. `records` of the result reads them back. */
  async importExhibit({ path, name = path, at, options }: ExhibitRequest): Promise<ImportedExhibit> {
    const file = await this.inputs.exhibit(path, at, this.control.signal)
    if (isSameFile(file.location, this.placement.path)) {
      throw inputError(`${path} is an exhibit, and cannot also be the case database`, { fix: 'give --db another path' })
    }
    const store = await this.openStore()
    const exhibit = await store.importExhibit({
      name,
      path: file.location,
      sha256: file.sha256,
      size: file.size,
      options,
      read: async () => {
        const { openExhibit } = await import('../importers/exhibit.js')
        return this.#watched(
          await openExhibit(file.location, options, path, this.control.signal).catch(placing(at)),
          file,
        )
      },
    })
    if (exhibit.outcome.kind === 'amended') this.notes.push(`${path} ${AMENDMENTS[exhibit.outcome.cause]}`)
    if (!this.#exhibits.some((known) => known.id === exhibit.id && known.name === name)) this.#exhibits.push(exhibit)
    return exhibit
  }

  /** What a run is stored with. Files are named from the database's folder, wherever the command is run. */
  basisOf({ evidence, hypotheses }: Pick<Case, 'evidence' | 'hypotheses'>): RunBasis {
    const text: CaseText = {
      sources: this.inputs.texts().map(({ role, path, builtIn, sha256, source }) => ({
        role,
        name: builtIn ? path : relative(dirname(this.placement.path), path),
        sha256,
        text: source.text,
      })),
      statements: [
        ...evidence.map(({ id, text }) => ({ role: 'evidence' as const, id, text })),
        ...hypotheses.map(({ id, text }) => ({ role: 'hypothesis' as const, id, text })),
      ],
    }
    return { text, exhibits: this.#exhibits.map(({ id }) => id) }
  }

  close(): void {
    this.#store?.close()
  }

  /** Runs `work`. If that fails, the workspace is closed, and a database that it made is removed. */
  async orAbandon<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work()
    } catch (error) {
      this.#store?.abandon()
      throw error
    }
  }

  #watched(exhibit: Exhibit, file: ExhibitFile): Reading {
    const { signal, onProgress } = this.control
    async function* batches(): AsyncGenerator<readonly SourceRecord[]> {
      let records = 0
      for await (const batch of exhibit.batches()) {
        signal?.throwIfAborted()
        yield batch
        records += batch.length
        onProgress?.({ file: file.path, records, fraction: file.size === 0 ? 1 : exhibit.bytesRead() / file.size })
      }
      file.assertUnchanged()
    }
    return { format: exhibit.format, batches, summary: () => exhibit.summary() }
  }
}

/** An option that is wrong in itself, such as a zone, has no place in the log. It gets that of the case's statement. */
function placing(at: Diagnostic['at']): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.diagnostics.map((each) => ({ ...each, at: each.at ?? at })))
  }
}

function isSameFile(path: string, other: string): boolean {
  return existsSync(other) && realpathSync(path) === realpathSync(other)
}

const AMENDMENTS = {
  bytes: 'has changed since it was last imported; the database keeps both, and records an amendment',
  options: 'was read again with other options; the database records an amendment',
  version: 'was read again, by this version of retrodict; the database records an amendment',
} as const
