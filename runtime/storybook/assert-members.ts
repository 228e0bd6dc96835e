import { VueSfcError } from '../../contract/error'

/** Throws unless an object of Storybook's or Vue's has the undocumented members that we are about to use. */
export function assertMembers(library: 'Storybook' | 'Vue', label: string, target: unknown, names: string[]) {
  const missing = names.find((name) => Object(target)[name] === undefined)
  if (!missing) return
  throw new VueSfcError(
    'UNSUPPORTED_VERSION',
    `This version of ${library} has no ${label}.${missing}, which the addon needs.`,
    `Update storybook-addon-vue-sfc, or install a version of ${library} that it supports.`,
  )
}
