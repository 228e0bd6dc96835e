import type { Component } from 'vue'
import { describeSfc, planSfc } from '../../../compiler/emit/component-source'
import { SourceText } from '../../../compiler/text/source-text'
import { readStoryFile } from '../../../host/read-story-file'
import { SOURCE_PROPERTY } from '../../../contract/component-source'
import type { Args, Context } from '../../../runtime/render/render-context'
import { usageOfComponent } from '../../../runtime/usage'
import type { PrintInput } from '../../../runtime/usage/print-input'
import { printUsage } from '../../../runtime/usage/print'

interface Options {
  args?: Args
  path?: string
  /** The values of the script's names, such as the options of its components. */
  bindings?: Args
  argTypes?: PrintInput['argTypes']
  omit?: string[]
  packageImports?: Record<string, string>
}

/** The Usage of the first story of a file, which must have a body, or the reason why it has none. */
export function storyUsage(
  text: string,
  { args = {}, path = 'src/Test.stories.vue', packageImports = {}, bindings = {}, ...rest }: Options = {},
) {
  const { planUsage, stories } = readStoryFile(new SourceText(path, text), { packageImports }).build()
  const plan = JSON.parse(JSON.stringify(planUsage()))
  const level = plan.levels?.[stories[0]!.levels.at(-1)!.fields]
  const body = level?.withSetup ?? level?.body ?? plan
  return (
    body.reason ?? printUsage({ plan, text: plan.text ?? text, body, roots: { args }, bindings, ...rest })
  )
}

/** The component for an SFC that Vue would compile to `options`, with its source and its loaded plan. */
export function withSource(path: string, text: string, options: object, packageImports = {}) {
  const file = new SourceText(path, text)
  const described = describeSfc(file, () => file, { packageImports })
  const source = JSON.parse(JSON.stringify({ ...described, usage: planSfc(file, { packageImports }) }))
  return { ...options, [SOURCE_PROPERTY]: source }
}

/** The Usage of such an SFC, or the reason why it has none. */
export function componentUsage(text: string, options: object, { args = {}, packageImports }: Options = {}) {
  const component = withSource('src/Test.story.vue', text, options, packageImports)
  const usage = usageOfComponent(component as Component, { args } as Context)
  return 'code' in usage ? usage.code : usage.reason
}

/** The content of a block of an SFC. */
export const blockOf = (name: string, sfc: string) =>
  RegExp(`^<${name}[^>]*>\\n([^]*?)\\n</${name}>`, 'm').exec(sfc)?.[1] ?? ''
