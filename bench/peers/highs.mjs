import highsModule from "highs";

// The package declares its types as CommonJS, which puts the default export one level too deep.
const loadHighs = /** @type {typeof highsModule.default} */ (/** @type {unknown} */ (highsModule));

/**
 * HiGHS as npm's WebAssembly build, which has one thread.
 * @param {"lp" | "mps"} [format]
 * @returns {Promise<import("./program.mjs").Peer>}
 */
export async function highsPeer(format = "lp") {
  const highs = await loadHighs();
  const { callbackType, modelStatus } = highs.constants;
  return {
    name: "HiGHS",
    format,
    solve(program, seconds, start) {
      const model = highs.createModel(
        format === "lp" ? { format, data: program } : { format, data: new TextEncoder().encode(program) },
      );
      try {
        model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
        const names = Array.from({ length: model.getDimensions().numCols }, (_, i) => model.getColName(i));
        const given = new Set(start);
        if (given.size > 0) model.setSolution({ colValue: names.map((name) => Number(given.has(name))) });

        let foundMs;
        const began = performance.now();
        model.run({
          [callbackType.mipImprovingSolution]() {
            foundMs = performance.now() - began;
          },
        });
        const totalMs = performance.now() - began;

        const status = model.getModelStatus();
        if (status !== modelStatus.optimal && status !== modelStatus.timeLimit) {
          throw new Error(`HiGHS ended with model status ${status}`);
        }
        const feasible = 2;
        const values = model.info.get("primal_solution_status") === feasible ? model.getSolution().colValue : [];
        const chosen = names.filter((_, i) => values[i] > 0.5);
        return { chosen, proven: status === modelStatus.optimal, foundMs: foundMs ?? totalMs, totalMs };
      } finally {
        model.dispose();
      }
    },
  };
}
