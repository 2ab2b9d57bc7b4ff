import { createRequire } from 'node:module'
import { styleText } from 'node:util'
import type CliTable from 'cli-table3'
import { printable } from '../base/printable.js'
import { textWidth, wrap } from '../base/text-width.js'
import { andMore, firstFew, grouped } from '../base/wording.js'

/** Output that is not for a terminal is always 80 columns wide, so that it is the same everywhere. */
const WIDTH = process.stdout.isTTY ? Math.max(40, Math.min(process.stdout.columns || 80, 100)) : 80
const COLOURED = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'magenta' | 'cyan'

export function styled(style: Style, text: string): string {
  return COLOURED ? styleText(style, text) : text
}

/** Anyone's text, made safe and wrapped. `lead` opens the first line, and the others are indented as far. */
export function paragraph(text: string, lead = '', style?: Style): string {
  const indent = textWidth(lead)
  return wrap(printable(text.replace(/\s*\n\s*/g, ' ').trim()), WIDTH - indent)
    .map((line, i) => (i === 0 ? lead : ' '.repeat(indent)) + (style ? styled(style, line) : line))
    .join('\n')
}

export function heading(text: string): string {
  return `\n${paragraph(text, '', 'bold')}`
}

/** A cell is anyone's text, or several lines of it. Numbers are set to the right. */
export type TableCell = string | number | readonly string[]

/** The package takes time by the square of the rows that it is given. */
const ROWS_AT_ONCE = 200

/** A table that fits the width: its widest columns are wrapped, and nothing is cut. */
export function table(head: readonly string[], rows: readonly (readonly TableCell[])[]): string {
  // Scripts draw no tables, and should not wait for the package.
  const Table: typeof CliTable = createRequire(import.meta.url)('cli-table3')
  const lines = (cell: TableCell): string[] => [cell].flat().map((line) => printable(String(line)))
  const natural = head.map((title, column) =>
    rows.reduce((widest, row) => Math.max(widest, ...lines(row[column]).map(textWidth)), textWidth(title)),
  )
  const widths = fitColumns(natural, WIDTH - 3 * head.length - 1)
  const content = (cell: TableCell, column: number): string =>
    lines(cell)
      .flatMap((line) => wrap(line, widths[column]))
      .join('\n')
  const drawn: string[] = []
  for (let start = 0; start === 0 || start < rows.length; start += ROWS_AT_ONCE) {
    const part = new Table({
      head: start === 0 ? head.map(content) : [],
      colWidths: widths.map((width) => width + 2),
      style: { compact: true, head: COLOURED ? ['bold'] : [], border: COLOURED ? ['grey'] : [] },
    })
    for (const row of rows.slice(start, start + ROWS_AT_ONCE)) {
      part.push(
        row.map((cell, i) => ({ content: content(cell, i), hAlign: typeof cell === 'number' ? 'right' : 'left' })),
      )
    }
    // The parts join where their borders are taken off.
    drawn.pop()
    drawn.push(
      ...part
        .toString()
        .split('\n')
        .slice(start === 0 ? 0 : 1),
    )
  }
  return drawn.join('\n')
}

/** Narrow columns keep their width, and the wide ones share what is left. */
function fitColumns(natural: readonly number[], room: number): number[] {
  const widths = [...natural]
  const narrowestFirst = natural.map((_, column) => column).sort((a, b) => natural[a] - natural[b])
  let left = room
  narrowestFirst.forEach((column, placed) => {
    widths[column] = Math.min(natural[column], Math.max(2, Math.ceil(left / (natural.length - placed))))
    left -= widths[column]
  })
  return widths
}

/** The end of a list of which `count` items are shown only by `--json`. */
export function moreInJson(count: number): string[] {
  return andMore(count, '; --json has all')
}

/** At most `most` lines, the last of which counts those left out. */
export function withinLines(lines: readonly string[], most: number): readonly string[] {
  return lines.length > most ? [...lines.slice(0, most - 1), ...andMore(lines.length - most + 1)] : lines
}

/** As in `a, b, … (40 in all)`. */
export function firstOfAll(items: readonly string[], most: number): string {
  return firstFew(items, most) + (items.length > most ? ` (${grouped(items.length)} in all)` : '')
}
