import { extname, join } from 'node:path'
import { inputError } from '../base/diagnostic.js'
import type { Inputs } from './inputs.js'

type PathKind = 'case' | 'machine' | 'log'

const HEAD_BYTES = 2 ** 14
const CASE_KEYS = 'title|machine|constants|max_steps|examiner|evidence|hypotheses|\\$schema'
const JSON_CASE = new RegExp(`^\\s*\\{\\s*"(${CASE_KEYS})"\\s*:`)
const JSON_LINES = /\}\s*\n\{/
const YAML_CASE = /^machine\s*:/m

/** Goes by the ending where that settles it. Cases and logs may both be JSON, or have no ending at all. */
export function kindOfPath(inputs: Inputs, path: string): PathKind {
  const ending = extname(path).toLowerCase()
  if (ending === '.yaml' || ending === '.yml') return 'case'
  if (ending === '.fsm') return 'machine'
  if (ending === '.log') return 'log'
  const inside = join(path, 'case.yaml')
  if (inputs.exists(inside)) throw inputError(`${path} is a folder`, { fix: `name the case in it: ${inside}` })
  // Dropping all but ASCII reads the keys alike in UTF-8, UTF-16 and every code page.
  const head = inputs
    .peek(path, HEAD_BYTES)
    .toString('latin1')
    .replace(/[^\n -~]/g, '')
  return YAML_CASE.test(head) || (JSON_CASE.test(head) && !JSON_LINES.test(head)) ? 'case' : 'log'
}

/** Cases and evidence schemas have the same endings, and are told apart by their keys. */
export function isSchemaText(text: string): boolean {
  const hasKey = (keys: string): boolean => new RegExp(`^(?:(?:${keys})|\\s*"(?:${keys})")\\s*:`, 'm').test(text)
  return hasKey('rules|formats') && !hasKey('evidence')
}
