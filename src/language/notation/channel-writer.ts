import { counted } from '../../base/wording.js'
import type { Site } from '../checking/context.js'
import { BOOL, Sight } from '../checking/meaning.js'
import type { Scope } from '../checking/scope.js'
import { CodeWriter } from '../code-writer.js'
import type { ChannelSyntax, Discipline } from '../notation-syntax.js'
import {
  type Action,
  type ChannelFamily,
  type Code,
  dotted,
  type Subject,
  type TypedName,
  type Variable,
  written,
} from '../program.js'
import type { Name } from '../syntax.js'
import { integers, rangeOf, type ValueType } from '../value-type.js'

import type { Channel } from './channels.js'

/**
 * Messages lie oldest first, and unused slots hold the least value, so that equal contents are equal states. All
 * code here has the instance in its first slots, then a message, then a position.
 */
export class ChannelWriter {
  readonly #write: CodeWriter
  readonly #instance: readonly Code[]
  readonly #message: readonly Code[]
  readonly #positionSlot: number
  readonly #positions: ValueType
  readonly #discipline: Variable | undefined
  readonly #size: Variable | undefined
  readonly #length: Variable
  readonly #slots: readonly Variable[]

  constructor(
    private readonly site: Site,
    private readonly syntax: ChannelSyntax,
    private readonly fields: readonly TypedName[],
    private readonly sizes: ChannelFamily['sizes'],
  ) {
    const { program, scope } = site
    const { disciplines } = syntax
    this.#write = new CodeWriter(syntax.at)
    this.#instance = this.#write.locals(scope.parameters.length)
    this.#message = this.#write.locals(fields.length, scope.parameters.length)
    this.#positionSlot = scope.parameters.length + fields.length
    this.#positions = integers(0, sizes.max - 1)
    const changedBy = '`send` and `receive`'
    const setting = (name: string, type: ValueType): Variable | undefined => {
      const { min, max } = rangeOf(type)
      if (min < max)
        return program.addVariable(scope, this.#name(name), { type, changedBy: "the channel's declaration" }, undefined)
      program.declare(scope, this.#name(name), { kind: 'constant', value: min, sort: type })
      return undefined
    }
    this.#discipline = setting('discipline', { kind: 'enumeration', name: 'discipline', members: disciplines })
    this.#size = setting('size', integers(sizes.min, sizes.max))
    this.#length = program.addVariable(
      scope,
      this.#name('length'),
      { type: integers(0, sizes.max), changedBy },
      () => 0,
    )
    this.#slots = fields.map(({ name, type }, i) =>
      program.addVariable(
        scope,
        syntax.fields[i].name ?? this.#name(name),
        { indices: [this.#positions], type, changedBy },
        () => rangeOf(type).min,
      ),
    )
  }

  declare(): Channel {
    const { program, scope } = this.site
    const { fields, sizes } = this
    const { disciplines, isLossy, at } = this.syntax
    const write = this.#write
    const name = dotted(scope.path)
    const parameters = [...scope.parameters, ...fields]
    const hasRoom = write.compare(this.#held, '<', this.#size ? write.read(this.#size, this.#instance) : sizes.max)
    const offers = write.quantify('some', this.#positionSlot, [this.#positions], this.#offersHere())
    this.#define(scope, 'empty', scope.parameters, write.compare(this.#held, '==', 0))
    this.#define(scope, 'full', scope.parameters, write.not(hasRoom))
    this.#define(scope, 'offers', parameters, offers)
    if (isLossy) this.#declareLoss(parameters)
    const capacity =
      sizes.min < sizes.max
        ? `between ${sizes.min} and ${sizes.max} messages when full`
        : `at most ${counted(sizes.max, 'message')}`
    const text = `The channel ${name} starts empty, holds ${capacity}, and makes a sender wait for room. It ${isLossy ? 'may lose' : 'never loses'} a message.`
    program.addBound(this.#length, name, { kind: 'capacity', text, at })
    const channel = {
      path: scope.path,
      fields,
      disciplines,
      sizes,
      length: this.#length,
      discipline: this.#discipline,
      size: this.#size,
      send: { name, parameters, body: [write.require(hasRoom, this.#subject('send')), ...this.#append()] },
      receive: {
        name,
        parameters,
        body: [
          write.require(offers, this.#subject('receive')),
          write.let(this.#positionSlot, this.#offered()),
          ...this.#remove(),
        ],
      },
    }
    program.channels.push(channel)
    return channel
  }

  get #held(): Code {
    return this.#write.read(this.#length, this.#instance)
  }

  get #position(): Code {
    return this.#write.local(this.#positionSlot)
  }

  #name(text: string): Name {
    return { text, at: this.syntax.name.at }
  }

  #subject(role: Subject['role']): Subject {
    return { role, place: { variable: this.#length, indices: this.#instance }, values: this.#message }
  }

  #define(scope: Scope, name: string, parameters: readonly TypedName[], body: Code): void {
    const definition = { name: scope.qualify(name), parameters, body, readsState: true }
    this.site.program.declare(scope, this.#name(name), {
      kind: 'definition',
      definition,
      sort: BOOL,
      sight: Sight.state,
      depth: 10,
    })
  }

  #isA(discipline: Discipline): Code {
    const value = this.syntax.disciplines.indexOf(discipline)
    return this.#write.compare(this.#discipline ? this.#write.read(this.#discipline, this.#instance) : 0, '==', value)
  }

  #holdsMessageAt(position: Code): Code {
    const write = this.#write
    return write.and(
      this.#slots.map((slots, i) =>
        write.compare(write.read(slots, [...this.#instance, position]), '==', this.#message[i]),
      ),
    )
  }

  #offersHere(): Code {
    const write = this.#write
    const position = this.#position
    const isOldest = write.and([this.#isA('fifo'), write.compare(position, '==', 0)])
    const isNewest = write.and([this.#isA('lifo'), write.compare(this.#held, '==', write.sum([position, 1]))])
    return write.and([
      write.or([this.#isA('bag'), isOldest, isNewest]),
      write.compare(position, '<', this.#held),
      this.#holdsMessageAt(position),
    ])
  }

  /** Where the message to be received lies. A bag gives up its oldest copy, so that one receipt is one step. */
  #offered(): Code {
    const write = this.#write
    const isLast = write.compare(this.#position, '==', this.sizes.max - 1)
    return write.quantify(
      'first',
      this.#positionSlot,
      [this.#positions],
      write.or([this.#isA('fifo'), isLast, this.#offersHere()]),
    )
  }

  #append(): Action[] {
    const write = this.#write
    const store = this.#slots.map((slots, i) =>
      write.assign(slots, [...this.#instance, this.#position], this.#message[i]),
    )
    return [
      ...write.loop(
        this.#positionSlot,
        [this.#positions],
        [write.when(write.compare(this.#held, '==', this.#position), store)],
      ),
      write.assign(this.#length, this.#instance, write.sum([this.#held, 1])),
    ]
  }

  #remove(): Action[] {
    const write = this.#write
    const last = this.sizes.max - 1
    const each = write.local(this.#positionSlot + 1)
    const shift = this.#slots.map((slots) =>
      write.assign(slots, [...this.#instance, each], write.read(slots, [...this.#instance, write.sum([each, 1])])),
    )
    return [
      ...write.loop(
        this.#positionSlot + 1,
        [integers(0, last - 1)],
        [write.when(write.compare(each, '>=', this.#position), shift)],
      ),
      ...this.#slots.map((slots) => write.assign(slots, [...this.#instance, last], rangeOf(slots.type).min)),
      write.assign(this.#length, this.#instance, write.sum([this.#held], [1])),
    ]
  }

  /** Of the equal messages whose loss would come to the same, only the oldest is lost. */
  #declareLoss(withMessage: readonly TypedName[]): void {
    const { program, scope } = this.site
    const { at } = this.syntax
    const write = this.#write
    const position = this.#position
    const other = write.local(this.#positionSlot + 1)
    const isAlike = write.and([
      write.compare(other, '<', position),
      write.or([this.#isA('bag'), write.compare(write.sum([other, 1]), '==', position)]),
      this.#holdsMessageAt(other),
    ])
    const guard = write.and([
      write.compare(position, '<', this.#held),
      this.#holdsMessageAt(position),
      write.not(write.quantify('some', this.#positionSlot + 1, [this.#positions], isAlike)),
    ])
    const indexCount = scope.parameters.length
    const parameters = [...withMessage, { name: 'position', type: this.#positions }]
    const name = this.#name('lose')
    program.addEvent(scope, name, parameters, {
      narrate: (args) =>
        `${written(scope.path, args.slice(0, indexCount))} loses the message ${args.slice(indexCount, -1).join(', ')}`,
      guard,
      body: [write.require(write.value(1), this.#subject('lose')), ...this.#remove()],
      isBackground: true,
      at,
    })
    program.record(scope, 'event', { name, doc: undefined, at }, parameters)
  }
}
