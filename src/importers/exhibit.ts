import { inputError } from '../base/diagnostic.js'
import { didYouMean, listed } from '../base/wording.js'
import type { Head, Importer, Input } from './importer.js'
import { afterLeadingZeros, ByteSource, firstBytes } from './input/bytes.js'
import { type Decoder, decoderFor, withoutMark } from './input/encoding.js'
import { bareLine, lineEnding } from './input/lines.js'
import { Notices } from './notices.js'
import type { ImportOptions, ImportSummary, SourceRecord } from './record.js'
import { FORMAT_NAMES, IMPORTERS } from './registry.js'
import { Chronology } from './time/chronology.js'
import { RepeatedHour } from './time/repeated-hour.js'
import { StampReader } from './time/stamp-reader.js'
import { unknownFormat } from './unknown-format.js'

const HEAD_BYTES = 2 ** 16
const HEAD_LINES = 200

/** An exhibit whose format is known. It holds no file open except while `batches` runs. */
export interface Exhibit {
  readonly format: string
  /** Bytes on disk. */
  readonly size: number
  /** How many of them have been read. */
  bytesRead(): number
  /** Every record in file order, once. Throws `InputError` where the file as a whole must be refused. */
  batches(): AsyncIterable<readonly SourceRecord[]>
  /** Complete once `batches` has ended. */
  summary(): ImportSummary
}

/** `file` is the name by which messages call it. */
export async function openExhibit(
  path: string,
  options: ImportOptions = {},
  file: string = path,
  signal?: AbortSignal,
): Promise<Exhibit> {
  const source = new ByteSource(path, file, signal)
  const head = await readHead(source, options)
  const found = options.format === undefined ? await recognise(head, options) : await byName(options.format)
  if (!found) throw unknownFormat(file, head, options)
  const { format, importer } = found
  const input = inputOf(source, head, options)
  const chronology = new Chronology(importer)
  const counts = { read: 0, accepted: 0, rejected: 0 }
  const seen = (records: SourceRecord[]): SourceRecord[] => {
    counts.read += records.length
    for (const record of records) {
      counts[record.kind]++
      if (record.kind === 'accepted') chronology.see(record)
    }
    return records
  }
  return {
    format,
    size: source.size,
    bytesRead: () => source.position,
    async *batches() {
      const hour = new RepeatedHour(input.notices, !importer.unordered)
      for await (const records of importer.read(input)) yield seen(hour.pass(records))
      yield seen(hour.end())
    },
    summary() {
      const { earliest, latest, order } = chronology
      return { ...counts, earliest, latest, order, notices: [...input.notices.list(), ...chronology.notices()] }
    },
  }
}

interface Found {
  readonly format: string
  readonly importer: Importer
}

async function recognise(head: Head, options: ImportOptions): Promise<Found | undefined> {
  // Naming the time column asks for the table as it stands, whatever else it resembles.
  const candidates = options.timeColumn === undefined ? IMPORTERS.keys() : ['jsonl', 'csv']
  for (const format of candidates) {
    const found = await byName(format)
    if (found.importer.recognises(head, options)) return found
  }
  return undefined
}

async function byName(format: string): Promise<Found> {
  const load = IMPORTERS.get(format)
  if (load) return { format, importer: (await load()).importer }
  throw inputError(`no format is named "${format}"`, {
    fix: didYouMean(format, FORMAT_NAMES) ?? `choose ${listed(FORMAT_NAMES, 'or')}`,
  })
}

async function readHead(source: ByteSource, options: ImportOptions): Promise<Head> {
  const bytes = await firstBytes(afterLeadingZeros(source.chunks()), HEAD_BYTES)
  let decoded: Pick<Head, 'text' | 'lines'> | undefined
  // Binary formats are tried first and never ask for text, so they load no code pages.
  const decode = (): Pick<Head, 'text' | 'lines'> => {
    if (decoded) return decoded
    const decoder = decoderFor(bytes, options.encoding, () => {})
    const text = withoutMark(decoder.write(bytes) + (decoder.end() ?? ''))
    decoded = { text, lines: text.split(lineEnding(text), HEAD_LINES).map(bareLine) }
    return decoded
  }
  return {
    bytes,
    get text() {
      return decode().text
    },
    get lines() {
      return decode().lines
    },
  }
}

function inputOf(source: ByteSource, head: Head, options: ImportOptions): Input {
  const notices = new Notices()
  const decoder = (): Decoder =>
    decoderFor(head.bytes, options.encoding, (encoding) => {
      notices.add('encoding', `some text is not UTF-8, and was read as ${encoding}; if that is wrong, add --encoding`)
    })
  return {
    file: source.file,
    options,
    head,
    notices,
    decoder,
    stamps: new StampReader(source.file, options, notices),
    bytes: () => source.chunks(),
    async *text() {
      const decoding = decoder()
      for await (const chunk of afterLeadingZeros(source.chunks())) yield decoding.write(chunk)
      yield decoding.end() ?? ''
    },
  }
}
