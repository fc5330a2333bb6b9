package benchmark

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/eualab/eualab/internal/base/version"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// ErrMissing is what a [Contestant] returns for an instance that it has no answer to.
var ErrMissing = errors.New("there is no answer")

// Contestant gives a validated answer to an instance, as [sim.Instance.Solve] and [sim.Instance.Report] do.
type Contestant func(ctx context.Context, entry Entry, in *sim.Instance) (*sim.Result, error)

// Verdict is how an answer stands against the best known.
type Verdict string

// The verdicts. Missing and Illegal answers count as serving nobody.
const (
	Missing Verdict = "missing"
	// Illegal also stands for an algorithm that failed.
	Illegal Verdict = "illegal"
	Worse   Verdict = "worse"
	// BestKnown equals a result that is not proven.
	BestKnown Verdict = "best-known"
	Optimal   Verdict = "optimal"
	// Record beats the best known result, within its bounds.
	Record Verdict = "record"
	// BeatsProof is legal though the bounds rule it out, so they are wrong.
	BeatsProof Verdict = "beats-proof"
)

// Enum lists the verdicts for the API's description.
func (Verdict) Enum() []string {
	return []string{string(Missing), string(Illegal), string(Worse), string(BestKnown), string(Optimal), string(Record), string(BeatsProof)}
}

// Report is a contestant's score on a suite.
type Report struct {
	Suite  string `json:"suite"`
	Solver string `json:"solver"`
	// Version is EUA Lab's. The best known results, and with them the gaps, may differ in another.
	Version string `json:"version"`
	// Whole is false if only some of the suite's families were scored.
	Whole    bool      `json:"whole"`
	Summary  Summary   `json:"summary"`
	Families []Summary `json:"families"`
	// Worst is the instance with the largest gap in users and then in servers.
	Worst     Row   `json:"worst"`
	Instances []Row `json:"instances"`
}

// Row is the score on one instance.
type Row struct {
	Name        string `json:"name"`
	Family      string `json:"family"`
	Allocated   int    `json:"allocated"`
	ServersUsed int    `json:"serversUsed"`
	// SolveMs is 0 where the answer came without a time.
	SolveMs float64 `json:"solveMs"`
	Best    Best    `json:"best"`
	// UsersGap is the percentage of the best result's users that are not served.
	UsersGap float64 `json:"usersGap"`
	// ServersGap is the percentage by which the servers for each served user exceed the best result's.
	// With as many users that is the plain gap in servers, and serving fewer earns nothing. It is null if nobody is served.
	ServersGap *float64 `json:"serversGap"`
	Verdict    Verdict  `json:"verdict"`
	Error      string   `json:"error,omitempty"`
}

// Best is the best known result as a report shows it.
type Best struct {
	Allocated    int      `json:"allocated"`
	ServersUsed  int      `json:"serversUsed"`
	Proven       bool     `json:"proven"`
	ProvenBy     []string `json:"provenBy,omitempty"`
	MaxAllocated int      `json:"maxAllocated"`
	MinServers   int      `json:"minServers"`
}

// Confirmed reports whether a solver that is not ours has proven the result.
func (b Best) Confirmed() bool {
	return slices.ContainsFunc(b.ProvenBy, func(name string) bool { return name != OurSolver })
}

// Shown is what a report says of the known result.
func (k Known) Shown() Best {
	return Best{k.Allocated, k.ServersUsed, k.Proven(), k.ProvenBy(), k.MaxAllocated, k.MinServers}
}

// Score has the contestant answer every instance in turn. Its errors go into the report; only the end of ctx stops it.
func (b Benchmark) Score(ctx context.Context, name string, contestant Contestant) (*Report, error) {
	report := &Report{Suite: b.Name, Solver: name, Whole: b.Whole(), Version: version.String()}
	families := map[string][]Row{}
	for _, entry := range b.Instances {
		in, err := b.Draw(entry)
		if err != nil {
			return nil, err
		}
		result, err := contestant(ctx, entry, in)
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		row := judge(entry, result, err)
		report.Instances, families[row.Family] = append(report.Instances, row), append(families[row.Family], row)
	}
	report.Summary, report.Worst = summarise("all", report.Instances), slices.MaxFunc(report.Instances, byGap)
	for _, family := range b.Families() {
		report.Families = append(report.Families, summarise(family, families[family]))
	}
	return report, nil
}

func byGap(a, b Row) int {
	if a.UsersGap != b.UsersGap || a.ServersGap == nil || b.ServersGap == nil {
		return cmp.Compare(a.UsersGap, b.UsersGap)
	}
	return cmp.Compare(*a.ServersGap, *b.ServersGap)
}

func judge(entry Entry, result *sim.Result, err error) Row {
	best := entry.Best
	row := Row{Name: entry.Name, Family: entry.Family, Best: best.Shown(), UsersGap: 100, Verdict: Illegal}
	if err != nil {
		if row.Error = err.Error(); errors.Is(err, ErrMissing) {
			row.Verdict = Missing
		}
		return row
	}
	row.Allocated, row.ServersUsed, row.SolveMs = result.Stats.Allocated, result.Stats.ServersUsed, result.Stats.SolveMs
	row.UsersGap = 100 * float64(best.Allocated-row.Allocated) / float64(best.Allocated)
	if row.Allocated > 0 {
		row.ServersGap = new(100 * (float64(row.ServersUsed*best.Allocated)/float64(row.Allocated*best.ServersUsed) - 1))
	}
	switch score := (solver.Score{Allocated: row.Allocated, ServersUsed: row.ServersUsed}); {
	case best.RulesOut(score):
		row.Verdict = BeatsProof
	case score.Better(best.Score()):
		row.Verdict = Record
	case score != best.Score():
		row.Verdict = Worse
	case best.Proven():
		row.Verdict = Optimal
	default:
		row.Verdict = BestKnown
	}
	return row
}
