import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { type Diagnostic, inputError, type Source } from '../base/diagnostic.js'
import { fileError } from '../base/file-error.js'
import { installedPath } from '../base/installation.js'
import { sha256Of } from '../base/sha256.js'
import { decodeText } from '../importers/input/encoding.js'
import { hashFile } from '../store/file-hash.js'
import { type FileAccess, localFiles } from './file-access.js'

type TextRole = 'case' | 'machine' | 'schema' | 'examiner'

/** A file that a case depends on. */
export interface InputFile {
  readonly role: TextRole | 'exhibit'
  /** From the working folder; for a built-in file, from retrodict's own: `machines/sshd.fsm`. */
  readonly path: string
  readonly builtIn: boolean
  readonly size: number
  readonly sha256: string
}

export interface TextFile extends InputFile {
  readonly role: TextRole
  readonly source: Source
}

export interface ExhibitFile extends InputFile {
  /** Where it lies on disk. */
  readonly location: string
  /** Throws if the file has been written to since it was hashed. */
  assertUnchanged(): void
}

/** The place that names a file, for an error about it. */
type Mention = Diagnostic['at']

const MAX_TEXT_MEGABYTES = 32

/** A path that `file` spells, as a path from the working folder. */
export function pathFrom(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path)
}

/** Reads the files of one case, each once, and remembers them. */
export class Inputs {
  readonly warnings: Diagnostic[] = []
  readonly #texts = new Map<string, TextFile>()
  readonly #exhibits = new Map<string, ExhibitFile>()

  constructor(private readonly access: FileAccess = localFiles) {}

  /** Texts in the order in which they were read, then exhibits. */
  files(): InputFile[] {
    const all = [...this.#texts.values(), ...this.#exhibits.values()]
    return all.map(({ role, path, builtIn, size, sha256 }) => ({ role, path, builtIn, size, sha256 }))
  }

  texts(): TextFile[] {
    return [...this.#texts.values()]
  }

  read(role: TextRole, path: string, at?: Mention): Source {
    return this.#reading(path, at, (location) => this.#readText({ role, path, builtIn: false }, location, at))
  }

  /** `path` is from retrodict's own folder, and must not come from the user unchecked. */
  readBuiltIn(role: TextRole, path: string): Source {
    return this.#readText({ role, path, builtIn: true }, installedPath(path), undefined)
  }

  exists(path: string): boolean {
    const location = this.access.locate(path)
    return location !== undefined && existsSync(location)
  }

  isBuiltIn(source: Source): boolean {
    return this.texts().some((text) => text.builtIn && text.source === source)
  }

  /** The first bytes of a file, which is not thereby an input. */
  peek(path: string, length: number): Buffer {
    return this.#reading(path, undefined, (location) => {
      const head = Buffer.alloc(length)
      const descriptor = openSync(location, 'r')
      try {
        return head.subarray(0, readSync(descriptor, head))
      } finally {
        closeSync(descriptor)
      }
    })
  }

  async exhibit(path: string, at?: Mention, signal?: AbortSignal): Promise<ExhibitFile> {
    const known = this.#exhibits.get(path)
    if (known) return known
    const revision = (): string => this.#reading(path, at, revisionOf)
    const [location, hashedAt] = [this.#reading(path, at, (found) => found), revision()]
    const hash = await hashFile(location, signal).catch((error) => Promise.reject(fileError(error, 'read', path, at)))
    const assertUnchanged = (): void => {
      if (revision() === hashedAt) return
      throw inputError(`${path} changed while it was being read`, { at, fix: 'work on a copy that nothing writes to' })
    }
    const exhibit: ExhibitFile = { role: 'exhibit', path, builtIn: false, ...hash, location, assertUnchanged }
    this.#exhibits.set(path, exhibit)
    return exhibit
  }

  #readText(file: Pick<TextFile, 'role' | 'path' | 'builtIn'>, location: string, at: Mention): Source {
    const key = `${file.role} ${file.builtIn} ${file.path}`
    const known = this.#texts.get(key)
    if (known) return known.source
    if (statSync(location).size > MAX_TEXT_MEGABYTES * 2 ** 20) {
      throw inputError(`${file.path} is larger than the limit of ${MAX_TEXT_MEGABYTES} MB for ${file.role} files`, {
        at,
      })
    }
    const bytes = readFileSync(location)
    const { warning, ...source } = decodeText(bytes, file.path)
    if (warning) this.warnings.push(warning)
    const sha256 = sha256Of(bytes)
    this.#texts.set(key, { ...file, size: bytes.length, sha256, source })
    return source
  }

  /** Finds an ordinary file, and words whatever goes wrong with it. A pipe could be neither hashed nor read twice. */
  #reading<Result>(path: string, at: Mention, work: (location: string) => Result): Result {
    const refusal = (cause: string): Error => inputError(`cannot read ${path}: ${cause}`, { at })
    if (path.includes('\0')) throw refusal('no file can have that name')
    const location = this.access.locate(path)
    if (location === undefined) throw refusal('it is not among the files that were supplied')
    try {
      const status = statSync(location)
      if (!status.isFile()) throw refusal(status.isDirectory() ? 'it is a folder' : 'it is a pipe or a device')
      return work(location)
    } catch (error) {
      throw fileError(error, 'read', path, at)
    }
  }
}

function revisionOf(location: string): string {
  const { ino, size, mtimeNs } = statSync(location, { bigint: true })
  return `${ino} ${size} ${mtimeNs}`
}
