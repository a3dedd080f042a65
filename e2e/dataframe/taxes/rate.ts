export enum Rate {
  Standard = 0.25,
}
