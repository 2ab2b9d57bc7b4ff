import { visible } from '../export/markup.js'
import type { Machine } from '../machine/machine.js'
import type { Cell, Span, Text } from './document.js'

const LONGEST = 1000

/** Someone else's words. Past `most` characters they end in an ellipsis. */
export function words(text: string, style?: Span['style'], most = LONGEST): Text {
  const characters = text.length > most ? [...text.slice(0, 2 * most + 2)] : []
  return [{ text: visible(characters.length > most ? `${characters.slice(0, most).join('')}…` : text), style }]
}

/** Words that a person typed, in which a line break is only layout. */
export function prose(text: string, style?: Span['style'], most = LONGEST): Text {
  return words(text.replace(/[ \t\r\n]+/g, ' ').trim(), style, most)
}

export function code(text: string, most = LONGEST): Text {
  return prose(text, 'code', most)
}

/** A sentence of an analysis, in which names stand in backquotes. */
export function sentence(text: string): Text {
  return text.split(/`([^`]+)`/).flatMap((part, i) => words(part, i % 2 === 1 ? 'code' : undefined))
}

export function joined(parts: readonly Text[], separator = ' '): Text {
  return parts.filter(({ length }) => length > 0).flatMap((part, i) => (i > 0 ? [{ text: separator }, ...part] : part))
}

/** What only the examiner can supply: all that they wrote, or else a line to write on. */
export function field(text: string | undefined, width = 60): Cell {
  const lines = text?.split(/\r?\n/).filter((line) => line.trim() !== '') ?? []
  return lines.length > 0 ? lines.map((line) => prose(line, undefined, Infinity)) : [words('_'.repeat(width), 'blank')]
}

/** Tells an event in its narrative. What is not one event of the machine stays as it is. */
export function narrator({ events }: Machine): (event: string) => string {
  const narratives = new Map(events.map(({ name, narrative }) => [name, narrative]))
  return (event) => narratives.get(event) ?? event
}
