import * as renderer from '@storybook/vue3'
import { assertMembers } from './assert-members'

/** Each use must name this type, or our declaration files would have what it is on Storybook 8.6: `never`. */
export type DefinePreview = typeof renderer extends { __definePreview: infer Define } ? Define : never

/** The Vue renderer's `definePreview`, which it exports for frameworks only, with an addon built in. */
export const definePreviewWith = (addon: () => object) =>
  ((input: { addons?: object[] }) => {
    assertMembers('Storybook', '@storybook/vue3', renderer, ['__definePreview'])
    return Reflect.get(renderer, '__definePreview')({ ...input, addons: [addon(), ...(input.addons ?? [])] })
  }) as DefinePreview
