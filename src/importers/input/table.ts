import { inputError } from '../../base/diagnostic.js'
import { counted, listed } from '../../base/wording.js'
import {
  BadRecord,
  type Batches,
  type Entry,
  emptyFields,
  type Fields,
  type Head,
  type Input,
  recordAt,
} from '../importer.js'
import { columnKey } from '../record.js'
import { hasNumericDate } from '../time/stamp-syntax.js'
import { type CsvRow, CsvRows, splitLine } from './csv-rows.js'
import { parseLines } from './lines.js'

const SEPARATORS = [',', ';', '\t', '|']
const TITLE_LINES = 30

interface Header {
  readonly line: number
  readonly separator: string
  /** As written. */
  readonly names: readonly string[]
}

/** Each way to read one of the first lines as a header. */
function* possibleHeaders(head: Head): Generator<Header> {
  for (const [i, text] of head.lines.slice(0, TITLE_LINES).entries()) {
    // A line with a time of day, or with a list of JSON or YAML, belongs to some other kind of file.
    if (/\d:\d\d|: [[{]/.test(text)) continue
    for (const separator of SEPARATORS.filter((candidate) => text.includes(candidate))) {
      const names = splitLine(text.replace(/^#\s*/, ''), { separator })?.map((name) => name.trim()) ?? []
      yield { line: i + 1, separator, names }
    }
  }
}

export function findHeader(head: Head, columns: readonly string[]): Header | undefined {
  for (const header of possibleHeaders(head)) {
    const keys = new Set(header.names.map(columnKey))
    if (columns.every((column) => keys.has(columnKey(column)))) return header
  }
  return undefined
}

export interface Row {
  readonly line: number
  /** Empty if the table has no such column. */
  get(column: string): string
  /** Every cell that is not empty, under its column's name as written. */
  fields(): Fields
}

export interface TableLayout {
  /** The columns that the table must have. */
  readonly columns: readonly string[]
  /** The columns whose dates may show whether day or month comes first. */
  readonly dateColumns: readonly string[]
  /** For a table typed by hand: brackets keep a cell whole, and `#` may comment out a row. */
  readonly handTyped?: boolean
  /** Fields are named in lower case, however the header spells them. */
  readonly lowerCase?: boolean
  entry(row: Row, input: Input): Entry
}

export async function* tableRecords(input: Input, layout: TableLayout): Batches {
  const table = new Table(input, layout)
  let surveyed = false
  for await (const rows of table.rows()) {
    if (!surveyed && table.dates(rows).some(({ text }) => hasNumericDate(text))) {
      surveyed = true
      for await (const all of table.rows())
        for (const { text, line } of table.dates(all)) input.stamps.survey(text, line)
    }
    yield rows.map(({ line, raw, cells }) => recordAt({ line, raw }, () => layout.entry(table.row(line, cells), input)))
  }
}

class Table {
  readonly #header: Header
  readonly #names: readonly string[]
  readonly #positions = new Map<string, number>()
  readonly #needed: number

  constructor(
    readonly input: Input,
    readonly layout: TableLayout,
  ) {
    const { file, head, notices } = input
    const header = findHeader(head, layout.columns)
    if (!header) {
      throw inputError(`no header row names the columns ${listed(layout.columns)}`, {
        at: { file },
        fix: 'add the header, or check --format',
      })
    }
    for (const column of layout.columns) {
      if (header.names.filter((name) => columnKey(name) === columnKey(column)).length > 1) {
        throw inputError(`two columns are named ${column}`, { at: { file, line: header.line }, fix: 'rename one' })
      }
    }
    const titles = head.lines
      .slice(0, header.line - 1)
      .filter((text) => /[^\s,;|"]/.test(text) && !/^"?(#|sep=)/.test(text))
    if (titles.length > 0)
      notices.add(
        'layout',
        `${counted(titles.length, 'line')} above the header ${titles.length > 1 ? 'were' : 'was'} taken as a title`,
        1,
      )
    this.#header = header
    this.#names = distinctNames(
      layout.lowerCase ? header.names.map((name) => name.toLowerCase().replaceAll(' ', '_')) : header.names,
    )
    this.#needed = Math.max(...layout.columns.map((column) => this.#position(column))) + 1
  }

  /** Without blank rows, comments and repeats of the header. */
  async *rows(): AsyncGenerator<CsvRow[]> {
    const { separator, line, names } = this.#header
    const parser = new CsvRows(this.input.file, { separator, brackets: this.layout.handTyped }, line + 1)
    const isRecord = ({ raw, cells }: CsvRow): boolean => {
      if (!cells) return true
      if (/^```\w*$/.test(raw) || (raw.startsWith('#') && this.#isComment(cells))) return false
      return cells.some((cell) => cell.trim()) && !names.every((name, i) => name === (cells[i] ?? ''))
    }
    for await (const rows of parseLines(this.input, parser)) yield rows.filter(isRecord)
  }

  dates(rows: readonly CsvRow[]): { text: string; line: number }[] {
    const positions = this.layout.dateColumns.map((column) => this.#position(column))
    return rows.flatMap(({ cells, line }) => positions.map((position) => ({ text: cells?.[position] ?? '', line })))
  }

  row(line: number, cells: readonly string[] | undefined): Row {
    if (!cells) throw new BadRecord('a quotation mark is never closed')
    const names = this.#names
    if (cells.length < this.#needed || cells.slice(names.length).some((cell) => cell)) {
      throw new BadRecord(`the row has ${counted(cells.length, 'cell')}, and the header ${names.length}`)
    }
    if (cells.length < names.length && this.#header.names[cells.length]) {
      this.input.notices.tally(
        'layout',
        'short rows',
        line,
        (count) => `${counted(count, 'row')} with fewer cells than the header; the rest were taken as empty`,
      )
    }
    return {
      line,
      get: (column) => cells[this.#position(column)] ?? '',
      fields() {
        const fields = emptyFields()
        for (const [i, cell] of cells.entries()) if (cell) fields[names[i]] = cell
        return fields
      },
    }
  }

  /** A row can begin with `#` too: as a number such as `#12`, or where a narrow column was saved as `####`. */
  #isComment([first, ...rest]: readonly string[]): boolean {
    const firstIsNeeded = this.layout.columns.some((column) => this.#position(column) === 0)
    return rest.every((cell) => !cell) || (this.layout.handTyped === true && firstIsNeeded && !/^#{3,}$/.test(first))
  }

  #position(column: string): number {
    let position = this.#positions.get(column)
    if (position === undefined) {
      position = this.#header.names.findIndex((name) => columnKey(name) === columnKey(column))
      this.#positions.set(column, position)
    }
    return position
  }
}

/** A column with no name, or with another's, is known by its number. */
function distinctNames(names: readonly string[]): string[] {
  const seen = new Set<string>()
  return names.map((name, i) => {
    const distinct = name && !seen.has(name) ? name : `${name || 'column'}_${i + 1}`
    seen.add(distinct)
    return distinct
  })
}
