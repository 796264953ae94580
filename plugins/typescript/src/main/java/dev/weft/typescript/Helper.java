package dev.weft.typescript;

import org.jspecify.annotations.Nullable;

/** What Zod lacks for agreeing with the server. A file declares only the helpers that it uses. */
enum Helper {
    EMAIL("email", """
            const email = /^(?=[^@]{1,64}@)(?=.{1,254}$)[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*\
            @([a-z\\d]([a-z\\d-]*[a-z\\d])?\\.)+[a-z\\d]([a-z\\d-]*[a-z\\d])?$/i"""),
    URL("url", """
            const url = z.instanceof(URL).refine(
              ({ href }) => !/[^\\w!#$&'()*+,./:;=?@[\\]~%-]|%(?![\\da-f]{2})|#.*#|^[^/]*\\/\\/[^/?#]*\\/[^?#]*[[\\]]/i.test(href),
              'Has a character that must be percent-encoded',
            )"""),
    REGEXP("regExp", """
            const regExp = z.instanceof(RegExp).refine(({ flags }) => /^[imsu]*$/.test(flags), \
            'May have only the flags i, m, s and u')"""),
    BASE64("base64", """
            const base64 = z.string().refine(
              text => /^[A-Za-z\\d+/]*={0,2}$/.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1),
              { error: 'Expected Base64', abort: true },
            )"""),
    BYTE_COUNT("byteCount", """
            const byteCount = (text: string) => Math.floor(text.replace(/=+$/, '').length * 3 / 4)"""),
    DECIMAL("decimal", """
            /** An exact decimal number. It arrives as a string, and may be sent as a number. */
            const decimal = z.union([z.string(), z.number()]).transform(String).refine(
              text => /^-?\\d+(\\.\\d+)?(e[+-]?\\d+)?$/i.test(text),
              { error: 'Expected a decimal number such as 12.50', abort: true },
            )"""),
    DIGITS_OF("digitsOf", """
            /** Returns a number's sign, its significant digits, and how many places stand before its decimal point. */
            function digitsOf(value: string | number | bigint) {
              const [, minus, whole = '', fraction = '', exponent = '0'] = /^(-?)(\\d+)\\.?(\\d*)(?:e(.+))?$/i.exec(String(value)) ?? []
              const all = (whole + fraction).replace(/^0+/, '')
              const digits = all.replace(/0+$/, '')
              return { sign: digits ? (minus ? -1 : 1) : 0, digits, places: all.length - fraction.length + Number(exponent) }
            }"""),
    COMPARE("compare", """
            /** Compares two decimal numbers without rounding them. */
            function compare(left: string, right: string) {
              const a = digitsOf(left), b = digitsOf(right)
              return a.sign - b.sign || a.sign * (a.places - b.places || (a.digits < b.digits ? -1 : a.digits > b.digits ? 1 : 0))
            }""", DIGITS_OF),
    HAS_DIGITS("hasDigits", """
            function hasDigits(value: string | number | bigint, whole: number, fraction: number) {
              const { sign, digits, places } = digitsOf(value)
              return sign === 0 || (places <= whole && digits.length - places <= fraction)
            }""", DIGITS_OF),
    CLOCK("clockAt", """
            /** Returns the local date and time at an offset from UTC. The server's is between -12 and +14 hours. */
            const clockAt = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString()"""),
    PATTERN("pattern", """
            /** Compiles a pattern of a JSON Schema. One that JavaScript cannot read is left to the server. */
            function pattern(source: string) {
              try {
                return new RegExp(source, 'u')
              } catch {
                return /(?:)/
              }
            }"""),
    SERVER_DEFAULT("serverDefault", """
            /** A field whose default only the server knows. It may be left out, and parsing here does not fill it in. */
            const serverDefault = <T extends z.ZodType>(schema: T) => schema.optional() as unknown as z.ZodDefault<T>""");

    final String identifier;
    final String declaration;
    final @Nullable Helper needs;

    Helper(String identifier, String declaration) {
        this(identifier, declaration, null);
    }

    Helper(String identifier, String declaration, @Nullable Helper needs) {
        this.identifier = identifier;
        this.declaration = declaration;
        this.needs = needs;
    }
}
