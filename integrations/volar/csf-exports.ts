import type { Code, IR } from '@vue/language-core'
import { exportNameOf } from '../../compiler/model/names'
import { normalizeText, SourceText, type Range } from '../../compiler/text/source-text'
import { VueSfcError } from '../../contract/error'
import { PROSE_FILE } from '../../contract/file-kinds'
import { PACKAGE } from '../../contract/public-names'
import { DEFAULT_STORY_SETTINGS } from '../../host/builder'
import { readStoryFile } from '../../host/read-story-file'
import { OPEN_SHAPE, union, type ArgsShape } from './args-shape'
import type { GeneratedCode } from './generated-code'
import { LATEST_SYNTAX } from './scripts'
import type { StoryTag } from './story-tags'
import type TS from 'typescript'

interface StoryExport {
  name: string
  shape: ArgsShape
  /** Where "Go to definition" leads, in the file. */
  at?: Range
}

/** Asks the compiler what each story file exports. */
export class StoryExports {
  /** A file that is being edited is often invalid. It keeps its exports, so that its importers stay free of errors. */
  private readonly lastValid = new Map<string, StoryExport[]>()

  of(fileName: string, sfc: IR, tags: StoryTag[]): StoryExport[] {
    // A prose file's front end takes only LF. In an SFC the offsets must stay those of the editor.
    const isProse = PROSE_FILE.test(fileName)
    const source = new SourceText(fileName, isProse ? normalizeText(sfc.content) : sfc.content)
    try {
      const { stories } = readStoryFile(source, DEFAULT_STORY_SETTINGS.compile)
      const found = stories.map(({ exportName, at }) => {
        const inTemplate = at.start - (sfc.template?.startTagEnd ?? 0)
        const tag = tags.findLast(({ offset, end }) => offset <= inTemplate && inTemplate < end)
        return { name: exportName, shape: tag?.shape ?? OPEN_SHAPE, at: isProse ? undefined : at }
      })
      // An edit moves the stories, so their places are not worth keeping.
      const withoutPlaces = found.map(({ at, ...story }) => story)
      this.lastValid.set(fileName, withoutPlaces)
      return found
    } catch (error) {
      if (!(error instanceof VueSfcError)) throw error
      return this.lastValid.get(fileName) ?? exportsFromTags(tags)
    }
  }
}

/** The exports that can be told from the tags alone, for a file that was already invalid when it was opened. */
function exportsFromTags(tags: StoryTag[]): StoryExport[] {
  const chapters = tags.filter(({ tag }) => tag === 'Chapter')
  return tags.flatMap(({ tag, name, offset, shape }) => {
    if (tag !== 'Story' || !name) return []
    const around = chapters.filter((chapter) => chapter.offset < offset && offset < chapter.end)
    const chapterNames = around.map((chapter) => chapter.name ?? '')
    return { name: exportNameOf(chapterNames, name), shape }
  })
}

/** Makes the module look as its importers get it: the meta is the default export, and each story a named one. */
export function addCsfExports(
  ts: typeof TS,
  code: GeneratedCode,
  root: ArgsShape,
  stories: StoryExport[],
): void {
  const typeOf = (name: string, { component = 'unknown', declared }: ArgsShape) =>
    `import('${PACKAGE}').${name}<${component}, ${union(declared)}>`
  const meta = typeOf('FileMeta', root)
  const append = (...parts: Code[]) => code.insert(code.text.length, ...parts)

  const { statements } = ts.createSourceFile('generated.ts', code.text, LATEST_SYNTAX)
  const component = statements.find(ts.isExportAssignment)?.expression
  if (component) {
    code.insert(component.pos, ` ${code.valueOfType(`(component: unknown) => ${meta}`)}(`)
    code.insert(component.end, ')')
  } else append(`\nexport default ${code.valueOfType(meta)};`)

  // Each story gets a local name of ours, since its export name may also be the name of an import.
  for (const [index, { name, shape, at }] of stories.entries()) {
    const local = `__vueSfcStory${index}`
    const value = code.valueOfType(typeOf('FileStory', shape))
    append('\nconst ', ...navigatingTo(at, local), ` = ${value};`)
    append(`\nexport { ${local} as ${name} };`)
  }
}

/** A name whose ends map to a range of the file, for navigation only. */
function navigatingTo(at: Range | undefined, name: string): Code[] {
  const features = { navigation: { shouldRename: () => false } }
  return at ? [['', undefined, at.start, features], name, ['', undefined, at.end, features]] : [name]
}
