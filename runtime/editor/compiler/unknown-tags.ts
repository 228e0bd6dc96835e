import type * as Vue from 'vue'
import type { Problem } from '../../../contract/editing'
import type { Imports } from './imports'
import { positionIn } from './problems'

/** A copy of Vue that warns of a tag which names no component. Vue itself tells only the console, and only in development. */
export function warningOfUnknownTags(
  module: object,
  text: string,
  imports: Imports,
  warn: (problem: Problem) => void,
): object {
  const vue = module as typeof Vue
  function resolveComponent(name: string, maybeSelfReference?: boolean) {
    const resolved = vue.resolveComponent(name, maybeSelfReference)
    if (typeof resolved === 'string' && !customElements.get(name)) {
      const statement = imports.statementFor(vue.capitalize(vue.camelize(name)))
      const message = `<${name}> is neither imported nor registered.${statement ? ` Add: ${statement}` : ''}`
      const offset = [...text.matchAll(/<([^\s/>]+)/g)].find(([, tag]) => tag === name)?.index
      warn({ severity: 'warning', message, ...(offset !== undefined && positionIn(text, offset + 1)) })
    }
    return resolved
  }
  return { ...vue, resolveComponent }
}
