/** A function that calls `make` only when one of its inputs has changed, by identity, and otherwise returns the last result. */
export function remembering<Result>(): (inputs: readonly unknown[], make: () => Result) => Result {
  let last: { inputs: readonly unknown[]; result: Result } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, k) => input === inputs[k])) last = { inputs, result: make() };
    return last!.result;
  };
}
