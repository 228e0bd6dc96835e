import { fenceSuffix, SFC_SUFFIX } from '../../compiler/emit/virtual-files'
import { StaticObject, type LazyValue, type StaticValue } from '../../compiler/sfc/static-value'
import type { CompileOptions } from '../../compiler/stories/model'
import { storyFileData } from '../../compiler/emit/csf-module'
import { SourceText } from '../../compiler/text/source-text'
import { FIELDS_EXPORT } from '../../contract/generated-names'
import type { FileFields, LevelData } from '../../contract/story-data'
import { parseSyntax } from '../../host/module-syntax'
import { ProjectModules } from '../../host/project-modules'
import { loadStoryFile } from '../../host/story-cache'
import type { StaticFile } from './static-file'

/** Reads a story file in one of our formats. Its fields come from the generated SFC, as they do in the browser. */
export function readOwnFile(path: string, compile: CompileOptions): StaticFile {
  const file = loadStoryFile(process.cwd(), path, compile)
  const { sfc, fences = [], stories, description } = file.build()
  const project = new ProjectModules()
  const add = (suffix: string, { text }: SourceText) =>
    project.add(path + suffix, parseSyntax(new SourceText(file.source.path + suffix, text)))
  fences.forEach((fence, index) => add(fenceSuffix(index), fence()))
  const module = add(SFC_SUFFIX, sfc)
  // By its name the export would count as changed, whenever the script changes an arg's object.
  const fields = module.evaluate(module.top.declarations.get(FIELDS_EXPORT)!.constantValue!)
  const indexOf = (exportName?: string) => file.stories.findIndex((story) => story.exportName === exportName)

  /** The code of the nearest field with a name in some levels. */
  function nearest(levels: Pick<LevelData, 'fields'>[], name: string): LazyValue | undefined {
    const layers = levels.flatMap((level) =>
      itemsOf(module.member(module.member(fields, 'levels'), level.fields)),
    )
    return layers.map((layer) => membersOf(module.of(layer)).get(name)).findLast(Boolean)
  }

  return {
    project,
    module,
    titleOf(exportName) {
      const groups = stories[indexOf(exportName)]?.levels.slice(0, -1) ?? [{ fields: 0 }]
      const own = stories.filter(({ levels }) => levels.at(-2)!.fields === groups.at(-1)!.fields)
      const subcomponents = nearest(groups, 'subcomponents')
      return {
        comment: groups.length === 1 ? description : undefined,
        component: nearest(groups, 'component'),
        subcomponents: membersOf(subcomponents && module.of(subcomponents)),
        storyComponents: own.flatMap(({ levels }) => nearest(levels.slice(-1), 'component') ?? []),
      }
    },
    commentOf: (exportName) => stories[indexOf(exportName)]?.description,
    prepareUsage(values) {
      // Usage reads neither titles nor the other files that the panel shows.
      const data = storyFileData(
        file,
        (title) => title ?? 'Untitled',
        (name) => new SourceText(name, ''),
      )
      const standIns = values.ofStatic(module, fields) as FileFields
      const bindings = standIns.bindings()
      return (printer, exportName, annotations) => {
        const index = indexOf(exportName)
        if (index < 0) return
        return printer.usageInStoryFile(data, index, { ...standIns, bindings: () => bindings }, annotations)
      }
    },
  }
}

const itemsOf = (value: StaticValue): LazyValue[] => (Array.isArray(value) ? value : [])

export const membersOf = (value: StaticValue): Map<string, LazyValue> =>
  value instanceof StaticObject ? value.members : new Map()
