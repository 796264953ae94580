type IsAny<T> = 0 extends 1 & T ? true : false
type Opaque = Date | URL | RegExp | Blob | string | number | bigint | boolean

/** Replaces each `any` at any depth, since `any` would pass for whatever is expected. */
type NoAny<T> = IsAny<T> extends true ? 'any' : T extends Opaque ? T
  : T extends Map<infer K, infer V> ? { key: NoAny<K>, value: NoAny<V> }
    : T extends Set<infer V> ? { member: NoAny<V> }
      : T extends (infer V)[] ? { item: NoAny<V> }
        : T extends object ? { [K in keyof T]: NoAny<T[K]> } : T

type Same<A, B> = [A, keyof A, B, keyof B] extends [B, keyof B, A, keyof A] ? true : false

/** `exactly<A, B>(true)` compiles only if the two types have the same values. */
export declare function exactly<A, B>(same: Same<NoAny<A>, NoAny<B>>): void

export type In<F extends (...args: never[]) => unknown> = Parameters<F>[0]
export type Out<F extends (...args: never[]) => unknown> = Awaited<ReturnType<F>>

// @ts-expect-error any is not a string
exactly<{ a: any }, { a: string }>(true)
// @ts-expect-error an optional field counts
exactly<{ a: string }, { a: string, b?: number }>(true)
// @ts-expect-error null counts
exactly<{ a: string[] }, { a: (string | null)[] }>(true)
