import { grouped } from '../../base/wording.js'
import { BadRecord, emptyFields } from '../importer.js'
import { TOO_DEEP, type XmlElement } from '../input/xml.js'
import { MAX_CHUNK_CHARACTERS, MAX_NESTING } from '../limits.js'
import { valueTexts } from './binary-xml-values.js'

const Token = {
  end: 0x00,
  element: 0x01,
  closeStart: 0x02,
  closeEmpty: 0x03,
  closeElement: 0x04,
  text: 0x05,
  attribute: 0x06,
  cdata: 0x07,
  character: 0x08,
  entity: 0x09,
  instructionTarget: 0x0a,
  instructionData: 0x0b,
  instance: 0x0c,
  slot: 0x0d,
  optionalSlot: 0x0e,
  fragment: 0x0f,
} as const

/** On an element's token: attributes follow. On others it can be ignored. */
const MORE = 0x40
const NULL_TYPE = 0x00
const XML_TYPE = 0x21
const TEMPLATE_HEADER = 24
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
)

/** In characters, towards the limit on a chunk. */
const WORK_OF_A_NODE = 10

interface Value {
  readonly type: number
  readonly start: number
  readonly end: number
}

type Node =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'slot'; readonly index: number }
  | { readonly kind: 'instance'; readonly template: readonly Node[]; readonly values: readonly Value[] }
  | ElementNode

interface ElementNode {
  readonly kind: 'element'
  readonly name: string
  readonly attributes: readonly (readonly [string, readonly Node[]])[]
  readonly content: readonly Node[]
}

/** Reads within bounds, or rejects the record. */
class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at: number,
    readonly end: number,
    readonly inTemplate = false,
  ) {}

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    this.at += length
    if (this.at > Math.min(this.end, this.bytes.length)) throw new BadRecord('its binary XML is cut short')
    return this.at - length
  }

  number(size: 1 | 2 | 4): number {
    return this.bytes.readUIntLE(this.skip(size), size)
  }

  text(): string {
    const start = this.skip(2 * this.number(2))
    return this.bytes.toString('utf16le', start, this.at)
  }

  peek(): number {
    return this.at < this.end ? this.bytes[this.at] & ~MORE : Token.end
  }
}

/** The binary XML of one chunk of an event log, whose records share names and templates. */
export class BinaryXml {
  readonly #templates = new Map<number, readonly Node[]>()
  #work = 0

  constructor(readonly chunk: Buffer) {}

  element(start: number, end: number): XmlElement {
    const root: XmlElement = { name: '', attributes: {}, children: [], text: '' }
    try {
      this.#fill(root, this.#nodes(new Cursor(this.chunk, start, end), 0), [], 0)
    } catch (error) {
      throw error instanceof RangeError ? new BadRecord('a value in it is shorter than its type') : error
    }
    if (root.children.length === 0) throw new BadRecord('it holds no event')
    return root.children[0]
  }

