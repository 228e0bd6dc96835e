/** @jest-config-loader esbuild-register */
import type { Config } from 'jest'
import base from '../../jest.config'

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/hosts'],
  testPathIgnorePatterns: [],
  // An install waits for the network much of the time, and a build uses little more than one core.
  maxWorkers: 2,
} satisfies Config
