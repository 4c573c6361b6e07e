/** The chance of at most `wrong` errors in `reviewed` lines, summed in logarithms so that no term underflows alone. */
function chanceOfAtMost(wrong: number, reviewed: number, errorRate: number): number {
  let logTerm = reviewed * Math.log1p(-errorRate);
  let chance = Math.exp(logTerm);
  for (let errors = 1; errors <= wrong; errors++) {
    logTerm += Math.log(((reviewed - errors + 1) * errorRate) / (errors * (1 - errorRate)));
    chance += Math.exp(logTerm);
  }
  return chance;
}

/** The share right that a random sample shows with 95% confidence: the exact, one-sided Clopper–Pearson bound. */
export function leastShareRight(wrong: number, reviewed: number): number {
  if (wrong === reviewed) return 0;
  let [low, high] = [0, 1];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (chanceOfAtMost(wrong, reviewed, middle) > 0.05) low = middle;
    else high = middle;
  }
  return 1 - low;
}
