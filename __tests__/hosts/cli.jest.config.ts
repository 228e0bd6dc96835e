/** @jest-config-loader esbuild-register */
import type { Config } from 'jest'
import base from '../../jest.config'

// `cli-suite.ts` starts this run from inside another, which has done the global set-up.
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/cli'],
  testPathIgnorePatterns: ['<rootDir>/__tests__/cli/check'],
  globalSetup: undefined,
  globalTeardown: undefined,
  setupFiles: ['<rootDir>/__tests__/hosts/storybook-of-host.ts'],
} satisfies Config
