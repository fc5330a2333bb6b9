package scorecard

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

// fairTrySeconds is the processor time that a solver must have had, for its failure to say anything of an instance.
const fairTrySeconds = 60

// WriteKnown tells how much of a suite is proven, by whom, and how far the rest may be from its optima.
func WriteKnown(w io.Writer, suite benchmark.Suite) error {
	families := [][]string{{"Family", "Instances", "Proven", "By a peer", "Users open (%)", "Servers open (%)"}}
	for _, family := range suite.Families() {
		part, _ := suite.Only(family) // it is one of the suite's
		families = append(families, knownRow(family, part.Instances))
	}
	families = append(families, knownRow("all", suite.Instances))
	_, err := io.WriteString(w, strings.Join([]string{
		"What is known of " + suiteName(suite.Name, suite.Whole()) + ", in " + edition() + "\n",
		aligned(families),
		"A peer is a solver that is not ours. Open is the mean distance from the best known result to its bound.\n",
		aligned(attempts(suite.Instances)),
		"Times are processor time on one core. Once a peer has proven an instance, no other needs to try it.\n",
	}, "\n"))
	return err
}

func knownRow(family string, entries []benchmark.Entry) []string {
	var proven, confirmed int
	var users, servers float64
	for _, entry := range entries {
		best := entry.Best.Shown()
		if best.Proven {
			proven++
		}
		if best.Confirmed() {
			confirmed++
		}
		users += float64(best.MaxAllocated-best.Allocated) / float64(best.Allocated)
		servers += float64(best.ServersUsed-best.MinServers) / float64(best.ServersUsed)
	}
	percent := func(sum float64) string { return decimal(100*sum/float64(len(entries)), 2) }
	return []string{family, strconv.Itoa(len(entries)), strconv.Itoa(proven), strconv.Itoa(confirmed), percent(users), percent(servers)}
}

// attempts has a row for each solver, in which every instance is counted once.
func attempts(entries []benchmark.Entry) [][]string {
	type tally struct{ proved, failed, cutShort int }
	tallies := map[string]tally{}
	for _, entry := range entries {
		for _, run := range entry.Best.Runs {
			t := tallies[run.Solver]
			switch {
			case run.Proved == benchmark.ProvedBoth:
				t.proved++
			case run.Limit >= fairTrySeconds:
				t.failed++
			default:
				t.cutShort++
			}
			tallies[run.Solver] = t
		}
	}
	rows := [][]string{{"Solver", "Proved", "No proof in a minute", "No proof, had less", "Not run"}}
	for _, name := range slices.Sorted(maps.Keys(tallies)) {
		t := tallies[name]
		row := []string{name}
		for _, instances := range []int{t.proved, t.failed, t.cutShort, len(entries) - t.proved - t.failed - t.cutShort} {
			row = append(row, strconv.Itoa(instances))
		}
		rows = append(rows, row)
	}
	return rows
}
