import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { inputError } from '../../base/diagnostic.js'
import { fileError } from '../../base/file-error.js'
import { grouped } from '../../base/wording.js'
import { MAX_GZIP_RATIO, MAX_SMALL_GZIP } from '../limits.js'

const CHUNK = 2 ** 16
const ZEROS = Buffer.alloc(CHUNK)

/** A file's content in chunks, unpacked if it is gzip. It is only ever opened for reading. */
export class ByteSource {
  readonly size: number
  /** How far the latest pass has come, in bytes of the file as it lies on disk. */
  position = 0
  #isVetted = false

  constructor(
    readonly path: string,
    readonly file: string,
    private readonly signal?: AbortSignal,
  ) {
    try {
      const status = statSync(path)
      if (!status.isFile()) {
        const cause = status.isDirectory() ? 'it is a folder' : 'it is a pipe or a device'
        throw inputError(`cannot read ${file}: ${cause}`, { fix: 'name an ordinary file' })
      }
      this.size = status.size
    } catch (error) {
      throw fileError(error, 'read', file)
    }
  }

  async *chunks(): AsyncGenerator<Buffer> {
    const [first] = this.#stored()
    if (first?.[0] === 0x1f && first[1] === 0x8b) {
      if (!this.#isVetted) await this.#vet()
      yield* this.#unpacked()
      return
    }
    for (const chunk of this.#stored()) {
      yield chunk
      // Lets timers and signal handlers run during a long import.
      if (this.position % (16 * CHUNK) === 0) await new Promise(setImmediate)
    }
  }

  /** Unpacking takes a fraction of the time of importing, so a file that must be refused is found out first. */
  async #vet(): Promise<void> {
    for await (const _ of this.#unpacked()) this.signal?.throwIfAborted()
    this.#isVetted = true
  }

  *#stored(from = 0): Generator<Buffer> {
    let descriptor: number | undefined
    try {
      descriptor = openSync(this.path, 'r')
      for (let position = from; position < this.size; ) {
        const chunk = Buffer.allocUnsafe(Math.min(CHUNK, this.size - position))
        const length = readSync(descriptor, chunk, 0, chunk.length, position)
        if (length === 0) throw inputError('the file shrank while it was being read', { at: { file: this.file } })
        position += length
        this.position = position
        yield chunk.subarray(0, length)
      }
    } catch (error) {
      throw fileError(error, 'read', this.file)
    } finally {
      if (descriptor !== undefined) closeSync(descriptor)
    }
  }

  async *#unpacked(): AsyncGenerator<Buffer> {
    const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')])
    const gunzip = createGunzip({ chunkSize: CHUNK })
    const details = { at: { file: this.file }, fix: 'unpack it with `gzip -dc`, and import the result' }
    let total = 0
    try {
      // A failure reaches the loop through the stream, so the callback has nothing to do.
      for await (const chunk of pipeline(this.#stored(), gunzip, () => {})) {
        total += chunk.length
        if (total > Math.max(MAX_SMALL_GZIP, MAX_GZIP_RATIO * gunzip.bytesWritten)) {
          throw inputError(
            `the file unpacks to more than the limit of ${grouped(MAX_GZIP_RATIO)} times its size`,
            details,
          )
        }
        yield chunk
      }
    } catch (error) {
      if (!(error instanceof Error && 'code' in error && String(error.code).startsWith('Z_'))) throw error
      throw inputError(`the gzip file is damaged or cut short (${error.message})`, details)
    }
    // zlib takes a zero byte after a member for padding, and passes over all that follows.
    for (const rest of this.#stored(gunzip.bytesWritten)) {
      if (rest.equals(ZEROS.subarray(0, rest.length))) continue
      throw inputError(`the gzip data end at byte ${grouped(gunzip.bytesWritten)}, and the file goes on`, {
        at: { file: this.file },
        fix: 'cut the file there, and import each part',
      })
    }
  }
}

/** How many zeros lie at `start`, in whole groups of eight. */
export function zerosAt(bytes: Buffer, start: number): number {
  let end = start
  while (end + 4096 <= bytes.length && bytes[end] === 0 && ZEROS.compare(bytes, end, end + 4096, 0, 4096) === 0)
    end += 4096
  while (end + 8 <= bytes.length && bytes.readUInt32LE(end) === 0 && bytes.readUInt32LE(end + 4) === 0) end += 8
  return end - start
}

/** A change journal, or a log that was truncated while open, can begin with gigabytes of zeros. */
export async function* afterLeadingZeros(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let begun = false
  for await (const chunk of chunks) {
    const rest: Buffer = begun ? chunk : chunk.subarray(zerosAt(chunk, 0))
    begun ||= rest.length > 0
    if (begun) yield rest
  }
}

/** The first `length` bytes or a little more; fewer only if there are no more. */
export async function firstBytes(chunks: AsyncIterable<Buffer>, length: number): Promise<Buffer> {
  const parts: Buffer[] = []
  let total = 0
  for await (const chunk of chunks) {
    parts.push(chunk)
    total += chunk.length
    if (total >= length) break
  }
  return Buffer.concat(parts)
}

/** Raw text for bytes that could not be read: the first of them in hexadecimal. */
export function hexExcerpt(bytes: Buffer): string {
  return bytes.toString('hex', 0, 256) + (bytes.length > 256 ? '…' : '')
}
