import type { CallExpression, VariableDeclarator } from '@babel/types'
import { keyOf, rangeOfNode, withoutCasts } from '../../js/parse-script'
import type { Unit } from '../../js/scripts'
import { mentionsIn } from '../../js/mentions'
import { propertyValue } from '../../js/object-literals'
import type { Planner } from '../planner'

/**
 * The types of `defineProps<…>()`, for the constants that replace it. Without them `const size = 'small'` could not be
 * compared with `'large'`. `names` are the names that those types use.
 */
export function propTypesOf({ source }: Planner, { node }: Unit, call: CallExpression) {
  const [type] =
    call.typeParameters?.type === 'TSTypeParameterInstantiation' ? call.typeParameters.params : []
  if (!type) return
  const text = source.slice(rangeOfNode(type))
  const { init } = node as VariableDeclarator
  const defaults = init?.type === 'CallExpression' && init.arguments[1] && withoutCasts(init.arguments[1])
  const withDefault = (defaults && defaults.type === 'ObjectExpression' ? defaults.properties : []).flatMap(
    (it) => {
      const value = propertyValue(it)
      return it.type === 'SpreadElement' || (value?.type === 'Identifier' && value.name === 'undefined')
        ? []
        : (keyOf(it) ?? [])
    },
  )

  function of(key: string, hasDefault: boolean): string {
    const isSet = hasDefault || withDefault.includes(key)
    const member =
      type!.type === 'TSTypeLiteral' && type.members.find((it) => 'key' in it && keyOf(it) === key)
    if (!member || member.type !== 'TSPropertySignature' || !member.typeAnnotation)
      return `${isSet ? `Required<${text}>` : text}['${key}']`
    const own = source.slice(rangeOfNode(member.typeAnnotation.typeAnnotation))
    return member.optional && !isSet ? `${own.includes('=>') ? `(${own})` : own} | undefined` : own
  }
  // An intersection with `{} | null` takes `undefined` out of the type of a prop that has a default.
  const defined = withDefault[0]
    ? ` & Record<${withDefault.map((key) => `'${key}'`).join(' | ')}, {} | null>`
    : ''
  return { of, all: text + defined, names: mentionsIn(type).map(({ name }) => name) }
}
