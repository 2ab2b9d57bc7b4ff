import { readFileSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import { inputError, type Source } from '../base/diagnostic.js'
import { installedNames, installedPath } from '../base/installation.js'
import { didYouMean, listed } from '../base/wording.js'
import { type CaseFile, logFilesOf, type Reference } from '../case/file/written-case.js'
import type { Schema } from '../schemas/schema.js'
import { readSchema } from '../schemas/schema-file.js'
import { type Inputs, pathFrom } from './inputs.js'

const LIBRARY = 'evidence-schemas'

export function builtInSchemas(): string[] {
  return installedNames(LIBRARY, '.yaml')
}

/** The formats that a built-in schema reads. It is not parsed for this, so that start-up does not grow with the library. */
export function formatsOf(builtIn: string): string[] {
  const text = readFileSync(installedPath(LIBRARY, `${builtIn}.yaml`), 'utf8')
  return /^formats: (.*)$/m.exec(text)?.[1].match(/[\w-]+/g) ?? []
}

export function loadBuiltInSchema(inputs: Inputs, name: string): Schema {
  return readSchema(inputs.readBuiltIn('schema', `${LIBRARY}/${name}.yaml`))
}

/** The schemas that a case names, by the id of the statement. */
export function loadSchemas(inputs: Inputs, file: CaseFile): Map<string, Schema> {
  return new Map(
    [...logFilesOf(file)].flatMap(([id, { schema }]) =>
      schema ? [[id, loadSchema(inputs, schema, file.source)]] : [],
    ),
  )
}

/** A schema as a case spells it: a name in the library, or else a path from the case. */
function loadSchema(inputs: Inputs, { name, at }: Reference, from: Source): Schema {
  const bare = dirname(name) === '.' && extname(name) === ''
  const library = builtInSchemas()
  if (bare && library.includes(name)) return loadBuiltInSchema(inputs, name)
  const path = pathFrom(from.file, name)
  if (!bare || inputs.exists(path)) return readSchema(inputs.read('schema', path, at))
  const fix = inputs.exists(`${path}.yaml`) ? `write \`${name}.yaml\`` : didYouMean(name, library)
  throw inputError(`no built-in evidence schema is named "${name}"`, {
    at,
    fix: fix ?? `give the path of a .yaml file, or write ${listed(library, 'or')}`,
  })
}
