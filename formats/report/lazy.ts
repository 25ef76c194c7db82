/** A function that calls `make` the first time, and returns the same value ever after. */
export function lazy<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
