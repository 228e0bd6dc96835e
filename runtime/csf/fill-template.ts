import { camelize, capitalize } from 'vue'
import { assetAttributesOf, isRelativeAddress } from '../../contract/assets'
import { HOLE, type TemplatePlan } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import type { MarkupPlan } from '../../contract/usage-plan'
import {
  delimitersOf,
  isSameDelimiters,
  MUSTACHES,
  type Delimiters,
  type VueOptions,
} from '../../contract/vue-options'
import type { Args } from '../render/render-context'

export interface FilledTemplate {
  body: MarkupPlan
  /** The text for each hole. */
  holes: string[]
  unnamed?: string[]
}

const wordsIn = (text: string): string[] => text.match(/[\w$]+/g) ?? []

export interface PlannedTemplate {
  plans: TemplatePlan[]
  template: string
  /** The delimiters with which the browser compiles it. A server does not know them. */
  delimiters?: Delimiters
}

/** Picks the first plan that holds for the template which a story really has. `vue` has the options of the project's SFCs. */
export function fillTemplate(planned: PlannedTemplate, args: Args, vue?: VueOptions): FilledTemplate {
  const {
    template,
    plans: [first],
  } = planned
  if (first!.body.isDrawn) return { body: first!.body, holes: [] }
  const inSfc = delimitersOf(vue)
  const inApp = planned.delimiters ?? (template.includes(MUSTACHES[0]) ? MUSTACHES : inSfc)
  const hasDelimiter = (text: string, ...pairs: Delimiters[]) => pairs.some(([open]) => text.includes(open))
  const plans = planned.plans.filter(
    ({ body: { delimiters = MUSTACHES } }) =>
      isSameDelimiters(delimiters, inApp) || !hasDelimiter(template, delimiters, inApp),
  )
  const otherDelimiters = `Its template is compiled with ${inApp.join(' ')}, and an SFC with ${inSfc.join(' ')}. Give both the same delimiters.`
  if (plans.length === 0) refuse(otherDelimiters)
  // We do not know in which tag a hole stands, so this has the attributes of all.
  const assetAttributes = () =>
    Array.from(template.matchAll(/<([^\s/>]+)/g), ([, tag]) => assetAttributesOf(vue, tag!)).flat()

  let problem = 'Its template is changed after it is written. Write it as a plain string.'
  for (const { parts, body, unlessArgs = [], hidden = [], visible = {}, unnamed } of plans) {
    const holes = holesIn(template, parts)
    if (!holes) continue
    const replaced = unlessArgs.find((name) => name in args)
    if (replaced) refuse(`Its “${replaced}” is both an arg and state of its own. Rename one of them.`)
    if (holes.length === 0) return { body, holes, unnamed }
    if (holes.some((it) => /<(script|style|\?|!(?!--))/i.test(it)))
      refuse(
        'Its template has a <style> or <script> tag or a prolog, which an SFC cannot hold. Take that out.',
      )
    if (!isSameDelimiters(inApp, inSfc) && holes.some((it) => hasDelimiter(it, inApp, inSfc)))
      refuse(otherDelimiters)
    const attributes = holes.flatMap((it) => [...it.matchAll(/\s([\w:-]+)=["'](.)/g)])
    if (attributes.some(([, name, value]) => isRelativeAddress(value!) && assetAttributes().includes(name!)))
      refuse('Its template has ${…} with a relative address, which an SFC would import. Bind the address.')

    const isHidden = (word: string) =>
      hidden.includes(word) || (hidden.includes('*') && word in args && !(word in visible))
    const unseen = holes.flatMap(wordsIn).find(isHidden)
    if (unseen)
      problem = `A \${…} in its template gives markup that reads “${unseen}”. Write that markup in the template itself.`
    // A quote in an attribute's value would end it, and change what the plan took the rest of the tag for.
    const isInTag = (index: number) => /<[^<>]*$/.test(parts.slice(0, index + 1).join(''))
    if (unseen || holes.some((it, index) => it.includes('"') && isInTag(index))) continue

    // With no parser here, any word may be a name. One too many only keeps a declaration that is not needed.
    const tags = (template.match(/[\w$-]+/g) ?? []).map(camelize).flatMap((it) => [it, capitalize(it)])
    const needs = [...wordsIn(template), ...tags].flatMap((it) =>
      Object.hasOwn(visible, it) ? visible[it]! : [],
    )
    return { body: { ...body, needs: [...body.needs, ...needs] }, holes, unnamed }
  }
  refuse(problem)
}

/**
 * The text between the known parts. Any split will do, since all give the same template. Indentation does not count:
 * a tag such as `dedent` changes it, and Storybook's own plugin turns tabs into spaces.
 */
export function holesIn(template: string, parts: string[]): string[] | undefined {
  const showsIndentation = /<(pre|textarea)\b/.test(template) && !parts.some((it) => it.includes('\t'))
  const holes: string[] = []
  let at = 0
  for (const [index, part] of parts.entries()) {
    const [isFirst, isLast] = [index === 0, index === parts.length - 1]
    const text = isFirst && isLast ? part.trim() : part
    const exact = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    const pattern = showsIndentation ? exact : exact.replace(/[ \t]*\n\s*/g, '[ \\t]*\\n\\s*')
    const edge = isFirst && isLast ? '\\s*' : ''
    const search = RegExp(`${isFirst ? `^${edge}` : ''}${pattern}${isLast ? `${edge}$` : ''}`, 'g')
    search.lastIndex = at
    const found = search.exec(template)
    if (!found) return
    if (!isFirst) holes.push(template.slice(at, found.index))
    at = search.lastIndex
  }
  return holes
}

/** Writes each hole's text into printed Usage, indented like the line that it starts on where that changes nothing. */
export function withHoles(code: string, holes: string[]): string {
  if (holes.length === 0) return code
  return code.replace(RegExp(`${HOLE}(\\d+)_`, 'g'), (found: string, index: string, at: number) => {
    const text = holes[Number(index)] ?? found
    const [, indent] = /(?:^|\n)([ \t]*)$/.exec(code.slice(Math.max(0, at - 200), at)) ?? []
    const isAlone = indent !== undefined && code[at + found.length] === '\n'
    if (!isAlone || /<pre|<textarea|v-pre/.test(code + text) || /=\s*(["'])(?:(?!\1)[^\n])*\n|`/.test(text))
      return text
    const lines = text.trim().split('\n')
    const depth = Math.min(...lines.slice(1).flatMap((it) => (it.trim() ? it.search(/\S/) : [])))
    return lines
      .map((line, index) => (index === 0 ? line : line.trim() && indent + line.slice(depth)))
      .join('\n')
  })
}
