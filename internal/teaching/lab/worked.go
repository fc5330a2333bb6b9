package lab

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/sim"
)

// Worked is a step's worked answer: words for the teacher, and what to do to
// the work that the step before left. Users and servers go by id.
type Worked struct {
	// Text is Markdown.
	Text      string `json:"text,omitempty"`
	Answer    string `json:"answer,omitempty"`
	Algorithm string `json:"algorithm,omitempty"`
	// Place puts users on servers by hand. An empty id is the cloud.
	Place       map[string]string    `json:"place,omitempty"`
	MoveUser    map[string]orb.Point `json:"moveUser,omitempty"`
	Capacity    map[string][]float64 `json:"capacity,omitempty"`
	Radius      map[string]float64   `json:"radius,omitempty"`
	Enabled     map[string]bool      `json:"enabled,omitempty"`
	RemoveUsers []string             `json:"removeUsers,omitempty"`
}

// OnMap reports whether the worked answer changes what the map shows.
func (w Worked) OnMap() bool {
	return w.Algorithm != "" || len(w.Place)+len(w.MoveUser)+len(w.Capacity)+len(w.Radius)+len(w.Enabled)+len(w.RemoveUsers) > 0
}

// WorkedAnswer is the work of a student who followed the worked answers up to and including a step.
func (l *Lab) WorkedAnswer(step int) (Work, error) {
	work := l.Start()
	for i := range step + 1 {
		var err error
		if work, err = l.Steps[i].Worked.Apply(work, i); err != nil {
			return Work{}, fmt.Errorf("step %d: its worked answer: %w", i+1, err)
		}
	}
	return work, nil
}

// Apply returns the work with this answer given at a step. It leaves its argument as it is.
func (w Worked) Apply(work Work, step int) (Work, error) {
	s := *work.Scenario
	s.Users, s.Servers = slices.Clone(s.Users), slices.Clone(s.Servers)
	answers := make([]string, max(step+1, len(work.Answers)))
	copy(answers, work.Answers)
	answers[step] = w.Answer
	work.Scenario, work.Answers = &s, answers
	if w.Algorithm != "" {
		work.Choice.Solver = w.Algorithm
	}
	user := func(id string) int { return userIndex(&s, id) }
	server := func(id string) int { return serverIndex(&s, id) }
	for _, err := range []error{
		each(w.Place, user, func(i int, on string) { place(&s.Users[i], on) }),
		each(w.MoveUser, user, func(i int, to orb.Point) { s.Users[i].Position = to }),
		each(w.Capacity, server, func(i int, amounts []float64) { s.Servers[i].Capacity = amounts }),
		each(w.Radius, server, func(i int, metres float64) { s.Servers[i].Radius = metres }),
		each(w.Enabled, server, func(i int, on bool) { s.Servers[i].Off = !on }),
	} {
		if err != nil {
			return Work{}, err
		}
	}
	s.Users = slices.DeleteFunc(s.Users, func(u sim.User) bool { return slices.Contains(w.RemoveUsers, u.ID) })
	return work, s.Validate()
}

func each[V any](values map[string]V, find func(string) int, set func(int, V)) error {
	for _, id := range slices.Sorted(maps.Keys(values)) {
		i := find(id)
		if i < 0 {
			return fmt.Errorf("the scenario has no %q", id)
		}
		set(i, values[id])
	}
	return nil
}

func place(user *sim.User, server string) {
	extra := map[string]json.RawMessage{}
	maps.Copy(extra, user.Extra)
	delete(extra, byhand.Property)
	if server != "" {
		extra[byhand.Property], _ = json.Marshal(server) // a string always encodes
	}
	user.Extra = extra
}
