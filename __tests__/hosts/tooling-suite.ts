import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { repository } from '../support/folders'
import { STARTUP_TIMEOUT } from '../support/storybook'
import { markedErrors, reportedErrors } from '../support/type-errors'
import { Host, type HostSetup } from './install'

/** The part of a JSON report that Jest and Vitest share. */
interface Report {
  testResults: {
    name: string
    message?: string
    assertionResults: {
      title: string
      status: string
      failureMessages: string[]
      meta?: { storyId?: string }
    }[]
  }[]
}

/** Fails only if a tool runs its play function. */
export const BROKEN_STORY = {
  'portable/Broken.stories.vue': `<template>
  <Story :play="() => { throw new Error('It was played.') }">Text</Story>
</template>`,
}

/** That story and those of fixtures/hosts/portable, less the one that is tagged `!test`. */
export const TESTED_STORIES = [
  'awaited--default',
  'broken--default',
  'counter--clicked',
  'counter--default',
  'counter--loaded',
  'counter--pair',
  'counter--two-way',
  'counter--wired',
  'counter-in-a-frame--steps',
  'guide--fenced',
  'guide--markup',
  'notes--fenced',
  'pair--labelled',
  'setup--default',
]

export const failuresOf = (tests: { status: string; failure: string }[]) =>
  tests.filter(({ status }) => status === 'failed').map(({ failure }) => failure)

/** Installs a host for as long as the test file runs, and gives ways to run its tools. */
export function useTools(setup: HostSetup) {
  const host = new Host(setup)
  beforeAll(() => {
    // An install that is kept between runs still holds what the last run wrote.
    for (const folder of ['demo', 'portable', 'typed'])
      rmSync(host.path(folder), { recursive: true, force: true })
    return host.install()
  }, STARTUP_TIMEOUT)
  afterAll(() => host.discard())

  /** What a command prints, whether it fails or not. */
  const outputOf = (command: string) =>
    host.run(command).catch((error: Error) => error.message.replace(/^.*\n/, ''))

  /** Runs tests with a command that writes report.json. A file that cannot load counts as one failed test. */
  async function testsOf(command: string) {
    host.write({ 'report.json': '' })
    const output = await outputOf(`${command} --outputFile report.json`)
    if (!host.read('report.json')) throw new Error(output)
    const { testResults } = JSON.parse(host.read('report.json')) as Report
    return testResults.flatMap(({ name, message = '', assertionResults }) =>
      (assertionResults.length > 0
        ? assertionResults
        : [{ title: name, status: 'failed', failureMessages: [message] }]
      ).map(({ title, status, failureMessages, meta }) => ({
        title,
        status,
        failure: stripVTControlCharacters(failureMessages.length > 0 ? `${failureMessages}\n${message}` : ''),
        storyId: meta?.storyId,
      })),
    )
  }
  return { host, outputOf, testsOf }
}

type Tools = ReturnType<typeof useTools>

export function typesSuite({ host, outputOf }: Tools): void {
  test('vue-tsc fails at the line of each mistake, and nowhere else', async () => {
    expect(reportedErrors(await outputOf('npx vue-tsc -p typed'))).toEqual(
      markedErrors(host, 'typed', 'plugin'),
    )
  })
}

export function demoSuite({ host, outputOf }: Tools): void {
  test('vue-tsc finds the demo clean', async () => {
    cpSync(join(repository, 'fixtures/demo'), host.path('demo'), {
      recursive: true,
      filter: (path) => !/(node_modules|storybook-static)$/.test(path),
    })
    expect(await outputOf('npx vue-tsc --noEmit -p demo')).toBe('')
  })
}

/** `command` runs the specs in fixtures/hosts/portable. */
export function portableSuite({ host, testsOf }: Tools, command: string): void {
  let tests: Awaited<ReturnType<typeof testsOf>>
  const FAILING = 'fails in a play function'
  beforeAll(async () => {
    tests = await testsOf(command)
  })

  test.each(['portable', 'prose'])('passes each test of %s.spec.ts', (name) => {
    const titles = Array.from(
      host.read(`portable/${name}.spec.ts`).matchAll(/^test\((['"])(.+?)\1/gm),
      (it) => it[2],
    )
    expect(titles.length).toBeGreaterThan(2)
    expect(tests).toEqual(
      expect.arrayContaining(titles.map((title) => expect.objectContaining({ title, status: 'passed' }))),
    )
  })

  test("reports a failed play function at the story file's own line", () => {
    const lines = host.read('portable/StepCounter.stories.vue').split('\n')
    const line = lines.findIndex((it) => it.includes('throw new Error')) + 1
    expect(tests.find(({ title }) => title === FAILING)?.failure).toContain(
      `StepCounter.stories.vue:${line}:9`,
    )
  })
}
