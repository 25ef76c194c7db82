/** Γ(x) for x > 0, to 13 digits: Stirling's series, after the recurrence has raised x above 15. */
export function gamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const inverse = 1 / (x * x);
  const series = (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse / 1680))) / x;
  return (Math.sqrt((2 * Math.PI) / x) * x ** x * Math.exp(series - x)) / product;
}
