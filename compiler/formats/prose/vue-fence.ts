import type { Code } from 'mdast'
import type { SourceText } from '../../text/source-text'
import type { ProseBody } from './model'
import { codeInFence, firstLineOf } from './tree'

/** Matches a whole SFC. A fence that starts with `<template v-if>` or the like is bare markup. */
const SFC = /^(?:<(?:script|style)[\s>]|<template(?:\s*>|\s+(?:lang|src)=))|\n<script[\s>]/

/** The body that a `vue` fence gives a story: a whole SFC, or bare markup. */
export function readVueFence(source: SourceText, fence: Code): ProseBody {
  const content = codeInFence(source, fence)
  const code = fence.value.replace(/<!--[^]*?(?:-->|$)/g, '').trim()
  if (code === '') {
    const fix = 'Put markup or a whole SFC in it.'
    throw source.error('NOTHING_TO_RENDER', firstLineOf(source, fence), 'This fence is empty.', fix)
  }
  if (SFC.test(code)) return { kind: 'sfc', content }
  return { kind: 'markup', markup: content }
}
