import {
  insertBracket,
  insertCompletionText,
  pickedCompletion,
  startCompletion,
  type Completion,
  type CompletionSource,
} from '@codemirror/autocomplete'
import { syntaxTree } from '@codemirror/language'
import type { SyntaxNode } from '@lezer/common'
import { camelize, capitalize, hyphenate } from '@vue/shared'
import type { ComponentHints, ComponentMembers, MemberHint } from '../../contract/editing'
import { importChange, templateNames } from './script'
import { tagName } from './tag-name'

/** The start of a tag up to the cursor: its name, its finished attributes, and the name and the value of the last one. */
const OPEN_TAG =
  /^<([\w.-]*)(?:((?:\s+[^\s"'<>=]+(?:=(?:"[^"]*"|'[^']*'))?)*)\s+([^\s"'<>=]*)(?:="([^"]*))?)?$/
const ATTRIBUTE_PREFIX = /^(:|v-bind:|v-model:|@|v-on:|#|v-slot:)?/
/** Above what HTML itself offers. */
const BOOST = 50

/** Completes the tags of components, their props, values and events, and the slots of a `<template>` in them. */
export const completeComponents =
  (read: () => Promise<Record<string, ComponentHints>>): CompletionSource =>
  async ({ state, pos, explicit }) => {
    const tag = enclosing(syntaxTree(state).resolve(pos, -1), /^(OpenTag|SelfClosingTag|IncompleteTag)$/)
    const match = tag && OPEN_TAG.exec(state.sliceDoc(tag.from, pos))
    if (!match) return null
    const [, name = '', earlier = '', attribute, value] = match
    const components = await read()
    const hintsOf = (name = '') => components[capitalize(camelize(name))]?.members()
    if (attribute === undefined) {
      const isKebab = name.includes('-')
      return {
        from: pos - name.length,
        options: Object.entries(components).map(([label, it]) =>
          tagOption(isKebab ? hyphenate(label) : label, it),
        ),
        validFor: isKebab ? /^\w*-[\w-]*$/ : /^[\w.]*$/,
      }
    }

    const prefix = ATTRIBUTE_PREFIX.exec(attribute)![0]
    const typed = attribute.slice(prefix.length)
    const hints = hintsOf(name)
    if (value !== undefined) {
      const prop = hints?.props.find((it) => camelize(it.name) === camelize(typed))
      return { from: pos - value.length, options: valuesOf(prop, prefix) }
    }
    if (attribute === '' && !explicit) return null
    const parent = enclosing(tag.parent?.parent ?? null, /^Element$/)?.firstChild
    const slots = (name === 'template' ? hintsOf(tagName(state, parent)) : hints)?.slots ?? []
    const given = new Set(
      Array.from(earlier.matchAll(/\s(?::|v-bind:)?([^\s="']+)/g), (it) => camelize(it[1]!)),
    )
    const hasValue = /^[\w:.-]*=/.test(state.sliceDoc(pos, state.doc.lineAt(pos).to))
    const options = attributesFor(prefix, { props: [], events: [], ...hints, slots }, hasValue)
    return {
      from: pos - attribute.length,
      options: options.filter(({ label }) => !given.has(camelize(label.replace(/^(:|v-bind:)/, '')))),
    }
  }

function tagOption(label: string, { import: source }: ComponentHints): Completion {
  return {
    label,
    detail: source?.from,
    boost: BOOST,
    apply(view, completion, from, to) {
      const changes = source ? importChange(view.state, source) : []
      const name = insertCompletionText(view.state, label, from, to)
      view.dispatch({ ...name, annotations: pickedCompletion.of(completion) }, { changes })
    },
  }
}

/** The text before the cursor ends in an interpolation, or in the value of a directive, and not after a dot. */
const IN_EXPRESSION = /(?:\{\{(?:(?!\}\}).)*?|\s(?:[:@]|v-)[^\s"=]+="[^"]*?)(?<![\w$.'`])([\w$]*)$/s

/** Completes the names of the script in the template's expressions. */
export const completeNames: CompletionSource = ({ state, pos, explicit }) => {
  const typed = IN_EXPRESSION.exec(state.sliceDoc(Math.max(pos - 500, 0), pos))?.[1]
  const isInScript = enclosing(syntaxTree(state).resolve(pos, -1), /^(Script|StyleSheet)$/)
  if (typed === undefined || isInScript || (typed === '' && !explicit)) return null
  const options = [...new Set(templateNames(state))].map((label) => ({ label }))
  return { from: pos - typed.length, options, validFor: /^[\w$]*$/ }
}

function enclosing(node: SyntaxNode | null, name: RegExp): SyntaxNode | undefined {
  for (; node; node = node.parent) if (name.test(node.name)) return node
}

function attributesFor(
  prefix: string,
  { props, events, slots }: ComponentMembers,
  hasValue: boolean,
): Completion[] {
  function option(label: string, { description, type, values }: MemberHint, takesValue = true): Completion {
    const apply: Completion['apply'] = (view, _, from, to) => {
      view.dispatch(insertCompletionText(view.state, `${label}=`, from, to))
      // As if it were typed, so that a closing quote is added, and typing one steps over it.
      view.dispatch(insertBracket(view.state, '"') ?? view.state.replaceSelection('"'))
      if (values) startCompletion(view)
    }
    return { label, detail: type, info: description, boost: BOOST, ...(takesValue && !hasValue && { apply }) }
  }
  const isSwitch = ({ values }: MemberHint) => values?.join() === 'true,false'
  const asProps = (sign: string) =>
    props.map((it) => option(sign + hyphenate(it.name), it, sign !== '' || !isSwitch(it)))
  const asEvents = (sign: string) => events.map((it) => option(sign + it.name, it))
  const asSlots = (sign: string) => slots.map((it) => option(sign + it.name, it, false))
  if (prefix === '') return [...asProps(''), ...asEvents('@'), ...asSlots('#')]
  if (prefix === '@' || prefix === 'v-on:') return asEvents(prefix)
  return prefix === '#' || prefix === 'v-slot:' ? asSlots(prefix) : asProps(prefix)
}

/** A plain attribute can hold only text, and a bound one holds code. */
function valuesOf(prop: MemberHint | undefined, prefix: string): Completion[] {
  const values = (prop?.values ?? []).filter((it) => (prefix ? Object(it) !== it : typeof it === 'string'))
  return values.map((it, index) => ({
    label: prefix && typeof it === 'string' ? `'${it.replace(/['\\]/g, '\\$&')}'` : String(it),
    apply(view, { label }, from, to) {
      const rest = /^[^"\n<>]*"/.exec(view.state.sliceDoc(to, view.state.doc.lineAt(to).to))?.[0] ?? ''
      view.dispatch(insertCompletionText(view.state, `${label}"`, from, to + rest.length))
    },
    // In the order of the component's own list.
    boost: Math.max(BOOST - index, 0),
  }))
}
