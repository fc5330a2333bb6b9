package benchmark

import "gonum.org/v1/gonum/stat"

// Summary is the score on a family, or on "all". Gaps and times are means, and null where no instance has one.
type Summary struct {
	Family     string   `json:"family"`
	Instances  int      `json:"instances"`
	UsersGap   float64  `json:"usersGap"`
	ServersGap *float64 `json:"serversGap"`
	// Proven counts the instances whose optimum is known, and Optimal those of them where it was reached.
	Proven  int `json:"proven"`
	Optimal int `json:"optimal"`
	// Confirmed counts the optima that a solver other than ours has proven.
	Confirmed int `json:"confirmed"`
	// OptimalShare is Optimal as a percentage of Proven.
	OptimalShare *float64 `json:"optimalShare"`
	SolveMs      *float64 `json:"solveMs"`
	// Failed counts the missing and the illegal answers.
	Failed      int `json:"failed"`
	Records     int `json:"records"`
	BeatsProofs int `json:"beatsProofs"`
}

func summarise(family string, rows []Row) Summary {
	s := Summary{Family: family, Instances: len(rows)}
	var usersGaps, serversGaps, times []float64
	for _, row := range rows {
		usersGaps = append(usersGaps, row.UsersGap)
		if row.ServersGap != nil {
			serversGaps = append(serversGaps, *row.ServersGap)
		}
		if row.SolveMs > 0 {
			times = append(times, row.SolveMs)
		}
		if row.Best.Proven {
			s.Proven++
		}
		if row.Best.Confirmed() {
			s.Confirmed++
		}
		switch row.Verdict {
		case Optimal:
			s.Optimal++
		case Missing, Illegal:
			s.Failed++
		case Record:
			s.Records++
		case BeatsProof:
			s.BeatsProofs++
		}
	}
	s.UsersGap, s.ServersGap, s.SolveMs = stat.Mean(usersGaps, nil), mean(serversGaps), mean(times)
	if s.Proven > 0 {
		s.OptimalShare = new(100 * float64(s.Optimal) / float64(s.Proven))
	}
	return s
}

func mean(values []float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	return new(stat.Mean(values, nil))
}
