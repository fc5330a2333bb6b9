package plugin

import (
	"context"
	"encoding/json"
	"maps"

	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// inputVersion is that of the scenario format, which the input extends.
const inputVersion = 1

// encodeInput gives the scenario with each user's covering servers, the seed and the time left.
func encodeInput(ctx context.Context, s *sim.Scenario, p *solver.Problem, seed uint64) ([]byte, error) {
	header := map[string]any{"version": inputVersion, "name": s.Name, "resources": s.Resources, "seed": seed}
	if left := exchange.TimeLeft(ctx); left > 0 {
		header["timeLimitMs"] = left.Milliseconds()
	}
	features := make([]any, 0, len(s.Servers)+len(s.Users))
	for _, server := range s.Servers {
		features = append(features, server)
	}
	for i, user := range s.Users {
		ids := make([]string, len(p.Covering[i]))
		for k, server := range p.Covering[i] {
			ids[k] = s.Servers[server].ID
		}
		extra := make(map[string]json.RawMessage, len(user.Extra)+1)
		maps.Copy(extra, user.Extra)
		extra["covering"], _ = json.Marshal(ids) // strings always encode
		user.Extra = extra
		features = append(features, user)
	}
	input, err := json.Marshal(map[string]any{"type": "FeatureCollection", "eua": header, "features": features})
	return append(input, '\n'), err
}
