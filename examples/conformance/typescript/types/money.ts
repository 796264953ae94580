/** The front end's own class for the custom type `money`. */
export class Money {
  constructor(readonly cents: number) {}
}
