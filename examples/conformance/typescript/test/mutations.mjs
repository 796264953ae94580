// Makes valid and invalid inputs by changing a valid one. It knows nothing of the schemas.
const SIZES = [0, 1, 2, 3, 4, 5, 20, 21, 40, 41, 50, 51, 80, 81, 200, 201]
const BOUNDS = [0, 1, 2, 18, 100, 127, 130, 200, 999, 10_000, 32_767, 60_000, 1_000_000, 2 ** 31 - 1, 2 ** 53 - 1]

const POOLS = {
  string: [
    ...SIZES.map(size => 'x'.repeat(size)), '😀', '😀😀😀', '😀😀😀😀', 'é', ' ', '\u00a0\ufeff', '\u200b', 'a\nb', 'red', 'RED', 'rect', 'Leaf',
    '12345', '1234', '12345\n', 'ABC-0001', 'abc-0001', 'a/b', 'a/b-c', 'a\\b', 'Ab',
    'a@b.c', 'a@b', 'a.b+c@d-e.fg', '.a@b.c', 'a..b@c.d', 'a@-b.c', 'a@b-.c', 'a@b.c.', 'a@b@c.d', 'é@b.c', 'a@b_c.d',
    `${'a'.repeat(64)}@b.c`, `${'a'.repeat(65)}@b.c`, `a@${'b'.repeat(250)}.c`, `a@${'b'.repeat(251)}.c`,
    '00000000-0000-0000-0000-00000000000A', '123e4567e89b42d3a456426614174000', 'YQ', 'YQ=', 'YQ==', 'YWJj', 'YWJjZA==', 'YWJjZ', 'YW-_', '====',
    '0', '-0', '0.5', '0.50', '0.49999999999999999999', '999.99', '999.990', '999.991', '1000', '1e2', '1E+3', '125e-2', '-1e-30', '007', '1.', '.5', '+1',
    '2024-02-29', '2023-02-29', '0000-02-29', '2999-12-31', '2024-3-12', '09:30', '24:00', '09:30:60', '09:30:00.123456789', '09:30:00.1234567890',
    '2024-03-12T09:30', '2999-03-12T09:30', '2999-03-12T09:30:00.5', '2999-02-30T09:30:00', '2999-03-12T09:30:00Z', 'P2DT0.5S', '-PT-1M', 'P', 'PT', 'P1Y',
  ],
  number: [...BOUNDS.flatMap(bound => [bound, bound + 1, -bound - 1, -bound - 2]), 17, 0.5, 0.49, 1.25, 1.255, 99.99, 1e-7, 1e21, 1e39, Number.NaN],
  bigint: [0n, 1n, -1n, 10n ** 20n - 1n, 10n ** 20n, 2n ** 63n - 1n, 2n ** 63n, -(2n ** 63n), -(2n ** 63n) - 1n],
  boolean: [true, false],
  Date: [new Date(0), new Date('2999-01-01'), new Date(8.64e15), new Date(-8.64e15), new Date(Number.NaN)],
  URL: ['https://a.example/b?c[]=%20#d', 'mailto:a@b.c', 'http://[::1]/', 'https://a.example/b|c', 'https://a.example/[b]', 'https://a.example/%zz', 'https://a.example/#b#c']
    .map(text => new URL(text)),
  RegExp: [/a+/ims, /a/u, /a/g],
  other: [null, undefined, {}, [], [null], new Set(), new Map(), new File([], 'empty')],
}
const ALL = Object.values(POOLS).flat()

const kindOf = value => value === null ? 'null' : typeof value === 'object' ? value.constructor.name : typeof value

/** Returns a generator of whole numbers below its argument (mulberry32). */
export function seeded(seed) {
  return limit => {
    seed = seed + 0x6D2B79F5 | 0
    let bits = Math.imul(seed ^ seed >>> 15, seed | 1)
    bits ^= bits + Math.imul(bits ^ bits >>> 7, bits | 61)
    return ((bits ^ bits >>> 14) >>> 0) % limit
  }
}

/** Yields each value within `value`, with a function that returns the whole with another value in its place. */
function* places(value, rebuild = other => other) {
  yield { value, rebuild }
  if (kindOf(value) === 'Object') {
    for (const key of Object.keys(value)) {
      yield* places(value[key], other => {
        const { [key]: _, ...rest } = value
        return rebuild(other === undefined ? rest : { ...value, [key]: other })
      })
    }
  } else if (Array.isArray(value) || value instanceof Set) {
    const items = [...value]
    for (const [i, item] of items.entries()) {
      yield* places(item, other => rebuild(value instanceof Set ? new Set(items.with(i, other)) : items.with(i, other)))
    }
  } else if (value instanceof Map) {
    for (const [key, held] of value) {
      yield* places(key, other => rebuild(new Map([...value].map(entry => entry[0] === key ? [other, held] : entry))))
      yield* places(held, other => rebuild(new Map([...value, [key, other]])))
    }
  }
}

/** Returns values of the same kind: those around common bounds, and containers of other sizes. */
function relatives(value) {
  const counts = [0, 2, 3, 4]
  const numbers = count => Array.from({ length: count }, (_, i) => i + 1)
  switch (kindOf(value)) {
    case 'Array': return value.length ? [...counts, 50, 51].map(count => Array(count).fill(value[0])) : []
    case 'Set': return counts.map(count => new Set(numbers(count)))
    case 'Map': return counts.map(count => new Map(numbers(count).map(key => [key, 'a'])))
    case 'Object': return [['z'], ['zz'], ['yy', 'zz']].map(keys => ({ ...value, ...Object.fromEntries(keys.map(key => [key, 1])) }))
    default: return POOLS[kindOf(value)] ?? []
  }
}

/**
 * Tells whether the two sides differ on purpose, over values that the contract's types already refuse: the server also
 * reads the plain JSON form of a native value, and Zod takes an instance of any class for an object.
 */
function isOutsideTheTypes(value, other) {
  const from = kindOf(value), to = kindOf(other)
  return (['Date', 'bigint', 'URL', 'RegExp'].includes(from) && to === 'string')
    || (['Set', 'Map'].includes(from) && to === 'Array')
    || (from === 'Money' && to === 'number')
    || (from === 'Object' && ['Date', 'URL', 'RegExp', 'Set', 'Map', 'File'].includes(to))
}

/** Returns `sample` with each of its values left out, null, and replaced by each of its relatives in turn. */
export function everyChange(sample) {
  return [...places(sample)].flatMap(({ value, rebuild }) => [undefined, null, ...relatives(value)].map(rebuild))
}

/** Returns `sample` with one to three of its values replaced, by relatives or by anything. */
export function randomChange(sample, random) {
  const pick = items => items[random(items.length)]
  const original = new Set([...places(sample)].map(place => place.value))
  let changed = sample
  for (let left = 1 + random(3); left > 0; left--) {
    const untouched = [...places(changed)].filter(place => original.has(place.value) && !ALL.includes(place.value) || changed === sample)
    if (!untouched.length) break
    const { value, rebuild } = pick(untouched)
    const other = pick(random(3) && relatives(value).length ? relatives(value) : ALL)
    if (!isOutsideTheTypes(value, other)) changed = rebuild(other)
  }
  return changed
}
