import { STORY_FILE } from '../../contract/file-kinds'
import type { ComponentDocs, StoryDocs } from '../../preset/manifest/payloads'
import { eventually } from '../support/eventually'
import type { Site } from '../support/static-server'
import { readIndex } from '../support/storybook'
import type { BuiltHost } from './use-host'

type Component = ComponentDocs & { stories: StoryDocs[] }

/** A component of a build's manifest. With the docgen server, the manifest only points to the files that describe it. */
export async function readComponent({ url }: Site, id: string): Promise<Component> {
  const read = async (path: string) => (await (await fetch(`${url}/${path}.json`)).json()).components[id]
  const listed = await read('manifests/components')
  if (!listed.docgen) return listed
  const { stories } = await read(`services/core/story-docs/${id}`)
  return { ...(await read(`services/core/docgen/${id}`)), stories: Object.values(stories) }
}

/** The components manifest of a build with the stories in fixtures/hosts/tickets. */
export function manifestSuite(built: BuiltHost, { fillsSlotsOfCsf = true } = {}): void {
  describe('the components manifest', () => {
    test("describes a story file's component exactly as that of its CSF twin", async () => {
      const { name, description, argTypes, apiDescription } = await readComponent(built.site, 'tickets-csf')
      const ours = await readComponent(built.site, 'tickets-sfc')
      expect(ours).toMatchObject({ name, description, argTypes, path: './src/tickets/Ticket.stories.vue' })
      expect(ours.apiDescription).toContain(apiDescription)

      expect([name, description]).toEqual(['TrainTicket', 'A ticket for one journey.'])
      for (const line of [
        'seat?: number; // v-model:seat',
        'cancel: [reason: string]',
        '/** Printed at the bottom. */',
        'type RubberStampProps',
      ])
        expect(ours.apiDescription).toContain(line)
      expect(Object.keys((await readComponent(built.site, 'tickets-sfc-barrier')).argTypes!).sort()).toEqual([
        'raised',
        'sign',
      ])
    })

    test('has the Usage that the panel shows as the snippet of each story', async () => {
      const entries = Object.values(await readIndex(built.site)).filter(
        ({ id, type, importPath }) =>
          type === 'story' &&
          (STORY_FILE.test(importPath) || /^(sfc--(plain|named)$|(tickets-)?csf--(?!refused))/.test(id)),
      )
      const tab = await (await built.open()).openStory('tickets-sfc--plain')
      await tab.panel.code.waitFor()
      const withoutSnippet: string[] = []
      for (const { id } of entries) {
        const { snippet } = (await readComponent(built.site, id.split('--')[0]!)).stories.find(
          (it) => it.id === id,
        )!
        if (snippet === undefined) withoutSnippet.push(id)
        else {
          await tab.select(id)
          if (id === 'csf--written')
            await tab.panel
              .button('Snippet')
              .waitFor()
              .then(() => tab.panel.button('Usage').click())
          const lacksSlot = id === 'tickets-csf--reserved' && !fillsSlotsOfCsf
          const expected = lacksSlot
            ? snippet.replace(/>\s*<template #remark>[^]*<\/TrainTicket>/, ' />')
            : snippet
          await eventually(async () => expect((await tab.panel.code.textContent())?.trim()).toBe(expected))
        }
      }
      expect(entries.length).toBeGreaterThanOrEqual(6)
      // Their bodies are functions.
      expect(withoutSnippet.filter((id) => !/^prose-(guide--bound|notes--scripted)$/.test(id))).toEqual([])
    })

    test('shows a value that a call makes as the code that it was written with', async () => {
      const { stories } = await readComponent(built.site, 'tickets-sfc')
      expect(stories[0]).toMatchObject({ name: 'Plain', description: 'The usual ticket.' })
      expect(stories.find(({ name }) => name === 'Dated')!.snippet).toContain(
        'new Date(Date.UTC(2031, 4, 1))',
      )
    })
  })
}
