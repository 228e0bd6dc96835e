import { addons, types } from '@storybook/manager-api'
import React from 'react'
import { PANEL_OPTIONS_GLOBAL, type PanelOptions } from '../contract/messages'
import { EditedTitle } from './editing/EditedTitle'
import { sendEdit } from './editing/edits'
import { Panel } from './Panel'
import { WhileVisible } from './WhileVisible'

const options: PanelOptions = {
  title: 'Source',
  view: 'usage',
  edit: true,
  ...Reflect.get(window, PANEL_OPTIONS_GLOBAL),
}

addons.register('vue-sfc', (api) => {
  // A preview that has reloaded knows no edit. It gets the story's edit again, also while the panel is hidden.
  api.on('storyPrepared', function (this: { refId?: string | null }, { id }: { id: string }) {
    void sendEdit({ storyId: id, refId: this.refId ?? undefined })
  })
  addons.add('vue-sfc/source', {
    type: types.PANEL,
    title: options.edit ? () => <EditedTitle title={options.title} /> : options.title,
    paramKey: 'vueSfc',
    match: ({ viewMode }) => viewMode === 'story',
    // A hidden panel is not mounted, so that it costs nothing while the reader changes Controls.
    render: ({ active }) =>
      active ? (
        <WhileVisible>
          <Panel options={options} />
        </WhileVisible>
      ) : null,
  })
})
