import { addons, types } from '@storybook/manager-api'
import React from 'react'
import {
  PANEL_OPTIONS_GLOBAL,
  SOURCE_EVENT,
  type PanelOptions,
  type SourceMessage,
} from '../contract/messages'
import { CodePanelRefill } from './CodePanelRefill'
import { EditedTitle } from './editing/EditedTitle'
import { sendEdit } from './editing/edits'
import { Panel } from './Panel'

const options: PanelOptions = {
  title: 'Source',
  view: 'usage',
  edit: true,
  ...Reflect.get(window, PANEL_OPTIONS_GLOBAL),
}

addons.register('vue-sfc', (api) => {
  // A preview that has reloaded knows no edit. It gets the story's edit again, also while the panel is hidden.
  api.on(SOURCE_EVENT, function (this: { refId?: string | null }, { storyId }: SourceMessage) {
    void sendEdit({ storyId, refId: this.refId ?? undefined })
  })
  addons.add('vue-sfc/source', {
    type: types.PANEL,
    title: options.edit ? () => <EditedTitle title={options.title} /> : options.title,
    paramKey: 'vueSfc',
    match: ({ viewMode }) => viewMode === 'story',
    // A hidden panel is not mounted, so that it costs nothing while the reader changes Controls.
    render: ({ active }) => (
      <>
        {active && <Panel options={options} />}
        <CodePanelRefill api={api} />
      </>
    ),
  })
})
