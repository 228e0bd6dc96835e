import type { Node } from '@babel/types'
import { isOn } from '@vue/shared'
import { StoryExports, storyExportsOf } from '../../compiler/formats/csf/story-exports'
import {
  methodCall,
  partFor,
  type Part,
  type StoryExport,
  type StoryValue,
} from '../../compiler/formats/csf/story-fields'
import { effectsIn } from '../../compiler/js/changes'
import type { Effects } from '../../compiler/js/flow/effects'
import { referencesIn } from '../../compiler/js/references'
import { StaticObject, type LazyValue } from '../../compiler/js/static-value'
import { membersIn, UNKNOWN, type StaticValue } from '../../compiler/js/static/values'
import { docComment } from '../../compiler/model/descriptions'
import type { CompileOptions } from '../../contract/compile-options'
import { SFC_RENDER } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { UnknownValue } from '../../contract/unknown-value'
import { ProjectModules } from '../../host/project-modules'
import type { StaticModule } from '../../host/static-module'
import { CsfSnippets } from './csf-snippets'
import type { StaticFile } from './static-file'

/** The top-level names whose objects some code may change, in a way that is no field of a story: `Primary.args.size = 2`. */
function changedNames({ top }: StaticModule, exports: StoryExports): Set<string> {
  const effects = effectsIn(top)
  // `Primary.test(…)` makes another story, and leaves this one as it is.
  const isTest = (node: Node) =>
    node.type === 'ExpressionStatement' && methodCall(node.expression).method === 'test'
  const others = top.units.filter(
    ({ statement, node }) =>
      !exports.statements.has(statement) && !exports.setsOneArg(statement) && !isTest(node),
  )
  const parts = new Set(exports.all.flatMap(({ parts }) => parts))
  const namesIn = (found: Effects | undefined) => [...(found?.changes ?? top.declarations).keys()]
  const changes = [
    ...others.flatMap((unit) => namesIn(effects.of(unit, 'running'))),
    // The code of a field runs before its story has that field, as `day.add(1)` does in `args: { end: day.add(1) }`.
    ...[...parts].flatMap((part) =>
      namesIn(effects.ofExpression(part.node, referencesIn(part.node), 'running')).filter(
        (name) => !exports.named(name)?.parts.includes(part),
      ),
    ),
  ]
  // The flow analysis takes a function that is handed to other code for unchanged, but a story of CSF 2 has fields.
  const handed = others.flatMap(({ references }) => references).filter((it) => !it.isDeferred)
  return new Set([
    ...changes,
    ...handed.map(({ name }) => name).filter((it) => exports.named(it)?.isFunction),
  ])
}

/** The fields of a story or a meta. The evaluator adds those that come from another file, and those of `story()`. */
function objectOf(
  module: StaticModule,
  exports: StoryExports,
  story: StoryExport,
  isChanged: boolean,
): StaticObject {
  const object = new StaticObject()
  const partsOf = ({ base, parts }: StoryValue): Part[] => [...(base ? partsOf(base) : []), ...parts]
  const parts = partsOf(story)
  // Storybook merges these with those of the story that `extend` starts from.
  const isMerged = (name: string) => story.base && parts.filter((it) => Object(it).name === name).length > 1
  if (isChanged || isMerged('argTypes') || isMerged('parameters')) object.opening = story.statements[0]
  for (const part of parts) {
    if (part.kind === 'field' && !part.call) {
      object.members.set(part.name, { ...module.code(part.node), key: part.node })
      continue
    }
    const code = part.kind === 'field' ? part.call! : part.node
    const value = module.evaluate(
      part.kind === 'member' ? ({ type: 'ObjectExpression', properties: [code] } as Node) : code,
    )
    for (const [name, member] of membersIn(value)) object.members.set(name, { key: code, ...member })
    if (!(value instanceof StaticObject && value.entries())) object.opening = code
  }
  // The evaluator knows no story, so it gets `...Primary.args` spelled out.
  const args = partFor({ parts }, 'args')
  const properties = exports.argsOf(story).map((argument) => ({ type: 'SpreadElement', argument }))
  if (args?.kind === 'field')
    object.members.set('args', {
      ...module.code({ type: 'ObjectExpression', properties } as Node),
      key: args.node,
    })
  return object
}

/** The args of a story for the evaluator. The preview may add others, and an argType may map a value to another. */
function argsOf(module: StaticModule, levels: Map<string, LazyValue>[]): StaticValue {
  const all = new StaticObject()
  for (const code of levels.flatMap((fields) => fields.get('args') ?? [])) {
    const args = module.of(code)
    if (!(args instanceof StaticObject) || args.opening || /\bmapping\b/.test(module.source.text))
      return UNKNOWN
    for (const [name, member] of args.members) all.members.set(name, member)
    all.opening = code.node
  }
  return all.opening ? all : UNKNOWN
}

/** Reads a CSF file, if its syntax is one that we know. */
export function readCsfFile(path: string, compile: CompileOptions): StaticFile | undefined {
  const project = new ProjectModules()
  const module = project.load(path)
  if (!module) return
  const exports = storyExportsOf({ scripts: module.top })
  const metaFields = exports.meta
    ? objectOf(module, exports, exports.meta, false).members
    : new Map<string, LazyValue>()
  const subcomponents = metaFields.get('subcomponents')

  return {
    project,
    module,
    titleOf: () => ({
      comment: docComment(exports.meta?.statements[0]),
      component: metaFields.get('component'),
      subcomponents: membersIn(subcomponents && module.of(subcomponents)),
      storyComponents: [],
    }),
    commentOf: (exportName) => docComment(exports.stories.get(exportName)?.statements[0]),
    prepareUsage(values, readsCsf) {
      const changed = changedNames(module, exports)
      const snippets = readsCsf ? new CsfSnippets(module, project, values, compile) : undefined
      const stories = new Map(
        exports.all.map((story) => {
          const object = objectOf(module, exports, story, changed.has(story.localName ?? ''))
          const render = object.members.get('render')
          // `story()` made it, and no later `render` has taken the place of its SFC.
          const isSfc = !!render && module.of(render) === SFC_RENDER
          const args = argsOf(module, [metaFields, object.members])
          const csf =
            isSfc || story === exports.meta
              ? undefined
              : snippets?.storyOf(story.exportName, render ?? metaFields.get('render'), args)
          return [story.exportName, { layer: values.ofStatic(module, object) as Layer, isSfc, csf }]
        }),
      )
      const metaLayer = stories.get('default')?.layer ?? (new UnknownValue() as Layer)
      return (printer, exportName, annotations) => {
        const { layer = {}, isSfc, csf } = stories.get(exportName) ?? {}
        const layers = [annotations, metaLayer, layer]
        if (isSfc) return printer.usageOfSfcStory(layer.story, layers.map(withFunctionsAsWritten))
        if (!readsCsf) return
        // A story with no `render` of its own takes the preview's.
        const isKnown = csf && (csf.object || !annotations.render)
        return isKnown
          ? printer.usageOfCsfStory(csf, layers)
          : { reason: 'What it renders cannot be read without running the file.' }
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
