// The answers for a script that is too tangled to analyse within the budget. They rest on names alone: a value gets
// from one statement to another only through a name that both mention. So a statement that runs any code may do
// anything, but only within its group of linked statements.
import type { Node } from '@babel/types'
import { isPureGlobal } from '../built-ins'
import { macroNamed } from '../macros'
import { isFunction, withoutCasts } from '../parse-script'
import type { Reference } from '../references'
import type { Scripts, Unit } from '../scripts'
import { makesSpy } from '../spies'
import type { Effects } from './effects'
import { ANY_KEY } from './heap'

export class WorstCase {
  private readonly mentioners = new Map<string, Unit[]>()
  private readonly groups = new Map<Unit, Effects>()

  constructor(private readonly scripts: Scripts) {
    for (const unit of scripts.units) {
      for (const name of this.linksOf(unit)) {
        if (!this.mentioners.has(name)) this.mentioners.set(name, [])
        this.mentioners.get(name)!.push(unit)
      }
    }
  }

  of(unit: Unit): Effects {
    if (runsNoCode(unit.node)) return effectsOf(unit.references, [], false)
    if (!this.groups.has(unit)) {
      const group = new Set([unit])
      const seen = new Set<string>()
      // The set grows while it is visited.
      for (const member of group) {
        for (const name of this.linksOf(member)) {
          if (!seen.has(name)) for (const other of this.mentioners.get(name)!) group.add(other)
          seen.add(name)
        }
      }
      const references = [...group].flatMap(({ references }) => references)
      const changed = [...seen].filter((name) => this.scripts.declarations.has(name))
      const effects = effectsOf(references, changed, true)
      for (const member of group) this.groups.set(member, effects)
    }
    return this.groups.get(unit)!
  }

  mayBeObject(name: string): boolean {
    const value = this.scripts.declarations.get(name)?.constantValue
    return (
      !value || !/^((String|Numeric|Boolean|Null|BigInt|Template)Literal)$/.test(withoutCasts(value).type)
    )
  }

  /** The names of a statement that can carry an object to another. */
  private linksOf({ names, references }: Unit): string[] {
    const { scripts } = this
    const keepsNothing = (name: string) =>
      scripts.binds(name)
        ? scripts.imports.get(name)?.from === 'vue' || makesSpy(scripts, name) || macroNamed(scripts, name)
        : isPureGlobal(name)
    return [...names, ...references.map(({ name }) => name)].filter(
      (name) => this.mayBeObject(name) && !keepsNothing(name),
    )
  }
}

function effectsOf(references: Reference[], changed: string[], runsCode: boolean): Effects {
  return {
    names: new Set(references.map(({ name }) => name)),
    changes: new Map(changed.map((name) => [name, new Set([ANY_KEY])])),
    operates: new Set(changed),
    callsOut: runsCode,
    writesOutside: runsCode,
    provides: runsCode,
    schedules: runsCode,
  }
}

/** Whether a node only puts names, literals and functions together. Even reading a member may run a getter. */
export function runsNoCode(wrapped: Node | null | undefined): boolean {
  if (!wrapped) return true
  const node = withoutCasts(wrapped)
  if ('computed' in node && node.computed) return false
  if (isFunction(node)) return true
  switch (node.type) {
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' && runsNoCode(node.init)
    case 'ExportDefaultDeclaration':
    case 'ExportNamedDeclaration':
      return runsNoCode(node.declaration)
    case 'ArrayExpression':
      return node.elements.every(runsNoCode)
    case 'ObjectExpression':
      return node.properties.every(runsNoCode)
    case 'ObjectProperty':
      return runsNoCode(node.value)
    case 'TemplateLiteral':
      return node.expressions.length === 0
    default:
      return /^Identifier$|Literal$|^TS(TypeAlias|Interface)Declaration$/.test(node.type)
  }
}
