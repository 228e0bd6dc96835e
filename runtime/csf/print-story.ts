import { isVNode, type Component } from 'vue'
import type { Usage } from '../../contract/messages'
import { orRefusal } from '../../contract/refusal'
import { isAsync } from '../render/component-identity'
import { SUSPENSE } from '../usage'
import { hooksIn, withNote } from '../usage/note'
import { omitPhrases } from '../usage/omit'
import { printSfc } from '../usage/print-sfc'
import { somePart } from '../usage/script-objects'
import type { CsfPrintInput } from './csf-input'
import { exampleIn } from './example-sfc'
import { levelsOf } from './levels'
import { printMarkup } from './print-markup'

/** The Usage of a CSF story, or throws `NoUsage`. It needs neither a browser nor Storybook. */
export function printCsfStory(given: CsfPrintInput): { usage: Usage; example?: Component } {
  const { file, story, fields = {}, args, omit = [], addedHooks = [] } = given
  const metas = levelsOf(given, file.plan.meta).map(({ level }) =>
    Object.fromEntries(Object(level).fields?.map((it: string) => [it, true]) ?? []),
  )
  const left = [
    ...hooksIn(fields, ...metas),
    ...addedHooks.map((hook) => `the ${hook} hook that other code adds`),
    ...omitPhrases(args, omit),
  ]
  const strays = new Set<string>()

  const example = exampleIn(given)
  const ofExample =
    example && orRefusal(() => ({ code: printSfc(example.component, { ...example, strays }) }))
  if (ofExample && 'code' in ofExample) {
    const others = [
      file.plan.setsUp && 'the statements of its story file',
      isAsync(example.component) && SUSPENSE,
    ]
    return {
      usage: withNote(ofExample.code, [...left, ...others], strays),
      example: example.component,
    }
  }

  strays.clear()
  if (story?.before === null) left.push('the statements of its render function')
  return { usage: withNote(printBest(given, strays), left, strays) }
}

/** A drawn component is a template if its values allow that. Its last plan keeps the render function. */
function printBest(given: CsfPrintInput, strays: Set<string>): string {
  const { content } = given
  if (!('file' in content) || !content.plans[0]!.body.isDrawn || !content.plans[1])
    return printMarkup(given, strays)
  const printed = orRefusal(() => ({ code: printMarkup(given, strays) }))
  const values = [given.args, content.captured, content.file.bindings].flatMap((it) =>
    Object.entries(it ?? {}),
  )
  // An interpolation shows a vnode as JSON, and only the values tell where one is.
  const holdsVnode = (code: string) =>
    values.some(
      ([name, it]) => RegExp(`\\b${name.replace(/\W/g, '.')}\\b`).test(code) && somePart(it, isVNode),
    )
  return 'code' in printed && !(printed.code.includes('{{') && holdsVnode(printed.code))
    ? printed.code
    : printMarkup({ ...given, content: { ...content, plans: content.plans.slice(1) } }, strays)
}
