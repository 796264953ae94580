// One valid input for each procedure, written without the contract's help, with every optional field present.
import { Money } from './support.mjs'

const when = new Date('2024-03-12T09:30:00Z')
const file = new File(['text'], 'a.txt', { type: 'text/plain' })
const note = { board: 'b', id: 1 }

export const fixtureSamples = {
  'echo': { any: [1] },
  'greet': { name: 'Ada', greeting: 'Hi' },
  'math.int.add': { a: 1, b: 2 },
  'types.scalars': {
    text: 'x', small: 1, large: 2, ratio: 0.5, flag: true, when, big: 3n, color: 'red', nick: 'n', note: 'n', level: 1,
    url: new URL('https://example.com/'), pattern: /x/i,
  },
  'types.collections': {
    days: [when], gaps: ['a', null], tags: new Set(['a']), totals: { a: 1n }, byId: new Map([[1, 'a']]),
    history: new Map([[when, new Set([1n])]]),
    shapes: [{ kind: 'circle', radius: 1 }, { kind: 'rect', width: 1, height: 2 }, { kind: 'label', text: 'x', since: when }],
  },
  'types.tree': { name: 'a', at: when, children: [{ name: 'b', children: [{ name: 'c', children: [] }] }] },
  'signup': { name: 'Ada', email: 'a@example.com', age: 36, newsletter: true, address: { city: 'c', zip: '12345' }, pets: [{ name: 'p' }] },
  'fail': { kind: 'typed', code: 'CONFLICT' },
  'whoami': { note: 'n' },
  'trace': { stop: true },
  'headers': { value: 'v', fail: false },
  'limited': { key: 'k', tier: 'second' },
  'sleep': { id: 's', ms: 0 },
  'probe': { id: 's' },
  'files.inspect': { title: 't', when, file, extras: [file] },
  'files.raw': file,
  'files.download': { name: 'n', type: 'text/plain', size: 3 },
  'files.bundle': { names: ['a'] },
  'streams.count': { to: 2, retry: 1, failAfter: 5, failWith: 'typed', refuse: false },
  'streams.hold': { id: 'h', everyMs: 1000 },
  'streams.texts': { items: [{ text: 't', id: 'i' }] },
  'events.publish': { channel: 'c', text: 't', at: when },
  'events.subscribe': { channel: 'c' },
  'notes.create': { board: 'b', title: 't', done: true, due: when },
  'notes.list': { board: 'b', after: 0, limit: 5 },
  'notes.get': note,
  'notes.update': { ...note, title: 't', done: true },
  'notes.remove': note,
  'rest.search': {
    q: 'q', limit: 5, ratio: 0.5, exact: true, since: when, big: 1n, color: 'red', tags: ['a'], ids: new Set([1]),
    range: { min: 1, max: 2 }, sort: [{ field: 'f', desc: true }], labels: { a: 'b' },
  },
  'rest.path': { bucket: 'b', path: 'a/b' },
  'rest.detailed': { params: { id: 1 }, query: { create: true }, headers: { 'x-trace': 't' }, body: { name: 'n' } },
  'bench.order': {
    orderId: 'o', placedAt: when, currency: 'EUR', customer: { id: 1, name: 'n', email: 'a@example.com' },
    shipTo: { street: 's', city: 'c', zip: '12345', country: 'FR' }, items: [{ sku: 'ABC-0001', quantity: 1, unitCents: 1 }], note: 'n',
  },
  'bench.list': { offset: 0, limit: 1 },
}

const leaf = { type: 'Leaf', value: 1 }

export const assortedSamples = {
  'texts': {
    letter: 'a', sized: 'ab', visible: 'a', email: 'a@example.com', path: 'a/b-c', word: 'AB',
    id: '123e4567-e89b-42d3-a456-426614174000', bytes: 'YWI=', url: new URL('https://example.com/'), pattern: /x/,
  },
  'numbers': {
    tiny: 1, small: 1, large: 1, single: 1, share: 0.5, rounded: 1.25, serial: 1n, huge: 1n, price: '1.25', debt: '-1', status: 200, agreed: true,
  },
  'times': {
    day: '2024-03-12', time: '09:30:00', local: '2024-03-12T09:30:00', span: 'PT1H', zoned: when, born: '2000-01-01',
    due: '2999-01-01T00:00:00', seen: when, expires: new Date('2999-01-01'),
  },
  'containers': { list: ['a'], set: new Set([1]), dictionary: { ab: 1 }, map: new Map([[1, 'a']]), grid: [[1]] },
  'presence': { optional: 'a', nullable: 'a', patch: 'a', anything: 1 },
  'defaults': {},
  'brands': { user: 'ada', order: 1, alias: 'a', friends: ['bob'] },
  'expression': { type: 'Sum', terms: [leaf, { type: 'Let', scope: { body: leaf, names: { x: leaf } } }] },
  'block': { type: 'Quote', content: [{ type: 'Quote', content: [{ type: 'Word', text: 'a' }] }] },
  'rendezvous': { at: when, attachment: file, tags: new Set(['a']) },
  'odd router.it\'s */ "odd"': { 'a-b': 'a', '1st': 1, 'class': true, 'it\'s\n\\': 'a', 'größe': 1, 'choice': 'it\'s \u2028 `${odd}`' },
  'computed': { id: 1 },
  'document': { name: 'a', kind: 'a', size: 1, either: 1, counts: { a: 1 }, parts: [{ label: 'a', parts: [{ label: 'b' }] }] },
  'custom': { price: new Money(1), weight: 1 },
}
