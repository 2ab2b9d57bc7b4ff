import { inputError } from '../base/diagnostic.js'
import { jsonText } from '../base/printable.js'
import { type Certificate, MAX_MEGABYTES } from '../verify/certificate.js'

/** The members of these lists take one line each. */
const LINE_BY_LINE = new Set(['records', 'rows', 'nodes', 'terms', 'tests', 'hypotheses', 'next'])

/** JSON that can be read and compared line by line. */
export function certificateText(certificate: Certificate): string {
  const parts: string[] = []
  let length = 0
  for (const part of partsOf(certificate, '', false)) {
    parts.push(part)
    length += Buffer.byteLength(part)
    if (length < MAX_MEGABYTES * 2 ** 20) continue
    throw inputError(`the certificate would be larger than the limit of ${MAX_MEGABYTES} MB`, {
      fix: 'certify the part of the log that matters',
    })
  }
  return `${parts.join('')}\n`
}

function* partsOf(value: unknown, indent: string, lineByLine: boolean): Generator<string> {
  const isList = Array.isArray(value)
  const members = isNested(value) ? Object.entries(value).filter(([, member]) => member !== undefined) : []
  if (members.length === 0 || (isList && !value.some(isNested))) return yield jsonText(value)
  yield isList ? '[' : '{'
  for (const [place, [key, member]] of members.entries()) {
    yield `${place === 0 ? '' : ','}\n${indent} ${isList ? '' : `${jsonText(key)}: `}`
    yield* lineByLine ? [jsonText(member)] : partsOf(member, `${indent} `, LINE_BY_LINE.has(key))
  }
  yield `\n${indent}${isList ? ']' : '}'}`
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}
