import { escapeRegExp, isEqual, mapValues, pickBy } from 'lodash'
import type { SeenNode, Step, StoryRun } from '../../contract/check'

/** The first place at which two runs show something else. */
export interface Difference {
  step: number
  node: number
  when: string
  /** The elements around it, such as `div.card > ul`. */
  path: string
  story: string
  other: string
}

const ID_ATTRIBUTES =
  /^(id|for|name|list|form|headers|popovertarget|aria-(activedescendant|controls|describedby|details|errormessage|labelledby|owns))$/
const SHOWN_LENGTH = 100

/** Compares a story's steps with those of its Usage, or of another run of its own. */
export function firstDifference(story: StoryRun, others: Step[]): Difference | undefined {
  const usage = story.usage && 'code' in story.usage ? story.usage.code : ''
  const [own, theirs] = [story.steps, others].map((steps) => comparable(steps, story, usage)) as [
    SeenNode[][],
    SeenNode[][],
  ]
  for (const [step, nodes] of own.entries()) {
    const { when } = story.steps[step]!
    const otherNodes = theirs[step]
    if (!otherNodes) return { step, node: 0, when, path: '', story: 'has this control', other: 'has none' }
    const longer = nodes.length < otherNodes.length ? otherNodes : nodes
    const node = longer.findIndex((_, at) => !isEqual(nodes[at], otherNodes[at]))
    if (node < 0) continue
    // Where one side has left an element, the other has a child too many.
    const depth = Math.max(nodes[node]?.depth ?? 0, otherNodes[node]?.depth ?? 0)
    const [a, b] = [nodes[node], otherNodes[node]].map((it) => (it?.depth === depth ? it : undefined))
    return {
      step,
      node,
      when,
      path: pathTo(nodes.slice(0, node), depth),
      story: show(a, b),
      other: show(b, a),
    }
  }
  const extra = others[own.length]
  return (
    extra && {
      step: own.length,
      node: 0,
      when: extra.when,
      path: '',
      story: 'has no such control',
      other: 'has one',
    }
  )
}

/** Takes out what is no difference, and gives each generated id a number in the order in which it first shows. */
function comparable(steps: Step[], story: StoryRun, usage: string): SeenNode[][] {
  // `v-bind="args"` leaves a slot's arg in the story's DOM as an attribute, and Usage leaves that out.
  const named = (story.usage && 'code' in story.usage && story.usage.strays) || []
  const strays = story.args.filter(
    ({ name, isSlot }) =>
      isSlot ||
      named.includes(name) ||
      name === 'default' ||
      RegExp(`#${escapeRegExp(name)}[\\s=>]`).test(usage),
  )
  const counts = (value: string, name: string) =>
    name.startsWith('css:')
      ? !story.inheritsStyles
      : !strays.some(
          (it) =>
            it.name.toLowerCase() === name.toLowerCase() && (it.text === value || named.includes(it.name)),
        )

  const numbers = generatedIds(steps, story.text + usage)
  // In other attributes, a short id such as `12` may be anything.
  const renamed = (value: string, name: string) =>
    name.startsWith('css:')
      ? value.replace(/(?<=#)[\w:-]+/g, (word) => numbers.get(word) ?? word)
      : value.replace(ID_ATTRIBUTES.test(name) ? /\S+/g : /[\w:-]{3,}/g, (word) =>
          ID_ATTRIBUTES.test(name) || /\D/.test(word) ? (numbers.get(word) ?? word) : word,
        )
  return steps.map(({ nodes }) =>
    nodes.map((node) =>
      'tag' in node ? { ...node, attributes: mapValues(pickBy(node.attributes, counts), renamed) } : node,
    ),
  )
}

/** An id counts as generated if it has a digit, and the code does not have it in quotes. */
function generatedIds(steps: Step[], code: string): Map<string, string> {
  const ids = steps
    .flatMap(({ nodes }) => nodes.flatMap((it) => ('tag' in it ? Object.entries(it.attributes).sort() : [])))
    .flatMap(([name, value]) => (ID_ATTRIBUTES.test(name) ? value.split(/\s+/) : []))
  const isWritten = (id: string) => [...`'"\``].some((quote) => code.includes(quote + id + quote))
  const generated = [...new Set(ids)].filter((id) => /\d/.test(id) && !isWritten(id))
  return new Map(generated.map((id, at) => [id, `‹id-${at + 1}›`]))
}

/** The three innermost elements around a place, given the nodes before it. */
function pathTo(before: SeenNode[], depth: number): string {
  const around = [depth - 3, depth - 2, depth - 1].flatMap(
    (level) => before.findLast((it) => it.depth === level) ?? [],
  )
  return around
    .flatMap((it) => {
      if (!('tag' in it) || it.tag === 'body' || it.attributes.id === 'storybook-root') return []
      return [it.tag, ...(it.attributes.class?.split(' ').slice(0, 1) ?? [])].join('.')
    })
    .join(' > ')
}

/** A node, with only what tells it from the other one. */
function show(node?: SeenNode, other?: SeenNode): string {
  if (!node) return 'nothing'
  if ('text' in node) return excerpt(node.text, other && 'text' in other ? other.text : '')
  const isTwin = !!other && 'tag' in other && other.tag === node.tag
  const theirs = isTwin ? other.attributes : {}
  const differing = Object.keys({ ...node.attributes, ...theirs }).filter(
    (it) => node.attributes[it] !== theirs[it],
  )
  // Styles mostly follow from an attribute.
  const plain = differing.filter((it) => !it.startsWith('css:'))
  const shown = (plain.length > 0 || !isTwin ? plain : differing).filter((it) => it in node.attributes).sort()
  const attributes = shown
    .slice(0, 4)
    .map((it) => ` ${it}=${excerpt(node.attributes[it]!, theirs[it] ?? '')}`)
  return `<${node.tag}${attributes.join('')}>`
}

/** A text in quotes. Of a long one, the part in which it parts from the other. */
function excerpt(text: string, other: string): string {
  const parting = text.split('').findIndex((letter, at) => letter !== other[at])
  const start = Math.max(0, (parting < 0 ? text.length : parting) - SHOWN_LENGTH / 2)
  const end = start + SHOWN_LENGTH
  return JSON.stringify(`${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`)
}
