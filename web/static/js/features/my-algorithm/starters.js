/** First fit, in each language. */
export const starters = {
  python: `def allocate(problem):
    """First fit: a server or None for each user."""
    left = problem.capacity  # [server][resource]
    allocation = [None] * len(problem.demand)
    for user, demand in enumerate(problem.demand):
        for s in problem.covering[user]:
            rest = [a - b for a, b in zip(left[s], demand)]
            if min(rest) >= 0:
                allocation[user], left[s] = s, rest
                break
    return allocation
`,
  javascript: `// First fit: a server or null for each user.
function allocate(problem) {
  const left = problem.capacity; // [server][resource]
  return problem.demand.map((demand, user) => {
    const server = problem.covering[user].find((s) =>
      demand.every((need, k) => need <= left[s][k]));
    if (server === undefined) return null;
    demand.forEach((need, k) => (left[server][k] -= need));
    return server;
  });
}
`,
};
