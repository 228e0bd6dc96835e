import type { Range, SourceText } from '../text/source-text'
import { TextBuilder, type Edit } from '../text/text-builder'
import { fenceSuffix } from '../emit/virtual-files'
import { VALUE_FIELD } from '../../contract/generated-names'
import type { FenceSfc } from './fence-sfc'
import type { Code, Prose, ProseField, ProseStory } from './model'

/**
 * Writes a page's stories as a `.stories.vue` text. Markup keeps its line, so that the host's errors about it have
 * the page's own line numbers. Each field is a constant of the script, where its code needs no quoting.
 */
export function translate(prose: Prose, fences: Map<ProseStory, FenceSfc>): SourceText {
  const { source, chunks, implied, isTypeScript } = prose.module
  const out = new TextBuilder(source)
  const constants: ProseField[] = []
  const fenceNames = new Map([...fences.keys()].map((story, index) => [story, `VueSfcFence${index}`]))

  function writeTag(name: string, from: number, fields: ProseField[], rest = ''): void {
    out.write(`<VueSfc${name}`, from)
    for (const field of fields) {
      const code = field.code.map((it) => (typeof it === 'string' ? it : source.slice(it))).join('')
      // Args are wired to the tag that has the component's name.
      const isName = field.name === 'component' && /^[\p{ID_Continue}$.]+$/u.test(code.trim())
      const value = isName ? code.trim() : `vueSfcField${constants.push(field) - 1}`
      out.write(` :${field.name}="${value}"`, field.at.start)
    }
    out.write(`${rest}>`, from)
  }

  function bodyFields(story: ProseStory): ProseField[] {
    const { body, place: at } = story
    if (body?.kind === 'sfc') {
      // A field's names are what the runtime can hand to the fence.
      const used = [...fences.get(story)!.borrowed, fenceNames.get(story)]
      return [{ name: 'story', at, code: [`[${used.join(', ')}].pop()`] }]
    }
    if (body?.kind !== 'value') return []
    // Behind a call, where nothing is read from it without running the file.
    const code = [
      `Object({ ${VALUE_FIELD}: [(`,
      ...body.code,
      `\n), { ${body.components?.join(', ') ?? ''} }] })`,
    ]
    return [{ name: 'meta', at, code }]
  }

  function copyCode({ start, end }: Range, edits: Edit[] = []): void {
    // It would end the script.
    const escapes = Array.from(source.text.slice(start, end).matchAll(/<\/script/gi), ({ index }) => {
      return { start: start + index + 1, end: start + index + 1, text: '\\' }
    })
    out.copy({ start, end }, [...edits, ...escapes])
  }

  function writeCode(code: Code, from: number): void {
    for (const part of code) {
      if (typeof part === 'string') out.write(part.replace(/<\/(?=script)/gi, '<\\/'), from)
      else copyCode(part)
    }
  }

  out.write('<template>', 0)
  writeTag('Stories', prose.meta[0]?.at.start ?? 0, prose.meta)
  let line = 1
  for (const story of prose.stories) {
    const { body, place, fields } = story
    const markup = body?.kind === 'markup' ? body.markup : undefined
    if (markup) out.write('\n'.repeat(source.position(markup.start).line - line))
    const slot = markup?.scope.length ? ` v-slot="{ ${markup.scope.join(', ')} }"` : ''
    writeTag('Story', place.start, [...fields, ...bodyFields(story)], slot)
    if (markup) {
      out.copy(markup, markup.edits)
      line = source.position(markup.end).line
    }
    out.write('</VueSfcStory>', Math.max(place.start, place.end - 1))
  }
  out.write('</VueSfcStories></template>\n')

  const lang = isTypeScript ? ' lang="ts"' : ''
  out.write(`<script${lang}>\n`)
  for (const [name, { at }] of implied) writeCode([`${prose.module.impliedImport(name)}\n`], at.start)
  for (const chunk of chunks) {
    // Such a start would continue the last statement of the chunk before.
    if (/^[([`+\-/<]/.test(source.text[chunk.statements[0]?.start ?? -1] ?? '')) out.write(';')
    copyCode(chunk, chunk.edits)
    out.write('\n')
  }
  Array.from(fenceNames).forEach(([story, name], index) => {
    const specifier = JSON.stringify(`./${source.baseName}${fenceSuffix(index)}`)
    out.write(`import ${name} from ${specifier}\n`, story.place.start)
  })
  constants.forEach(({ code, at }, index) => {
    writeCode([`const vueSfcField${index} = (`, ...code, '\n)\n'], at.start)
  })
  // Only beside a <script setup> does a template see the names of the script.
  return out.write(`</script>\n<script setup${lang}>\n;\n</script>\n`).build()
}
