/** The address of the running demo, with no slash at its end. The build starts a fresh one for each test file. */
export const demo = process.env.PLANETS_URL ?? 'http://127.0.0.1:3000'
