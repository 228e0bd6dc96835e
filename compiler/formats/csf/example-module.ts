import type { Node } from '@babel/types'
import { memoize } from 'lodash'
import type { ArgsBase } from '../../../contract/csf-plan'
import { STORIES_ENDING } from '../../../contract/file-kinds'
import { pathOfImport } from '../../../contract/relative-path'
import type { ExampleModule, ModuleLevel } from '../../model/example'
import { dottedName } from '../../model/facts'
import { isUnderKey } from '../../model/sharing'
import { codeBeforeComponent } from './before-component'
import { hasTemplate, type ComponentObject } from './component-object'
import { exampleOfSlot, examplesOfDrawing } from './drawn/drawn-examples'
import type { CsfModule } from './module'
import { builtUnits, markedObjects, type ModuleKind } from './rendered-objects'
import { StoryExports, storyExportsOf } from './story-exports'
import { fieldsOf, type StoryExport } from './story-fields'
import { examplesOfObject } from './template-examples'

/** The stories of a module, and an example for each component object that they may render. Of a helper, for `only` one. */
export function readExampleModule(
  module: CsfModule,
  kind: ModuleKind,
  only?: ComponentObject,
): ExampleModule {
  const { source, scripts, lang } = module
  const exports = kind === 'stories' ? storyExportsOf(module) : new StoryExports(module, false)
  const { meta } = exports
  const marked = only ? [only] : markedObjects(module, kind)
  const levelOf = (story: StoryExport): ModuleLevel => {
    const args = exports.argsOf(story)
    return { args, base: baseIn(module, args) }
  }
  const codeBefore = memoize((render?: Node) => render && codeBeforeComponent(module, render, marked))
  const stories = [...exports.stories].map(([name, story]) => {
    const render = [story, meta].map((it) => it && fieldsOf(it).get('render')).find(Boolean)
    return [
      name,
      { ...levelOf(story), range: exports.rangeOf(story), before: codeBefore(render?.node) },
    ] as const
  })
  const holders = new Set(module.objects.map(({ ancestors }) => ancestors[0]))
  // A helper may give args beside the template. Usage shows those by their names.
  const inArgs =
    only &&
    builtUnits(module, only).flatMap(({ references }) => references.filter((it) => isUnderKey(it, ['args'])))
  return {
    source,
    scripts,
    lang,
    objects: marked.map((it) =>
      hasTemplate(it) ? examplesOfObject(module, it, kind === 'page') : examplesOfDrawing(module, it),
    ),
    storybookUnits: exports.units,
    componentNames: new Set(
      scripts.units.flatMap(({ statement, names }) => (holders.has(statement) ? names : [])),
    ),
    stories: new Map(stories),
    meta: meta && { ...levelOf(meta), fields: [...fieldsOf(meta).keys()] },
    slotOf: (value) => exampleOfSlot(module, value),
    publishedNames: inArgs?.map(({ name }) => name),
  }
}

/** The story that some args start from, as with `...meta` or `...Button.Primary.args`, if that is another story file's. */
function baseIn({ source, scripts }: CsfModule, [first, ...rest]: Node[]): ArgsBase | undefined {
  const [name = '', ...keys] = (first && dottedName(first)?.split('.')) ?? []
  const found = scripts.imports.get(name)
  if (!found || !STORIES_ENDING.test(found.from) || rest.some(({ type }) => type !== 'ObjectExpression'))
    return
  return {
    from: pathOfImport(source.path, found.from),
    name: found.imported === '*' ? keys[0]! : found.imported,
  }
}
