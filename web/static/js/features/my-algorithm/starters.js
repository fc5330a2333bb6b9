/** First fit, in each language. */
export const starters = {
  python: `def allocate(problem):
    """First fit: a server's index, or None, for each user."""
    left = problem.capacity  # [server][resource]
    allocation = [None] * len(problem.demand)
    for user, demand in enumerate(problem.demand):
        for server in problem.covering[user]:
            after = [a - b for a, b in zip(left[server], demand)]
            if min(after) >= 0:
                allocation[user], left[server] = server, after
                break
    return allocation
`,
  javascript: `// First fit: a server's index, or null, for each user.
function allocate(problem) {
  const left = problem.capacity; // [server][resource]
  return problem.demand.map((demand, user) => {
    const server = problem.covering[user].find((s) =>
      demand.every((need, k) => need <= left[s][k]));
    if (server === undefined) return null;
    left[server] = left[server].map((a, k) => a - demand[k]);
    return server;
  });
}
`,
};