  /** Up to the token that ends a fragment, an element or an attribute. */
  #nodes(cursor: Cursor, depth: number): Node[] {
    if (depth > MAX_NESTING) throw new BadRecord(TOO_DEEP)
    const nodes: Node[] = []
    for (let node = this.#node(cursor, depth); node; node = this.#node(cursor, depth)) {
      this.#spend(node.kind === 'text' ? node.text.length : 0)
      nodes.push(node)
      // What follows a fragment's one instance is padding.
      if (node.kind === 'instance') break
    }
    return nodes
  }

  #node(cursor: Cursor, depth: number): Node | undefined {
    const token = cursor.peek()
    if (token === Token.end || token === Token.attribute || (token >= Token.closeStart && token <= Token.closeElement))
      return undefined
    const more = (cursor.number(1) & MORE) !== 0
    switch (token) {
      case Token.element:
        return this.#element(cursor, more, depth)
      case Token.instance:
        return this.#instance(cursor, depth)
      case Token.slot:
      case Token.optionalSlot: {
        const index = cursor.number(2)
        cursor.skip(1)
        return { kind: 'slot', index }
      }
      default:
        return { kind: 'text', text: this.#text(token, cursor) }
    }
  }

  #text(token: number, cursor: Cursor): string {
    switch (token) {
      case Token.text:
        cursor.skip(1)
        return cursor.text()
      case Token.cdata:
        return cursor.text()
      case Token.character:
        return String.fromCharCode(cursor.number(2))
      case Token.entity: {
        const name = this.#name(cursor)
        return ENTITIES.get(name) ?? `&${name};`
      }
      case Token.instructionTarget:
        this.#name(cursor)
        return ''
      case Token.instructionData:
        cursor.text()
        return ''
      case Token.fragment:
        cursor.skip(3)
        return ''
      default:
        throw new BadRecord(`its binary XML has the unknown token 0x${token.toString(16)}`)
    }
  }

  #element(cursor: Cursor, hasAttributes: boolean, depth: number): ElementNode {
    // Outside a template the two bytes of a dependency id may be absent; these four are then a size within the chunk.
    if (cursor.number(4) >= 2 ** 16 || cursor.inTemplate) cursor.skip(2)
    const name = this.#name(cursor)
    const attributes: [string, Node[]][] = []
    if (hasAttributes) cursor.skip(4)
    while (cursor.peek() === Token.attribute) {
      cursor.skip(1)
      attributes.push([this.#name(cursor), this.#nodes(cursor, depth + 1)])
    }
    const close = cursor.number(1)
    if (close === Token.closeEmpty) return { kind: 'element', name, attributes, content: [] }
    const content = this.#nodes(cursor, depth + 1)
    if (close !== Token.closeStart || cursor.number(1) !== Token.closeElement)
      throw new BadRecord('an element in it is never closed')
    return { kind: 'element', name, attributes, content }
  }

  /** A name is written where it is first used, and pointed to afterwards. So is a template. */
  #name(cursor: Cursor): string {
    const offset = cursor.number(4)
    const source = offset === cursor.at ? cursor : new Cursor(this.chunk, offset, this.chunk.length)
    source.skip(6)
    const name = source.text()
    source.skip(2)
    this.#spend(name.length)
    return name
  }

  #instance(cursor: Cursor, depth: number): Node {
    cursor.skip(5)
    const offset = cursor.number(4)
    const size = new Cursor(this.chunk, offset + TEMPLATE_HEADER - 4, this.chunk.length).number(4)
    if (offset === cursor.at) cursor.skip(TEMPLATE_HEADER + size)
    const body = offset + TEMPLATE_HEADER
    const template =
      this.#templates.get(offset) ?? this.#nodes(new Cursor(this.chunk, body, body + size, true), depth + 1)
    this.#templates.set(offset, template)
    const count = cursor.number(4)
    const descriptors = cursor.skip(4 * count)
    this.#spend(count)
    const values = Array.from({ length: count }, (_, i) => {
      const start = cursor.skip(this.chunk.readUInt16LE(descriptors + 4 * i))
      return { type: this.chunk[descriptors + 4 * i + 2], start, end: cursor.at }
    })
    return { kind: 'instance', template, values }
  }

  #fill(parent: XmlElement, nodes: readonly Node[], values: readonly Value[], depth: number): void {
    if (depth > MAX_NESTING) throw new BadRecord(TOO_DEEP)
    for (const node of nodes) {
      this.#spend(node.kind === 'text' ? node.text.length : 0)
      if (node.kind === 'text') parent.text += node.text
      else if (node.kind === 'instance') this.#fill(parent, node.template, node.values, depth + 1)
      else if (node.kind === 'element') this.#addElement(parent, node, values, depth)
      else this.#fillSlot(parent, values[node.index], depth)
    }
  }

  #fillSlot(parent: XmlElement, value: Value | undefined, depth: number): void {
    if (value?.type === XML_TYPE) {
      this.#fill(parent, this.#nodes(new Cursor(this.chunk, value.start, value.end), depth + 1), [], depth + 1)
    } else {
      parent.text += this.#texts(value).join(', ')
    }
  }

  #addElement(parent: XmlElement, node: ElementNode, values: readonly Value[], depth: number): void {
    const attributes = emptyFields()
    let weight = node.name.length
    for (const [name, nodes] of node.attributes) {
      const holder: XmlElement = { name, attributes, children: [], text: '' }
      this.#fill(holder, nodes, values, depth + 1)
      if (holder.text) attributes[name] = holder.text
      weight += WORK_OF_A_NODE + name.length + holder.text.length
    }
    const add = (text: string): XmlElement => {
      const element = { name: node.name, attributes, children: [], text }
      this.#spend(weight)
      parent.children.push(element)
      return element
    }
    const [only] = node.content
    if (node.content.length === 1 && only.kind === 'slot' && values[only.index]?.type !== XML_TYPE) {
      // An array repeats its element for each item.
      for (const text of this.#texts(values[only.index])) add(text)
    } else {
      this.#fill(add(''), node.content, values, depth + 1)
    }
  }

  #texts(value: Value | undefined): string[] {
    if (!value || value.type === NULL_TYPE) return ['']
    this.#spend(value.end - value.start)
    return valueTexts(value.type, this.chunk.subarray(value.start, value.end))
  }

  #spend(characters: number): void {
    this.#work += WORK_OF_A_NODE + characters
    if (this.#work > MAX_CHUNK_CHARACTERS)
      throw new BadRecord(`its chunk unfolds to more than the limit of ${grouped(MAX_CHUNK_CHARACTERS)} characters`)
  }
}
