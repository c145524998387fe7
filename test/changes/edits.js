// For each kind of change, an edit of the nursery's API that causes it.
import { ref, returning } from '../support/project.js';
import { NUMBER, TEXT, withoutHeight } from './support.js';

export const BREAKING_EDITS = {
  'operation-removed': ({ paths }) => delete paths['/orders'],
  'authorization-required': ({ post }) => (post.security = [{ token: [] }]),
  'request-required': ({ Order }) => Order.required.push('note'),
  'request-removed': ({ Order }) => delete Order.properties.note,
  'request-type-changed': ({ Order }) => (Order.properties.plant = NUMBER),
  'request-value-removed': ({ Order }) => Order.properties.pot.enum.pop(),
  'request-media-type-removed': ({ post }) =>
    (post.requestBody.content = { 'multipart/form-data': { schema: ref('Order') } }),
  'response-removed': withoutHeight,
  'response-type-changed': ({ Plant }) => (Plant.properties.height = TEXT),
  'response-optional': ({ Plant }) => Plant.required.shift(),
  'response-nullable': ({ Plant }) => (Plant.properties.name.type = ['string', 'null']),
  'response-value-added': ({ Plant }) => Plant.properties.light.enum.push('dark'),
  'response-status-removed': ({ get }) => (get.responses = { 201: get.responses[200] }),
  'response-media-type-removed': ({ get }) => delete get.responses[200].content['text/csv'],
};

export const COMPATIBLE_EDITS = {
  deprecated: ({ get }) => (get.deprecated = true),
  'operation-added': ({ paths }) => (paths['/seeds'] = { get: returning() }),
  'request-added': ({ Order }) => (Order.properties.gift = TEXT),
  'response-added': ({ Plant }) => (Plant.properties.family = TEXT),
  'response-undescribed': ({ Plant }) => (Plant.properties.height = {}),
};
