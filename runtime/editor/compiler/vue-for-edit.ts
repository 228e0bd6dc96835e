import type * as Vue from 'vue'
import type { Problem } from '../../../contract/editing'
import { SUPPLIED_TAG } from '../../../contract/import-table'
import type { Imports } from './imports'
import { positionIn } from './problems'

/**
 * A copy of Vue that also finds the components which a plugin supplies to the story's files, and warns of a tag that
 * names none. Vue itself tells only the console, and only in development.
 */
export function vueForEdit(
  module: object,
  text: string,
  imports: Imports,
  warn: (problem: Problem) => void,
): object {
  const vue = module as typeof Vue
  function resolveComponent(name: string, maybeSelfReference?: boolean) {
    const usual = () => vue.resolveComponent(name, maybeSelfReference)
    const supplied = imports.find(SUPPLIED_TAG, name)?.value as
      ((resolve: typeof usual) => unknown) | undefined
    const resolved = supplied ? supplied(usual) : usual()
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
