import { camelize, capitalize } from 'vue'
import { HOLE, type TemplatePlan } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import type { MarkupPlan } from '../../contract/usage-plan'
import type { Args } from '../render/render-context'

export interface FilledTemplate {
  body: MarkupPlan
  /** The text for each hole. */
  holes: string[]
}

const wordsIn = (text: string): string[] => text.match(/[\w$]+/g) ?? []

/** Picks the first plan that holds for the template which a story really has. */
export function fillTemplate(plans: TemplatePlan[], template: string, args: Args): FilledTemplate {
  let problem = 'Its template is changed after it is written. Write it as a plain string.'
  for (const { parts, body, unlessArgs = [], hidden = [], visible = {} } of plans) {
    const holes = holesIn(template, parts)
    if (!holes) continue
    const replaced = unlessArgs.find((name) => name in args)
    if (replaced) refuse(`Its “${replaced}” is both an arg and state of its own. Rename one of them.`)
    if (holes.length === 0) return { body, holes }
    if (holes.some((it) => /<(script|style|\?|!(?!--))/i.test(it)))
      refuse(
        'Its template has a <style> or <script> tag or a prolog, which an SFC cannot hold. Take that out.',
      )
    if (holes.some((it) => /\s(src|poster|href)=["'][.@~]/.test(it)))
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
    return { body: { ...body, needs: [...body.needs, ...needs] }, holes }
  }
  refuse(problem)
}

/** The text between the known parts. Any split will do, since all give the same template. */
function holesIn(template: string, [first = '', ...parts]: string[]): string[] | undefined {
  if (parts.length === 0) return template === first ? [] : undefined
  if (!template.startsWith(first) || !template.endsWith(parts.at(-1)!)) return
  const holes: string[] = []
  let at = first.length
  for (const [index, part] of parts.entries()) {
    const next = index === parts.length - 1 ? template.length - part.length : template.indexOf(part, at)
    if (next < at) return
    holes.push(template.slice(at, next))
    at = next + part.length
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
