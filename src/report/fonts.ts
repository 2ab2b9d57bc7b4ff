import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Font } from 'fontkit'
import { inputError } from '../base/diagnostic.js'
import { fileError } from '../base/file-error.js'
import { codePoint } from '../base/printable.js'
import { counted, someOf } from '../base/wording.js'

const load = createRequire(import.meta.url)

const BUILT_IN = {
  serif: 'DejaVuSerifCondensed',
  serifBold: 'DejaVuSerifCondensed-Bold',
  sans: 'DejaVuSansCondensed',
  sansBold: 'DejaVuSansCondensed-Bold',
  mono: 'DejaVuSansMono',
}

export type FaceName = keyof typeof BUILT_IN

export interface Face {
  /** Ours, so that nothing from a user's file names a font. */
  readonly name: string
  readonly bytes: Uint8Array
  readonly font: Font
  /** Whether `bytes` hold other fonts besides. */
  readonly isInCollection: boolean
}

interface FaceRun {
  readonly text: string
  readonly face: Face
  readonly isFromRight?: boolean
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u.source
const LETTER = `(?:(?!\\p{N})${RIGHT_TO_LEFT}[\\p{M}\\u0640\\u200c\\u200d]*)`

/** A phrase that reads from the right, a run of ASCII, or one character with its marks. */
const PIECE = new RegExp(`(${LETTER}+(?: +${LETTER}+)*)|[ -~]+(?!\\p{M})|.\\p{M}*`, 'gsu')

/** Chooses a font for each character: DejaVu first, then the user's. It remembers those that no font has. */
export class Fonts {
  readonly added: readonly Face[]
  readonly #builtIn = new Map<FaceName, Face>()
  readonly #missing = new Set<string>()

  constructor(paths: readonly string[]) {
    this.added = paths.map((path, i) => readFace(`added${i}`, path))
  }

  face(name: FaceName): Face {
    const face = this.#builtIn.get(name) ?? readFace(name, load.resolve(`dejavu-fonts-ttf/ttf/${BUILT_IN[name]}.ttf`))
    this.#builtIn.set(name, face)
    return face
  }

  /** The first font that has every character of `text`. */
  #faceFor(text: string, preferred: FaceName): Face | undefined {
    const has = ({ font }: Face): boolean =>
      [...text].every((each) => font.hasGlyphForCodePoint(each.codePointAt(0) ?? 0))
    const fallback = preferred.endsWith('Bold') ? 'sansBold' : 'sans'
    return [this.face(preferred), this.face(fallback), ...this.added].find(has)
  }

  /** Text in runs of one font each. A character that none has becomes its code point. */
  runs(text: string, preferred: FaceName): FaceRun[] {
    if (/^[ -~]*$/.test(text)) return [{ text, face: this.face(preferred) }]
    const runs: FaceRun[] = []

    for (const [piece, turned] of text.normalize('NFC').matchAll(PIECE)) {
      // A run is shaped word by word from the left, so a phrase that reads from the right must pass for one word.
      for (const run of this.#set(turned ? piece.replaceAll(' ', '\u00a0') : piece, preferred)) {
        const last = runs.at(-1)
        if (last?.face === run.face && !turned && !last.isFromRight)
          runs[runs.length - 1] = { ...run, text: last.text + run.text }
        else runs.push({ ...run, isFromRight: turned !== undefined })
      }
    }
    return runs
  }

  warnings(): string[] {
    if (this.#missing.size === 0) return []
    const points = someOf([...this.#missing].map(codePoint))
    return [`no font has ${counted(this.#missing.size, 'character')}, shown as ${points}; add one with --font FILE`]
  }

  #set(piece: string, preferred: FaceName): FaceRun[] {
    const face = this.#faceFor(piece, preferred)
    if (face) return [{ text: piece, face }]
    const characters = [...piece]
    if (characters.length > 1) return characters.flatMap((character) => this.#set(character, preferred))
    this.#missing.add(piece)
    return [{ text: codePoint(piece), face: this.face(preferred) }]
  }
}

/** Of a collection, the first font. */
function readFace(name: string, path: string): Face {
  const { create }: typeof import('fontkit') = load('fontkit')
  try {
    const bytes = readFileSync(path)
    const opened = create(bytes)
    const font = 'fonts' in opened ? opened.fonts[0] : opened
    // Tables are read on first use, and a damaged file should be refused now.
    font.layout('a').glyphs[0].path.toSVG()
    return { name, bytes, font, isInCollection: 'fonts' in opened }
  } catch (error) {
    const refusal = fileError(error, 'read', path)
    if (refusal !== error) throw refusal
    throw inputError('this is not a font that can be embedded', {
      at: { file: path },
      fix: 'give a .ttf, .otf or .ttc file',
    })
  }
}
