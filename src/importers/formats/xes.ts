import { inputError } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import { type Batches, emptyFields, type Fields, type Importer, type Input, present, recordAt } from '../importer.js'
import { TOO_DEEP, xmlParser } from '../input/xml.js'
import { MAX_NESTING, MAX_RECORD_LENGTH, MAX_TRACE_ATTRIBUTES, recordTooLong } from '../limits.js'
import type { SourceRecord } from '../record.js'

export const importer: Importer = {
  recognises: ({ text }) =>
    /^\s*</.test(text) && /<log[\s>]/.test(text) && /xes\.version|xes-standard|<trace[\s>]/.test(text),
  // Events are grouped by trace, and are in order only within each.
  unordered: true,
  async *read(input): Batches {
    const reader = new XesReader(input)
    for await (const text of input.text()) yield reader.write(text)
    reader.end()
  },
}

class XesReader {
  readonly #parser = xmlParser((reason) => this.#refuse(reason))
  readonly #open: string[] = []
  #out: SourceRecord[] = []
  /** The text from the start of the open event, or else from the last tag, and where it begins in the file. */
  #text = ''
  #textStart = 0
  #blankLines = 0
  #traces = 0
  #trace: { fields: Fields; size: number } | undefined
  #event: { line: number; fields: Fields } | undefined

  constructor(readonly input: Input) {
    this.#parser.on('opentag', ({ name, attributes }) => this.#opened(name, attributes as Fields))
    this.#parser.on('closetag', () => this.#closed())
  }

  write(chunk: string): SourceRecord[] {
    // XML forbids blank lines above its declaration, but editors add them.
    const text = this.#textStart + this.#text.length === 0 ? chunk.trimStart() : chunk
    this.#blankLines += chunk.slice(0, chunk.length - text.length).split('\n').length - 1
    this.#out = []
    this.#text += text
    this.#parser.write(text)
    if (this.#text.length > MAX_RECORD_LENGTH) throw recordTooLong(this.input.file, this.#line())
    return this.#out
  }

  end(): void {
    this.#parser.close()
  }

  #opened(name: string, { key, value }: Fields): void {
    const parent = this.#open.at(-1)
    if (this.#open.push(name) > MAX_NESTING) this.#refuse(TOO_DEEP)
    if (!this.#event) this.#dropUpTo(this.#text.lastIndexOf('<', this.#position() - 1))
    if (name === 'trace') this.#trace = { fields: present({ trace: `${++this.#traces}` }), size: 0 }
    else if (name === 'event' && this.#event) this.#refuse('an event lies inside another')
    else if (name === 'event') this.#event = { line: this.#line(), fields: emptyFields() }
    else if (key && parent === 'event' && this.#event) this.#event.fields[key] = value
    else if (key && parent === 'trace' && this.#trace) {
      if (++this.#trace.size > MAX_TRACE_ATTRIBUTES)
        this.#refuse(`a trace has more than the limit of ${grouped(MAX_TRACE_ATTRIBUTES)} attributes`)
      this.#trace.fields[`case:${key}`] = value
    }
  }

  #closed(): void {
    const name = this.#open.pop()
    if (name === 'trace') this.#trace = undefined
    if (name !== 'event' || !this.#event) return
    const { line, fields } = this.#event
    const stamp = fields['time:timestamp']
    const trace = this.#trace?.fields
    this.#out.push(
      recordAt({ line, raw: this.#text.slice(0, this.#position()) }, () => ({
        time: stamp ? this.input.stamps.read(stamp, line, { name: 'time:timestamp' }) : null,
        fields: present({ ...fields, ...trace, case: trace?.['case:concept:name'], event: fields['concept:name'] }),
      })),
    )
    this.#event = undefined
  }

  #position(): number {
    return this.#parser.position - this.#textStart
  }

  #line(): number {
    return this.#parser.line + this.#blankLines
  }

  #dropUpTo(length: number): void {
    this.#text = this.#text.slice(length)
    this.#textStart += length
  }

  #refuse(reason: string): never {
    throw inputError(reason, {
      at: { file: this.input.file, line: this.#line() },
      fix: 'mend the file here, or export it again',
    })
  }
}
