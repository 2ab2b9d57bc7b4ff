import { type Diagnostic, InputError, inputError } from '../../base/diagnostic.js'
import { singleSpaced } from '../../base/wording.js'
import type { Snippet } from '../../machine/machine.js'
import type { ValuePath, YamlFile } from '../yaml/reader.js'
import { parseCtl } from './ctl-parser.js'
import type { Query } from './query.js'
import { querySchema } from './query-schema.js'

const ASKING_KEYS = ['to', 'point_of_no_return', 'bound_to_happen', 'ctl'] as const
const DURATION_KEYS: readonly string[] = ['from', 'counting', 'lemmas']

/** What is wrong goes to `errors`, unless it does not fit the schema, which has been reported already. */
export function readQuery(file: YamlFile, path: ValuePath, errors: Diagnostic[]): Query<Snippet> | undefined {
  try {
    return read(file, path)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    errors.push(...error.diagnostics)
    return undefined
  }
}

function read(file: YamlFile, path: ValuePath): Query<Snippet> | undefined {
  const { value: fields } = file.check(querySchema, path)
  if (!fields) return undefined
  const { id, question: words, ...keys } = fields
  const snippet = (...steps: ValuePath): Snippet => file.snippetAt([...path, ...steps])
  const kind = ASKING_KEYS.find((key) => key in keys)
  if (kind === undefined) {
    const fix = 'add `to`, `point_of_no_return`, `bound_to_happen` or `ctl`'
    throw inputError('this question asks nothing', { at: file.spanAt(path), fix })
  }
  const stray = Object.keys(keys).find(
    (key) => key !== kind && !(kind === 'to' ? DURATION_KEYS : ['graph']).includes(key),
  )
  if (stray !== undefined) {
    const fix = 'remove it, or give it a question of its own'
    throw inputError(`\`${stray}\` does not go with \`${kind}\``, { at: file.keySpanAt([...path, stray]), fix })
  }
  const written = Object.entries(keys).flatMap(([key, value]) => (key === 'lemmas' ? [] : `${key}: ${value}`))
  const asked = { id, at: file.spanAt(path), question: words ?? singleSpaced(written.join(', ')) }
  if (kind === 'to') {
    const [from, counting] = (['from', 'counting'] as const).map((key) => (key in keys ? snippet(key) : null))
    const lemmas = (keys.lemmas ?? []).map((_, index) => snippet('lemmas', index))
    return { ...asked, kind: 'duration', from, to: snippet('to'), counting, lemmas }
  }
  if (keys.graph === undefined) {
    const fix =
      'add `graph: machine` for all that could still have happened, or `graph: case` for what the evidence leaves open'
    throw inputError('this question does not say which graph it is about', { at: file.spanAt(path), fix })
  }
  return { ...asked, kind, formula: parseCtl(snippet(kind)), text: snippet(kind).text, graph: keys.graph }
}
