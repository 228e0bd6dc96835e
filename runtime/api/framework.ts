import type { BuilderOptions, StorybookConfigWebpack, TypescriptOptions } from '@storybook/builder-webpack5'
import * as renderer from '@storybook/vue3'
import type { CompatibleString, StorybookConfig as BaseConfig } from 'storybook/internal/types'
import type { FrameworkOptionsWith } from '../../contract/framework-options'
import vueSfc from './preview'

type FrameworkName = CompatibleString<'storybook-addon-vue-sfc/framework'>

export type FrameworkOptions = FrameworkOptionsWith<BuilderOptions>

interface FrameworkFields {
  framework: FrameworkName | { name: FrameworkName; options?: FrameworkOptions }
  typescript?: Partial<TypescriptOptions> & BaseConfig['typescript']
}

/** The type of `.storybook/main.ts`. */
export type StorybookConfig = Omit<BaseConfig, keyof StorybookConfigWebpack | keyof FrameworkFields> &
  Omit<StorybookConfigWebpack, keyof FrameworkFields> &
  FrameworkFields

type DefinePreview = typeof renderer extends { __definePreview: infer Define } ? Define : never

/** Starts a preview for CSF factories, which the Vue renderer has from Storybook 10. The addon is built in. */
export const definePreview = ((input: { addons?: object[] }) =>
  Reflect.get(
    renderer,
    '__definePreview',
  )({ ...input, addons: [vueSfc(), ...(input.addons ?? [])] })) as DefinePreview
