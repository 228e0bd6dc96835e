import type { Node } from '@babel/types'
import { keyOf } from '../../compiler/js/parse-script'
import { StaticObject, type StaticValue } from '../../compiler/js/static-value'
import { withoutExport } from '../../compiler/js/top-level'
import type { ModuleCode, StaticModule } from '../static-module'

export type Literal = string | number

export const isNullish = ({ type }: Node) => type === 'TSUndefinedKeyword' || type === 'TSNullKeyword'

/**
 * The values of a type that lists them. Unlike Vue's compiler, this follows a type into enums and constants:
 * with `const gaps = ['tight', 'wide'] as const`, `(typeof gaps)[number]` gives `['tight', 'wide']`.
 */
export function literalsOf(module: StaticModule, type: Node, aliases: Node[] = []): Literal[] | undefined {
  const inner = (type: Node) => literalsOf(module, type, aliases)
  if (isNullish(type)) return []
  switch (type.type) {
    case 'TSParenthesizedType':
      return inner(type.typeAnnotation)
    case 'TSLiteralType':
      return onlyLiterals([module.evaluate(type.literal)])
    case 'TSUnionType': {
      const parts = type.types.map(inner)
      return parts.every((part) => part !== undefined) ? [...new Set(parts.flat())] : undefined
    }
    case 'TSTypeOperator': {
      const object = type.operator === 'keyof' && constantOf(module, type.typeAnnotation)
      return isWhole(object) ? [...object.members.keys()] : undefined
    }
    case 'TSIndexedAccessType': {
      const owner = constantOf(module, type.objectType)
      const isEveryKey = type.indexType.type === 'TSTypeOperator' && isWhole(owner)
      const isEveryItem = type.indexType.type === 'TSNumberKeyword' && Array.isArray(owner)
      const members = isEveryKey ? [...owner.members.values()] : isEveryItem ? owner : undefined
      return members && onlyLiterals(members.map((member) => module.of(member)))
    }
    case 'TSTypeReference': {
      const origin = type.typeName.type === 'Identifier' ? module.originOf(type.typeName.name) : undefined
      const declared = origin?.kind === 'code' && declarationOf(origin)
      if (!declared || type.typeParameters || aliases.includes(declared)) return
      if (declared.type === 'TSTypeAliasDeclaration')
        return literalsOf(origin.home, declared.typeAnnotation, [...aliases, declared])
      const object = module.of(origin)
      return onlyLiterals(declared.members.map(({ id }) => module.member(object, keyOf({ key: id }))))
    }
  }
}

const isWhole = (value: unknown): value is StaticObject =>
  value instanceof StaticObject && (!value.opening || value.opening.type === 'TSEnumDeclaration')

const onlyLiterals = (values: StaticValue[]) =>
  values.every((value) => typeof value === 'string' || typeof value === 'number') ? values : undefined

/** The value behind `typeof name`. */
function constantOf(module: StaticModule, type: Node): StaticValue {
  if (type.type === 'TSParenthesizedType') return constantOf(module, type.typeAnnotation)
  return type.type === 'TSTypeQuery' ? module.evaluate(type.exprName) : undefined
}

function declarationOf({ home, node: name }: ModuleCode) {
  return home.statements
    .map(withoutExport)
    .filter((node) => node.type === 'TSTypeAliasDeclaration' || node.type === 'TSEnumDeclaration')
    .find(({ id }) => name.type === 'Identifier' && id.name === name.name)
}
