import type { TemplateChildNode } from '@vue/compiler-core'
import { rangeOfNode } from '../../../compiler/js/parse-script'
import { callOf, type Reference } from '../../../compiler/js/references'
import type { Scripts } from '../../../compiler/js/scripts'
import { scriptExpression, templateReferences, type Expression } from '../../../compiler/sfc/template'
import { replacement, type Edit } from '../../../compiler/text/edits'
import type { SourceText } from '../../../compiler/text/source-text'
import { leave } from '../conversion'

const HISTOIRE = /^(histoire|@histoire\/)/

/** `logEvent('save', row)` becomes `action('save')(row)`. Any other value from Histoire has no counterpart. */
export function logEventEdits(
  source: SourceText,
  scripts: Scripts,
  markup: TemplateChildNode[],
  actions: string,
): Edit[] {
  const imports = [...scripts.imports].filter(([, { from, isType }]) => HISTOIRE.test(from) && !isType)
  const other = imports.find(([, { imported }]) => !/^(logEvent|hstEvent|Hst\w+)$/.test(imported))
  if (other)
    leave(
      source,
      other[1].declaration,
      `Histoire’s ${other[1].imported} has no counterpart in Storybook.`,
      'Take it out of this file.',
    )
  const [name, found] = imports.find(([, { imported }]) => imported.endsWith('Event')) ?? []
  if (!found) return []
  if (scripts.binds('action') || found.declaration.specifiers.length > 1)
    leave(
      source,
      found.declaration,
      `${name} becomes Storybook’s “action”.`,
      'Import it by itself, and keep that name free.',
    )

  function callEdits(reference: Reference, { rangeOf }: Expression): Edit[] {
    if (reference.name !== name) return []
    const call = callOf(reference)
    const [event, first] = call?.arguments ?? []
    const at = rangeOf(reference.node)
    if (!event || source.slice(at) !== name)
      leave(source, at, `${name} is not called here.`, 'Call it with a name for the event.')
    const end = first ? rangeOf(first).start : rangeOf(call!).end - 1
    return [replacement(at, 'action'), { start: rangeOf(event).end, end, text: ')(' }]
  }
  const path = rangeOfNode(found.declaration.source)
  return [
    { ...rangeOfNode(found.declaration.specifiers[0]!), text: 'action' },
    { start: path.start + 1, end: path.end - 1, text: actions },
    ...scripts.units
      .flatMap(({ references }) => references)
      .flatMap((it) => callEdits(it, scriptExpression(it.node))),
    ...templateReferences(source, markup).flatMap((it) => callEdits(it, it.expression)),
  ]
}
