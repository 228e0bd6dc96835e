// Which objects with a `template` are components that a story may render. Many are data: `post(url, { template: 'invite' })`.
import { FIELD_CONSTANT } from '../../../contract/generated-names'
import { memberNamed, plainMembers, propertyValue } from '../../js/object-literals'
import { isFunction, keyOf } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import type { Unit } from '../../js/scripts'
import { isUnderKey } from '../../model/sharing'
import { isExported, standsAlone } from '../../sfc/live-reads'
import { holderIn, isReturnedIn, type ComponentObject, type Rendered } from './component-object'
import { drawingsIn } from './drawn/drawings'
import type { CsfModule } from './module'
import { StoryExports, storyExportsOf } from './story-exports'
import { templatePartsOf } from './template-parts'

/** A CSF file, a module that only has templates for one, or the script of a page, where args reach a component as props. */
export type ModuleKind = 'stories' | 'helper' | 'page'

/**
 * Whether a render function may return this object: it is returned itself, or is the value of a variable.
 * A decorator, a story's own fields and data are none. `exports` are those of a story file.
 */
function mayBeRendered(object: ComponentObject, exports?: StoryExports): boolean {
  const { node, ancestors } = object
  if (!isReturnedIn(ancestors) && holderIn(ancestors)?.type !== 'VariableDeclarator') return false
  if (node.properties.some((it) => it.type === 'ObjectMethod' && it.kind !== 'method')) return false
  if (isDecorator(object)) return false
  if (ancestors.some(isFunction)) return true
  return !!exports && ![...exports.units].some(({ statement }) => statement === ancestors[0])
}

/** A decorator's `<story>` is its first parameter, or is registered by Storybook. A story may have its own component of that name. */
function isDecorator({ node, template, ancestors }: ComponentObject): boolean {
  const text =
    template.type === 'TemplateLiteral'
      ? template.quasis.map(({ value }) => value.raw).join()
      : Object(template).value
  if (!/<story[\s/>]/i.test(String(text))) return false
  const components = propertyValue(memberNamed(node, 'components'))
  const listed = components?.type === 'ObjectExpression' ? plainMembers(components) : undefined
  const story = listed?.find(({ key }) => key?.toLowerCase() === 'story')?.value
  const [first] = ancestors.findLast(isFunction)?.params ?? []
  return (
    story?.type !== 'Identifier' ||
    story.name === Object(first).name ||
    isUnderKey({ ancestors }, ['decorators'])
  )
}

/** What is marked in a story file or a page. A mark finds its plan by its place in this list. */
export function markedObjects(module: CsfModule, kind: ModuleKind): Rendered[] {
  const { source, program, scripts, objects } = module
  const mayDraw = kind === 'stories' && (scripts.hasJsx || /\bh(\(| as )/.test(source.text))
  const exports = kind === 'stories' && objects[0] ? storyExportsOf(module) : undefined
  return [
    ...objects.filter((it) => mayBeRendered(it, exports)),
    ...(mayDraw ? drawingsIn(program, scripts) : []),
  ]
}

/** The statements that are in the build whenever a plan is. Of a helper's exports, only the one with the object must be. */
export const builtUnits = ({ scripts }: CsfModule, only?: ComponentObject): Unit[] =>
  scripts.units.filter((unit) => {
    if (only && (only.ancestors.includes(unit.node) || isExported(unit)))
      return only.ancestors.includes(unit.node)
    // On a page, each field of a story is a constant with such a name.
    return standsAlone(unit) || !!unit.names[0]?.startsWith(FIELD_CONSTANT)
  })

/** The components with markup that a module's functions return. A module with none is no helper of stories. */
export const returnedComponents = (module: CsfModule): ComponentObject[] =>
  module.objects.filter((it) => mayBeRendered(it) && isReturned(it) && hasMarkup(module, it))

function isReturned({ ancestors }: ComponentObject): boolean {
  const holder = holderIn(ancestors)!
  if (holder.type !== 'VariableDeclarator') return true
  const block = ancestors.findLast((it) => it.type === 'BlockStatement')
  return !!block?.body
    .flatMap((statement) => referencesIn(statement))
    .some((it) => it.name === Object(holder.id).name && holderIn(it.ancestors)?.type === 'ReturnStatement')
}

/** Where only a run gives the template, as in `(template) => () => ({ template })`, the code around it must tell. */
function hasMarkup(module: CsfModule, object: ComponentObject): boolean {
  const parts = templatePartsOf(module, object)
  if (parts.some((it) => /<[a-z]|<$/i.test(it))) return true
  if (parts.length === 1) return false
  const members = object.node.properties.filter((it) => it.type !== 'SpreadElement')
  const isOption = (member: (typeof members)[number]) =>
    /^(components|directives|setup|computed|methods)$/.test(keyOf(member) ?? '') ||
    (keyOf(member) === 'data' && isFunction(propertyValue(member) ?? member))
  const isMadeByMaker = object.ancestors.filter(isFunction).length > 1 && object.node.properties.length === 1
  return members.some(isOption) || isMadeByMaker
}
