import { addons, types } from '@storybook/manager-api'
import React from 'react'
import { PANEL_OPTIONS_GLOBAL, type PanelOptions } from '../contract/messages'
import { CodePanelRefill } from './CodePanelRefill'
import { Panel } from './Panel'

const options: PanelOptions = { title: 'Source', view: 'usage', ...Reflect.get(window, PANEL_OPTIONS_GLOBAL) }

addons.register('vue-sfc', (api) => {
  addons.add('vue-sfc/source', {
    type: types.PANEL,
    title: options.title,
    paramKey: 'vueSfc',
    match: ({ viewMode }) => viewMode === 'story',
    // A hidden panel is not mounted, so that it costs nothing while the reader changes Controls.
    render: ({ active }) => (
      <>
        {active && <Panel defaultView={options.view} />}
        <CodePanelRefill api={api} />
      </>
    ),
  })
})
