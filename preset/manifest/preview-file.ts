import { membersIn } from '../../compiler/js/static/values'
import type { Layer } from '../../contract/story-data'
import type { StaticModule } from '../../host/static-module'
import { isFactoryCall } from '../../host/unsettled-names'
import type { Replicas } from './replicas'

/** The annotations of `.storybook/preview` that Usage depends on. */
export function readPreview(module: StaticModule, values: Replicas): Layer {
  const [whole] = exportedCode(module, 'default')
  const members = membersIn(whole && module.of(whole))
  const fields = ['args', 'argTypes', 'parameters', 'render'].flatMap((name) => {
    const value = members.get(name) ?? exportedCode(module, name)[0]
    return value ? [[name, values.of(module, value)]] : []
  })
  return Object.fromEntries(fields)
}

/** The code of an export, or the arguments of the `definePreview(…)` that it is. */
function exportedCode(module: StaticModule, name: string) {
  const origin = module.exported(name)
  if (origin?.kind !== 'code') return []
  const definition = module.definitionOf(origin)
  return definition?.kind === 'code' &&
    definition.node.type === 'CallExpression' &&
    isFactoryCall(definition.node)
    ? definition.node.arguments.map((it) => definition.home.code(it))
    : [origin]
}
