import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { keyOf, withoutCasts } from '../sfc/parse-script'
import type { Scripts } from '../sfc/scripts'
import type { Level } from '../stories/story-tree'
import { memberNamed, valueOf } from './options-api'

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
      return enumIn(scripts, valueOf(memberNamed(node, 'options')))
    case 'CallExpression': {
      const { callee } = node
      const method = callee.type === 'MemberExpression' && callee.property
      return method && nameOf(method) === 'values' ? asEnum(scripts, node.arguments[0]) : undefined
    }
    case 'MemberExpression':
      return asEnum(scripts, node.object)
  }
}

const nameOf = (node?: Node) => (node?.type === 'Identifier' ? node.name : '')

/** An imported enum has no declaration here, so we treat a capitalised import as one. */
function asEnum({ declarations, imports }: Scripts, node?: Node): string | undefined {
  const name = nameOf(node)
  const isEnum = imports.has(name)
    ? /^[A-Z]/.test(name)
    : declarations.get(name)?.node.type === 'TSEnumDeclaration'
  return isEnum ? name : undefined
}
