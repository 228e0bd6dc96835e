import type { ComponentOptions } from 'vue'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { Problem } from '../../../contract/editing'
import { positionIn } from './problems'

/**
 * A mixin for the names that a template looks up on its component. It adds those that a plugin supplies, and warns of
 * one that is missing: Vue tells only the console, and only in development.
 */
export function templateNamesMixin(
  { source, template }: SFCDescriptor,
  names: string[],
  supplied: Record<string, unknown>,
  warn: (problem: Problem) => void,
): ComponentOptions {
  const added = names.filter((name) => Object.hasOwn(supplied, name))
  return {
    computed: Object.fromEntries(added.map((name) => [name, () => supplied[name]])),
    beforeMount() {
      for (const name of names.filter((it) => !it.startsWith('$') && !(it in this))) {
        const offset = [...source.matchAll(/[\w$-]+/g)].find(
          (word) => word[0] === name && word.index >= (template?.loc.start.offset ?? 0),
        )?.index
        const message = `The template uses ${name}, which is not declared.`
        warn({ severity: 'warning', message, ...(offset !== undefined && positionIn(source, offset)) })
      }
    },
  }
}
