import type { Node } from '@babel/types'
import { orRefusal, refuse } from '../../../../contract/refusal'
import type { Refusal } from '../../../../contract/usage-plan'
import { MUSTACHES } from '../../../../contract/vue-options'
import { ownFunction } from '../../../js/own-function'
import { isFunction, withoutCasts } from '../../../js/parse-script'
import { referencesIn } from '../../../js/references'
import { returnedExpression } from '../../../js/returned-expression'
import { namesInPattern } from '../../../js/top-level'
import { makesVnode } from '../../../js/vnodes'
import type { Setup, SlotExample, TemplateExample } from '../../../model/example'
import { functionCode, parametersOf } from '../../../model/function-code'
import { SetupWriter } from '../../../model/setup-writer'
import { snippet } from '../../../model/snippet'
import type { Rendered } from '../component-object'
import { readComponentSetup, type Drawer } from '../component-setup'
import type { CsfModule } from '../module'
import { readMarkup } from '../template-examples'
import { noTemplate, TemplateCode } from './template-code'
import { VnodeMarkup } from './vnode-markup'

/** The two readings of a component that `h()` or JSX draws: as a template, and with its render function in the script. */
export function examplesOfDrawing(module: CsfModule, drawing: Rendered): (TemplateExample | Refusal)[] {
  return [asTemplate, asFunction].map((read) =>
    orRefusal(() => {
      const { setup, drawer } = readComponentSetup(module, drawing, { target: 'usage' })
      if (!drawer)
        refuse(
          'Its component has neither a template nor a render function that its file spells out. Write one of them.',
        )
      const { node } = drawer
      const parameters = isFunction(node) ? parametersOf(node).flatMap(namesInPattern) : []
      if (isFunction(node) && referencesIn(node.body).some(({ name }) => parameters.includes(name)))
        refuse('Its render function reads its own parameters. Read the args of the story’s render function.')
      const { template, ...more } = read(drawer, setup)
      const markup = readMarkup(module.source.path, [template], MUSTACHES, false)
      return { parts: [], markup, setup: { ...setup, ...more } }
    }),
  )
}

function asTemplate({ writer, node, isMade, scope }: Drawer, setup: Setup) {
  if (isMade) noTemplate()
  const code = new TemplateCode(writer, scope, setup.members, true)
  const template = new VnodeMarkup(code).of(
    isFunction(node) ? (returnedExpression(node) ?? noTemplate()) : node,
  )
  return { template, members: code.members, assets: new Map([...setup.assets!, ...code.assets]) }
}

/** `const Example = () => h(…)`, and `<Example />`. */
function asFunction({ writer, node, isMade, scope }: Drawer) {
  const { text } = writer.file.source
  let name = 'Example'
  for (let count = 2; RegExp(`\\b${name}\\b`).test(text); count++) name = `Example${count}`
  const value = isFunction(node)
    ? functionCode(writer, node, scope)
    : snippet`${isMade ? '' : '() => '}${writer.copy(node, scope)}`
  return {
    template: `<${name} />`,
    assets: new Map([[name, writer.addConstant(writer.declare(name), value)]]),
  }
}

/** What an arg would put into a slot, as markup: `() => h('b', 'Bold')` gives `<b>Bold</b>`. */
export function exampleOfSlot(module: CsfModule, value: Node): SlotExample | undefined {
  const fn = ownFunction(module.scripts, value)?.node
  if (!fn && !makesVnode(module.scripts, withoutCasts(value))) return
  const example = orRefusal(() => {
    const code = new TemplateCode(new SetupWriter(module, true), new Map(), [], false)
    const vnodes = new VnodeMarkup(code)
    const { parameters, names, result } = fn
      ? vnodes.callback(fn)
      : { parameters: '', names: [], result: value }
    const markup = readMarkup(module.source.path, [vnodes.of(result, names)], MUSTACHES, false)
    const { members, assets } = code
    return { markup, parameters, setup: { variables: [], statements: [], members, assets } }
  })
  return 'reason' in example ? undefined : example
}
