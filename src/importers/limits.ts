import { type InputError, inputError } from '../base/diagnostic.js'
import { grouped } from '../base/wording.js'

/** Characters in one line or record. */
export const MAX_RECORD_LENGTH = 8 * 2 ** 20

/** Levels of JSON or XML. */
export const MAX_NESTING = 100

/** Attributes of one XES trace, which each of its events repeats. */
export const MAX_TRACE_ATTRIBUTES = 1000

/** What one chunk of an .evtx file unfolds to. Templates can use each other, so a small chunk could have no end. */
export const MAX_CHUNK_CHARACTERS = 8_000_000

/** A gzip file may unpack to this many bytes, or to `MAX_GZIP_RATIO` times its size if that is more. */
export const MAX_SMALL_GZIP = 64 * 2 ** 20
export const MAX_GZIP_RATIO = 200

export function recordTooLong(file: string, line: number): InputError {
  return inputError(`a line or record is longer than the limit of ${grouped(MAX_RECORD_LENGTH)} characters`, {
    at: { file, line },
    fix: 'check that the file is a log, and that no quotation mark or bracket is left open here',
  })
}
