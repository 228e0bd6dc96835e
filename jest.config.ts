/** @jest-config-loader esbuild-register */
import type { Config } from 'jest'

export default {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  // `npm run test:hosts` runs these.
  testPathIgnorePatterns: ['<rootDir>/__tests__/hosts/'],
  globalSetup: '<rootDir>/__tests__/support/global-setup.ts',
  globalTeardown: '<rootDir>/__tests__/support/global-teardown.ts',
  testTimeout: 120_000,
  // A browser test waits much of the time. On two cores Jest would run one file at once.
  maxWorkers: 2,
  resolver: '<rootDir>/__tests__/support/resolver.js',
  transform: { '\\.(tsx?|m?js)$': '<rootDir>/__tests__/support/transform.js' },
  // MDX and remark ship only as ES modules, which Jest cannot require; the transform skips the rest.
  transformIgnorePatterns: ['<rootDir>/dist/'],
} satisfies Config
