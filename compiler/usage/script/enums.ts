import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { memberNamed, propertyValue } from '../../js/object-literals'
import { keyOf, memberKey, withoutCasts } from '../../js/parse-script'
import type { Scripts } from '../../js/scripts'
import type { Level } from '../../model/story-tree'

/** Finds `tone: Tone.Info`, so that Usage prints `Tone.Info` for `tone`. TypeScript would refuse `'info'`. */
export function enumsByKey(scripts: Scripts, levels: Level[]): Record<string, string> | undefined {
  const found = new Map<string, string>()
  function enter(node: Node): void {
    if (node.type !== 'ObjectProperty') return
    const [key, name] = [keyOf(node), enumIn(scripts, node.value)]
    if (key && name) found.set(key, name)
  }
  for (const { node } of scripts.units) walk(node, { enter })
  for (const { fields } of levels) for (const { value } of fields) walk(value.node, { enter })
  return found.size > 0 ? Object.fromEntries(found) : undefined
}

/** The enum in `Tone.Info`, in a list of those, in `Object.values(Tone)`, or in the `options` of an argType. */
function enumIn(scripts: Scripts, given?: Node | null): string | undefined {
  const node = given && withoutCasts(given)
  switch (node?.type) {
    case 'ArrayExpression':
      return enumIn(scripts, node.elements[0])
    case 'ObjectExpression':
      return enumIn(scripts, propertyValue(memberNamed(node, 'options')))
    case 'CallExpression':
      return memberKey(node.callee) === 'values' ? asEnum(scripts, node.arguments[0]) : undefined
    case 'MemberExpression':
      return asEnum(scripts, node.object)
  }
}

/** An imported enum has no declaration here, so we treat a capitalised import as one. */
function asEnum({ declarations, imports }: Scripts, node?: Node): string | undefined {
  const name = node?.type === 'Identifier' ? node.name : ''
  const isEnum = imports.has(name)
    ? /^[A-Z]/.test(name)
    : declarations.get(name)?.node.type === 'TSEnumDeclaration'
  return isEnum ? name : undefined
}
