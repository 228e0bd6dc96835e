import type { DirectiveNode } from '@vue/compiler-core'
import { shownFiles } from '../../compiler/emit/component-source'
import { isSyncSetup } from '../../compiler/emit/setup-link'
import { boundNames } from '../../compiler/emit/sfc-script'
import { fenceSuffix } from '../../compiler/emit/virtual-files'
import type { LazyValue, StaticLocals } from '../../compiler/js/static-value'
import { membersIn } from '../../compiler/js/static/values'
import type { Analysis } from '../../compiler/model/analysis'
import { fileDescription } from '../../compiler/model/descriptions'
import { listOfLoop, localsOfLoop } from '../../compiler/model/loop'
import { setupsWrittenIn } from '../../compiler/model/setup-field'
import type { Level } from '../../compiler/model/story-tree'
import { SourceText } from '../../compiler/text/source-text'
import type { CompileOptions } from '../../contract/compile-options'
import { VALUE_FIELD } from '../../contract/generated-names'
import type { StaticFields } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { UnknownValue } from '../../contract/unknown-value'
import { planFor } from '../../host/plans'
import { ProjectModules } from '../../host/project-modules'
import type { StaticModule } from '../../host/static-module'
import { loadStoryFile } from '../../host/story-cache'
import type { Replicas } from './replicas'
import type { StaticFile } from './static-file'
import memoize from 'lodash/memoize'

/** Reads a story file in one of our formats, by evaluating the fields of its model. */
export function readOwnFile(path: string, compile: CompileOptions): StaticFile {
  const file = loadStoryFile(process.cwd(), path, compile)
  const analysis = file.analysis()
  const { source, scripts, tree, fences = [] } = analysis
  const project = new ProjectModules()
  fences.forEach((fence, index) => project.add(path + fenceSuffix(index), fence))
  const fields = tree.levels.flatMap(({ fields }) => fields.map(({ value }) => value))
  const module = project.add(path, { source, scripts, fields })
  const indexOf = (exportName?: string) => file.stories.findIndex((story) => story.exportName === exportName)

  /** The code of the nearest field with a name in some levels. */
  function nearest(levels: Level[], name: string): LazyValue | undefined {
    const candidates = levels.flatMap(({ fields }) =>
      fields.map((field) => {
        const code = module.code(field.value.node)
        return field.name ? field.name === name && code : membersIn(module.of(code)).get(name)
      }),
    )
    return candidates.findLast(Boolean) || undefined
  }

  return {
    project,
    module,
    titleOf(exportName) {
      const groups = tree.stories[indexOf(exportName)]?.groups ?? [tree.root]
      const own = tree.stories.filter((story) => story.groups.at(-1) === groups.at(-1))
      const subcomponents = nearest(groups, 'subcomponents')
      return {
        comment: groups.length === 1 ? fileDescription(analysis) : undefined,
        component: nearest(groups, 'component'),
        subcomponents: membersIn(subcomponents && module.of(subcomponents)),
        storyComponents: own.flatMap(({ level }) => nearest([level], 'component') ?? []),
      }
    },
    commentOf: (exportName) => tree.stories[indexOf(exportName)]?.node.description,
    prepareUsage(values) {
      // Usage reads none of the other files that the panel shows.
      const files = shownFiles(source.original, file.build().include, (name) => new SourceText(name, ''))
      const data = planFor('story-file', source.original, compile, files)
      const fields = evaluateFields(analysis, module, values)
      return (printer, exportName, annotations) => {
        const index = indexOf(exportName)
        return index < 0 ? undefined : printer.usageInStoryFile(data, index, fields[index]!, annotations)
      }
    },
  }
}

/** For each story, the fields that the generated SFC would export in the browser. */
function evaluateFields(analysis: Analysis, module: StaticModule, values: Replicas): StaticFields[] {
  const { source, tree } = analysis
  const bindings = values.ofNames(module, boundNames(analysis))

  function layersOf(level: Level, locals?: StaticLocals): Layer[] {
    return level.fields.map((field) => {
      const value = values.of(module, module.code(field.value.node, locals))
      const name = field.isStoryValue ? VALUE_FIELD : field.name
      const layer = (name ? { [name]: value } : value) as Layer
      const setup = setupsWrittenIn(field).at(-1)
      if (!setup || layer instanceof UnknownValue) return layer
      // Usage has a setup's code from the plan, and never calls it.
      return { ...layer, setup: { isSync: isSyncSetup(analysis, level, setup), link() {} } }
    })
  }
  const layersOfGroup = memoize(layersOf)
  const itemsOfLoop = memoize((loop: DirectiveNode) => {
    const list = module.evaluate(listOfLoop(source, loop)!)
    return { list: values.ofStatic(module, list), locals: localsOfLoop(module, loop, list) }
  })

  return tree.stories.map(({ groups, level, node, item }) => {
    const inherited = groups.map((group) => layersOfGroup(group))
    if (!item) return { bindings, levels: [...inherited, layersOf(level)] }
    const { list, locals } = itemsOfLoop(node.loop!)
    // The index takes a list as it is written, though other code may change it.
    const own = locals ? layersOf(level, locals[item.index]) : [new UnknownValue() as Layer]
    return { bindings, levels: [...inherited, own], list }
  })
}
