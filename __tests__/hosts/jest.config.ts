/** @jest-config-loader esbuild-register */
import type { Config } from 'jest'
import base from '../../jest.config'

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/hosts'],
  testPathIgnorePatterns: [],
} satisfies Config
