import type { Node } from '@babel/types'
import { isOn } from '@vue/shared'
import { StaticObject, type LazyValue } from '../../compiler/sfc/static-value'
import { docComment } from '../../compiler/emit/story-file-build'
import type { CompileOptions } from '../../compiler/stories/model'
import { SFC_RENDER } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { UnknownValue } from '../../contract/unknown-value'
import { ProjectModules } from '../../host/project-modules'
import type { StaticModule } from '../../host/static-module'
import { isFactoryCall } from '../../host/unsettled-names'
import { lazy, planCsfSnippets, storyFields } from './csf-snippets'
import { membersOf } from './own-file'
import type { StandInValues } from './stand-in-values'
import type { StaticFile } from './static-file'

/** The code of the fields that an export stands for: an object, also inside `meta.story(…)` and the other factories. */
function fieldsOf(module: StaticModule, exportName: string): LazyValue | undefined {
  const origin = module.exported(exportName)
  if (origin?.module !== module) return
  const definition = module.definitionAt(origin)
  const call = definition?.kind === 'expression' && definition.module === module ? definition.node : undefined
  if (call?.type === 'CallExpression' && isFactoryCall(call))
    return lazy(call.arguments[0] ?? { type: 'ObjectExpression', properties: [] })
  if (origin.kind === 'name') return lazy({ type: 'Identifier', name: origin.name })
  return origin.kind === 'expression' ? lazy(origin.node) : undefined
}

/** The name under which a CSF module has its meta. With factories it is a constant that need not be exported. */
function metaOf(module: StaticModule): LazyValue | undefined {
  const factory = module.top.units
    .map(({ constantValue }) => constantValue)
    .find(
      (node) =>
        node?.type === 'CallExpression' && isFactoryCall(node) && /\.meta\b/.test(module.textOf(node.callee)),
    )
  return factory?.type === 'CallExpression' && factory.arguments[0]
    ? lazy(factory.arguments[0])
    : fieldsOf(module, 'default')
}

/** The doc comment of the top-level statement that defines a value. */
function commentAt(module: StaticModule, value: LazyValue | undefined): string | undefined {
  if (!value) return
  const { node } = value
  const holds = ({ start, end }: Node) => start! <= node.start! && node.end! <= end!
  const declaration =
    node.type === 'Identifier' ? module.top.declarations.get(node.name)?.statement : undefined
  return docComment(declaration) ?? docComment(module.statements.find(holds))
}

/** The annotations of `.storybook/preview` that Usage depends on. A preview that we cannot read is taken to have none. */
export function readPreview(project: ProjectModules, path: string, values: StandInValues): Layer {
  const module = project.load(path)
  if (!module) return {}
  const whole = fieldsOf(module, 'default')
  const members = membersOf(whole && module.of(whole))
  const fields = ['args', 'argTypes', 'parameters', 'render'].flatMap((name) => {
    const value = members.get(name) ?? fieldsOf(module, name)
    return value ? [[name, values.of(module, value)]] : []
  })
  return Object.fromEntries(fields)
}

/** Reads a CSF file, if its syntax is one that we know. */
export function readCsfFile(path: string, compile: CompileOptions): StaticFile | undefined {
  const project = new ProjectModules()
  const module = project.load(path)
  if (!module) return
  const meta = metaOf(module)
  const metaFields = membersOf(meta && module.of(meta))
  const subcomponents = metaFields.get('subcomponents')

  /** The fields of a story that `story()` made, unless a later `render` has taken the place of its SFC. */
  function sfcStory(exportName: string): StaticObject | undefined {
    const fields = fieldsOf(module!, exportName)
    const value = fields && module!.of(fields)
    return value instanceof StaticObject && module!.member(value, 'render') === SFC_RENDER ? value : undefined
  }
  const exportNames = module.top.units.flatMap(({ statement, names }) =>
    statement.type === 'ExportNamedDeclaration' ? names : [],
  )

  return {
    project,
    module,
    titleOf: () => ({
      comment: commentAt(module, meta),
      component: metaFields.get('component'),
      subcomponents: membersOf(subcomponents && module.of(subcomponents)),
      storyComponents: [],
    }),
    commentOf: (exportName) => commentAt(module, fieldsOf(module, exportName)),
    prepareUsage(values, readsCsf) {
      const metaLayer = (meta ? values.of(module, meta) : new UnknownValue()) as Layer
      const stories = new Map(
        exportNames.map((name) => [name, values.ofStatic(module, sfcStory(name)) as Layer | undefined]),
      )
      const snippetOf = readsCsf ? planCsfSnippets(module, values, compile) : () => undefined
      const ordinary = exportNames.map((name) => {
        const code = fieldsOf(module, name)
        const fields = code && !stories.get(name) ? storyFields(module, code) : undefined
        const story = fields && snippetOf(name, fields.get('render') ?? metaFields.get('render'))
        const layer = [...(fields ?? [])].map(([key, value]) => [key, values.of(module, value)])
        return { name, story, layer: Object.fromEntries(layer) as Layer }
      })
      return (printer, exportName, annotations) => {
        const sfc = stories.get(exportName)
        if (sfc)
          return printer.usageOfSfcStory(sfc.story, [annotations, metaLayer, sfc].map(withFunctionsAsWritten))
        const { story, layer } = ordinary.find(({ name }) => name === exportName) ?? {}
        // A story with no `render` of its own takes the preview's.
        if (!story || !layer || (!story.object && annotations.render)) return
        return printer.usageOfCsfStory(story, [annotations, metaLayer, layer])
      }
    },
  }
}

/** The Usage of an SFC has none of the CSF file's script, so a function that is no listener must bring its own code. */
function withFunctionsAsWritten(layer: Layer): Layer {
  if (!layer.args || layer.args instanceof UnknownValue) return layer
  const args = Object.entries(layer.args).map(([name, value]) => [
    name,
    (!isOn(name) && value?.asWritten) || value,
  ])
  return { ...layer, args: Object.fromEntries(args) }
}
