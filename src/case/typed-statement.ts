import { InputError, inputError } from '../base/diagnostic.js'
import type { Machine } from '../machine/machine.js'
import { bindForm } from './bind.js'
import { formSchema } from './file/case-schema.js'
import { FormReader } from './file/form-reader.js'
import type { Hypothesis } from './statement.js'
import { YamlFile } from './yaml/reader.js'

const BEFORE_KEY = new RegExp(`,\\s*(?=(?:${Object.keys(formSchema.shape).join('|')}):)(?![^{}]*})`)

/** A line of keys as YAML: each on a line of its own, and its text in quotes where it needs them. */
function typedAsYaml(line: string): string {
  const entries = line.trim().split(BEFORE_KEY)
  const quoted = entries.map((entry) => {
    const [, key, value = ''] = /^(\w+):\s*(.*)$/.exec(entry) ?? []
    if (key === undefined) return entry
    return `${key}: ${/^[^"'[{].*: |^[!&*]/.test(value) ? JSON.stringify(value) : value}`
  })
  return quoted.join('\n')
}

/** A statement typed on one line, with no need for quotes: `never: add(Alice)`, or `after: ask, eventually: grant`. */
export function bindStatement(text: string, machine: Machine, id = 'typed'): Hypothesis {
  const file = new YamlFile({ file: id, text: /^\s*\w+:/.test(text) ? typedAsYaml(text) : text })
  const { value: fields, errors } = file.check(formSchema)
  const read = fields && new FormReader(file, [], fields, errors).read()
  if (!read || errors.length > 0) throw new InputError(errors)
  const at = file.spanAt([])
  if (typeof fields.log === 'string') {
    throw inputError('a log file cannot be named here', { at, fix: 'add it to the case file' })
  }
  return { id, form: bindForm({ id, ...read, at }, machine), text: read.text, at }
}
