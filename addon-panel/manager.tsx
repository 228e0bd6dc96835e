import { addons, types } from '@storybook/manager-api'
import React from 'react'
import { PANEL_OPTIONS_GLOBAL, type PanelOptions } from '../runtime/messages'
import { Panel } from './Panel'

const options: PanelOptions = { title: 'Source', view: 'usage', ...Reflect.get(window, PANEL_OPTIONS_GLOBAL) }

addons.register('vue-sfc', () => {
  addons.add('vue-sfc/source', {
    type: types.PANEL,
    title: options.title,
    paramKey: 'vueSfc',
    match: ({ viewMode }) => viewMode === 'story',
    // A hidden panel is not mounted, so it costs nothing while Controls change.
    render: ({ active }) => (active ? <Panel defaultView={options.view} /> : null),
  })
})
