package export

import (
	"encoding/json"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// properties are a feature's, or the members of any JSON object.
type properties = map[string]json.RawMessage

// resultMember is "result" in the file's "eua" member.
type resultMember struct {
	sim.Summary
	// Prefix stands before the four result properties where a person's own has one of their names.
	Prefix string `json:"propertyPrefix,omitempty"`
}

// writeGeoJSON writes the scenario with "server" and "status" on its users, and "load" and "users" on its servers.
func writeGeoJSON(w io.Writer, in *sim.Instance, result *sim.Result) error {
	s, err := withoutResult(in.Scenario)
	if err != nil {
		return err
	}
	prefix := freePrefix(s)
	loads, counts := make([][]float64, len(s.Servers)), make([]int, len(s.Servers))
	for i := range loads {
		loads[i] = make([]float64, len(s.Resources))
	}
	for i := range s.Users {
		user, server := &s.Users[i], json.RawMessage("null")
		if on := result.Allocation[i]; on != solver.Cloud {
			server = encode(s.Servers[on].ID)
			counts[on]++
			for k, amount := range user.Demand {
				loads[on][k] += amount
			}
		}
		status := encode(layers.StatusOf(in.Problem, result.Allocation, i))
		user.Extra = with(user.Extra, properties{prefix + "server": server, prefix + "status": status})
	}
	for i := range s.Servers {
		for k, sum := range loads[i] {
			loads[i][k] = tidy(sum)
		}
		s.Servers[i].Extra = with(s.Servers[i].Extra, properties{prefix + "load": encode(loads[i]), prefix + "users": encode(counts[i])})
	}
	s, err = editHeader(s, func(header properties) { header["result"] = encode(resultMember{result.Summary, prefix}) })
	if err != nil {
		return err
	}
	return s.Write(w)
}

func with(own, added properties) properties {
	maps.Copy(added, own)
	return added
}

// tidy drops what adding left in the last digits, so that 0.1 + 0.2 reads 0.3.
func tidy(sum float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(sum, 'g', 14, 64), 64)
	return min(tidied, math.MaxFloat64)
}

// freePrefix is the first of "", "result_", "result2_" and so on that overwrites no property.
func freePrefix(s *sim.Scenario) string {
	for n, prefix := 1, ""; ; n++ {
		has := func(p properties, a, b string) bool { return p[prefix+a] != nil || p[prefix+b] != nil }
		if !slices.ContainsFunc(s.Users, func(u sim.User) bool { return has(u.Extra, "server", "status") }) &&
			!slices.ContainsFunc(s.Servers, func(s sim.Server) bool { return has(s.Extra, "load", "users") }) {
			return prefix
		}
		if prefix = "result_"; n > 1 {
			prefix = "result" + strconv.Itoa(n) + "_"
		}
	}
}

// editHeader returns a copy of s with its "eua" member changed. A scenario shows
// the members that it does not know only in its file, so this goes by way of one without features.
func editHeader(s *sim.Scenario, change func(header properties)) (*sim.Scenario, error) {
	bare := *s
	bare.Servers, bare.Users = nil, nil
	file, err := bare.MarshalJSON()
	if err != nil {
		return nil, err
	}
	var top, header properties
	if err := json.Unmarshal(file, &top); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(top["eua"], &header); err != nil {
		return nil, err
	}
	change(header)
	top["eua"] = encode(header)
	edited := new(sim.Scenario)
	if err := edited.UnmarshalJSON(encode(top)); err != nil {
		return nil, err
	}
	edited.Servers, edited.Users = s.Servers, s.Users
	return edited, nil
}
