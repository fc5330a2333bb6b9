package export

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/sim"
)

var loadName = regexp.MustCompile(`^(result\d*_)?load$`)

// withoutResult returns a copy of s without what an earlier export added. GIS
// tools drop the "eua" member, so a result is also known when both users and
// servers have its properties in their exact shape. Any others are a person's own, and stay.
func withoutResult(s *sim.Scenario) (*sim.Scenario, error) {
	prefixes := map[string]bool{}
	s, err := editHeader(s, func(header properties) {
		var earlier resultMember
		if json.Unmarshal(header["result"], &earlier) == nil && earlier.Solver != "" {
			prefixes[earlier.Prefix] = true
			delete(header, "result")
		}
	})
	if err != nil {
		return nil, err
	}
	s.Servers, s.Users = slices.Clone(s.Servers), slices.Clone(s.Users)
	for _, server := range s.Servers {
		for name := range server.Extra {
			match := loadName.FindStringSubmatch(name)
			if match == nil || !isServerResult(server.Extra, match[1], len(s.Resources)) {
				continue
			}
			if _, judged := prefixes[match[1]]; !judged {
				prefixes[match[1]] = slices.ContainsFunc(s.Users, func(u sim.User) bool { return isUserResult(u.Extra, match[1]) })
			}
		}
	}
	for prefix, ours := range prefixes {
		if ours {
			strip(s, prefix)
		}
	}
	return s, nil
}

func strip(s *sim.Scenario, prefix string) {
	for i := range s.Users {
		if user := &s.Users[i]; isUserResult(user.Extra, prefix) {
			user.Extra = without(user.Extra, prefix+"server", prefix+"status")
		}
	}
	for i := range s.Servers {
		if server := &s.Servers[i]; isServerResult(server.Extra, prefix, len(s.Resources)) {
			server.Extra = without(server.Extra, prefix+"load", prefix+"users")
		}
	}
}

func isUserResult(p properties, prefix string) bool {
	var status layers.Status
	var server *string
	if json.Unmarshal(p[prefix+"status"], &status) != nil || json.Unmarshal(p[prefix+"server"], &server) != nil {
		return false
	}
	if server != nil {
		return status == layers.Edge
	}
	return status == layers.Cloud || status == layers.Uncovered
}

func isServerResult(p properties, prefix string, resources int) bool {
	var load []float64
	var users uint
	return json.Unmarshal(p[prefix+"load"], &load) == nil && len(load) == resources && json.Unmarshal(p[prefix+"users"], &users) == nil
}

func without(p properties, a, b string) properties {
	p = maps.Clone(p)
	delete(p, a)
	delete(p, b)
	if len(p) == 0 {
		return nil
	}
	return p
}
