import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { retrodict, root, scratch } from '../support/environment.js'

function examples(files = {}) {
  const cwd = scratch(files)
  cpSync(join(root, 'examples'), cwd, { recursive: true, filter: (path) => !path.endsWith('.db') })
  return (line) => JSON.parse(retrodict([...line.split(' '), '--json'], { cwd }).stdout)
}

/** The keys of `initial` are the machine's own names. */
function keysWithin(value) {
  if (typeof value !== 'object' || value === null) return []
  if (Array.isArray(value)) return value.flatMap(keysWithin)
  return Object.entries(value).flatMap(([key, inner]) => [key, ...(key === 'initial' ? [] : keysWithin(inner))])
}

const page = (name) => readFileSync(join(root, `docs/${name}.md`), 'utf8')

test.for([
  [['new here']],
  [['check sshd'], 'modelling'],
  [['import office/door.csv'], 'case-database'],
  [['reconstruct office/case.yaml --why --audit', 'reconstruct any-size/case.yaml --any-size STATIONS'], 'findings'],
  [['timeline office/case.yaml'], 'timeline'],
  [['gaps sshd/case.yaml'], 'real-logs'],
  [['suggest acme/case.yaml', 'count sshd/case.yaml', 'list acme/case.yaml --limit 1']],
  [['report acme/case.yaml -o a.md', 'export acme/case.yaml --format csv -o a.csv']],
  [['certify office/case.yaml -o c.json', 'verify c.json', 'verify office/case.db']],
  [['batch acme']],
  [['machine list', 'machine simulate sshd', 'machine draw sshd -o s.dot', 'machine fit channels/case.yaml']],
  [['machine compare refinement/coarse.fsm refinement/detailed.fsm --case refinement/case.yaml']],
  [['machine learn sshd/auth.log --year 2024 --zone UTC -o l.fsm']],
])('the fields of %j are in the manual, and in snake case', ([lines, ownPage]) => {
  const manual = page('commands') + (ownPage ? page(ownPage) : '')
  for (const printed of lines.map(examples())) {
    expect(Object.keys(printed).filter((key) => !new RegExp(`\`${key}[\`.]`).test(manual))).toEqual([])
    expect(keysWithin(printed).filter((key) => !/^[a-z][a-z\d_]*$/.test(key))).toEqual([])
  }
})

test.for([
  ['check office/case.yaml', 'whole history'],
  ['report odd.yaml -o odd.pdf', 'U+6F22'],
  ['export acme/case.yaml --format timesketch-csv -o a.csv', 'left out'],
  ['machine import gate.csv', 'start'],
])('`%s` lists its warnings in the one shape', ([line, words]) => {
  const { warnings } = examples({
    'odd.yaml': 'title: 漢\nmachine: acme/printer.fsm',
    'gate.csv': 'from,input,to\nShut,coin,Open\n',
  })(line)
  expect(warnings[0].message).toContain(words)
  for (const warning of warnings) expect(Object.keys(warning)).toEqual(['message', 'at'])
})
