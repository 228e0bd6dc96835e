import type { BuilderOptions, StorybookConfigWebpack, TypescriptOptions } from '@storybook/builder-webpack5'
import type { CompatibleString, StorybookConfig as BaseConfig } from 'storybook/internal/types'
import type { FrameworkOptionsWith } from '../../contract/framework-options'
import { definePreviewWith, type DefinePreview } from '../storybook/define-preview'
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

/** Starts a preview for CSF factories, which the Vue renderer has from Storybook 10. The addon is built in. */
export const definePreview: DefinePreview = definePreviewWith(vueSfc)
