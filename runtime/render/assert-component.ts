import type { Component } from 'vue'
import { VueSfcError } from '../../contract/error'
import { isComponent } from './component-identity'

/** `receiver` is how the error names the function or field that was given `value`. */
export function assertComponent(value: unknown, receiver: string): asserts value is Component {
  if (isComponent(value)) return
  throw new VueSfcError(
    'NOT_A_COMPONENT',
    `${receiver} takes a Vue component, but was given ${kindOf(value)}.`,
    "Pass the default import of an SFC: import Example from './Example.vue'.",
  )
}

function kindOf(value: unknown): string {
  if (value == null) return String(value)
  if (isComponent(Object(value).default)) return 'a module'
  if (value instanceof Promise) return 'a promise'
  if (Array.isArray(value)) return 'a list'
  return typeof value === 'object' ? 'another object' : `a ${typeof value}`
}
