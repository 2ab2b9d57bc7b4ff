import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { Reconstruction } from '../analysis/findings.js'
import { VERSION } from '../base/installation.js'
import type { InputFile } from '../workspace/inputs.js'
import type { OpenCase } from '../workspace/opened-case.js'
import { casePath, custodyOf, nameInCase, resultHash } from './provenance.js'
import { caveatsOf, claimWithVerdict, conflictSentence } from './verdict-wording.js'

interface Node {
  readonly '@id': string
  readonly '@type': string
  readonly [property: string]: unknown
}

/** Makes a node of a type. `name` tells it from the others of that type. */
type NodeMaker = (type: string, name: string, properties: Readonly<Record<string, unknown>>) => Node

const UCO = ['action', 'analysis', 'core', 'observable', 'tool', 'types']

const CONTEXT = {
  'case-investigation': 'https://ontology.caseontology.org/case/investigation/',
  ...Object.fromEntries(UCO.map((name) => [`uco-${name}`, `https://ontology.unifiedcyberontology.org/uco/${name}/`])),
  xsd: 'http://www.w3.org/2001/XMLSchema#',
}

/** The case, its inputs, this run and its verdicts, as CASE/UCO 1.4 JSON-LD. */
export function toCaseUco(opened: OpenCase, found: Reconstruction, date: Date): object {
  const hash = resultHash(found)
  const node = nodeMaker([...opened.inputs.map(({ sha256 }) => sha256), hash, date.toISOString()].join())
  const inputs = opened.inputs.map((input) => inputNodes(node, opened, input))
  const results = resultNodes(node, found)
  const tool = node('uco-tool:AnalyticTool', '', { 'uco-core:name': 'retrodict', 'uco-tool:version': VERSION })
  const produced = node('case-investigation:ProvenanceRecord', '', {
    'uco-core:description': `The findings, whose result hash is ${hash}.`,
    'uco-core:object': results.map(reference),
  })
  const action = node('case-investigation:InvestigativeAction', '', {
    'uco-core:name': 'Event reconstruction',
    'uco-action:endTime': { '@type': 'xsd:dateTime', '@value': date.toISOString() },
    'uco-action:instrument': reference(tool),
    'uco-action:object': inputs.flat().map(reference),
    'uco-action:result': [...results, produced].map(reference),
  })
  const members = [...inputs.flat(), tool, action, produced, ...results]
  const investigation = node('case-investigation:Investigation', '', {
    'uco-core:name': found.title ?? nameInCase(opened, casePath(opened)),
    'uco-core:description': opened.examiner?.case_number && `Case number ${opened.examiner.case_number}`,
    'case-investigation:focus': opened.examiner?.scope,
    'uco-core:object': members.map(reference),
  })
  return { '@context': CONTEXT, '@graph': [investigation, ...members] }
}

function inputNodes(node: NodeMaker, opened: OpenCase, { role, path, builtIn, size, sha256 }: InputFile): Node[] {
  const name = builtIn ? path : nameInCase(opened, path)
  const key = `${role} ${builtIn} ${name}`
  const sizeInBytes = { '@type': 'xsd:integer', '@value': String(size) }
  const file = node('uco-observable:File', key, {
    'uco-core:tag': [role],
    'uco-core:hasFacet': [
      node('uco-observable:FileFacet', key, {
        'uco-observable:fileName': posix.basename(name),
        'uco-observable:filePath': name,
        'uco-observable:sizeInBytes': sizeInBytes,
      }),
      node('uco-observable:ContentDataFacet', key, {
        'uco-observable:sizeInBytes': sizeInBytes,
        'uco-observable:hash': [
          node('uco-types:Hash', key, {
            'uco-types:hashMethod': 'SHA256',
            'uco-types:hashValue': { '@type': 'xsd:hexBinary', '@value': sha256 },
          }),
        ],
      }),
    ],
  })
  const record = node('case-investigation:ProvenanceRecord', key, {
    'case-investigation:exhibitNumber': custodyOf(opened.examiner, name)?.identifier,
    'uco-core:object': [reference(file)],
  })
  return [record, file]
}

/** One for each hypothesis. A case that has none still has the finding whether its evidence fits. */
function resultNodes(node: NodeMaker, found: Reconstruction): Node[] {
  const result = (name: string, tag: string, statement: string): Node =>
    node('uco-analysis:AnalyticResult', name, {
      'uco-core:name': name,
      'uco-core:tag': [tag],
      'uco-core:statement': statement,
    })
  if (found.hypotheses.length === 0) {
    const [tag, sentence] = consistencyOf(found)
    return [result('consistency', tag, [sentence, ...caveatsOf(found)].join(' '))]
  }
  return found.hypotheses.map((each) => result(each.id, each.verdict, claimWithVerdict(each, found)))
}

function consistencyOf(found: Reconstruction): [tag: string, statement: string] {
  const lead = 'Under this model and these assumptions,'
  if (found.subjects?.total === 0) return ['unchecked', 'The log has no record that the model describes.']
  if (found.consistent === null) return ['undecided', `${lead} it is undecided whether any history fits the evidence.`]
  if (found.consistent) return ['consistent', `${lead} at least one history fits the evidence.`]
  return ['inconsistent', `${lead} no history fits the evidence. ${conflictSentence(found)}`]
}

function reference(node: Node): Pick<Node, '@id'> {
  return { '@id': node['@id'] }
}

/** The UUID of the URL namespace, from RFC 9562. */
const NAMESPACE = Buffer.from('6ba7b8119dad11d180b400c04fd430c8', 'hex')

/** Ids are name-based UUIDs, so one run always gives the same, and two runs never share any. */
function nodeMaker(run: string): NodeMaker {
  return (type, name, properties) => {
    const bytes = createHash('sha1').update(NAMESPACE).update(`retrodict:${run}/${type}/${name}`).digest()
    bytes[6] = (bytes[6] & 0x0f) | 0x50
    bytes[8] = (bytes[8] & 0x3f) | 0x80
    const uuid = bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
    return { '@id': `urn:uuid:${uuid}`, '@type': type, ...properties }
  }
}
