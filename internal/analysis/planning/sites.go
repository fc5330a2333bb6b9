package planning

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Siting asks where new servers go. They are chosen together: each candidate is
// a server with a price, beside the existing ones, which cost nothing.
type Siting struct {
	// Count, if given, asks for the most users with so many new servers. Without it, the answer is the cheapest that serves the most.
	Count *int `json:"count"`
	// Users, if given, are to be served beside those who are served now. Other users are left out of the question.
	Users []string `json:"users"`
	// Size is that of a new server. What it leaves out is typical of the scenario.
	Size
	// Sites, if given, are the candidates, in place of generated ones.
	Sites       []Candidate `json:"sites"`
	TimeLimitMs float64     `json:"timeLimitMs"`
}

// Size describes a new server, wherever it stands.
type Size struct {
	Radius   *float64  `json:"radius,omitempty"`
	Capacity []float64 `json:"capacity,omitempty"`
	Price    *float64  `json:"price,omitempty"`
}

// Candidate is a planner's own site. What its size leaves out is the question's.
type Candidate struct {
	Name     string    `json:"name,omitempty"`
	Position orb.Point `json:"position"`
	Size
}

// Served is a number of users, and one that no allocation exceeds.
type Served struct {
	Allocated    int `json:"allocated"`
	MaxAllocated int `json:"maxAllocated"`
}

// SitePlan is the best choice of sites found. Its bounds hold among the candidates.
type SitePlan struct {
	Sites      []ChosenSite `json:"sites"`
	Candidates []orb.Point  `json:"candidates"`
	// Users are those in the question. With and Without say how many of them Optimal serves with and without the sites.
	Users   int    `json:"users"`
	With    Served `json:"with"`
	Without Served `json:"without"`
	// Price is that of the sites. No choice that serves as many costs less than MinPrice, which is absent if a count was given.
	Price    float64  `json:"price"`
	MinPrice *float64 `json:"minPrice,omitempty"`
	Proven   bool     `json:"proven"`
	// Method says where the candidates came from.
	Method string    `json:"method"`
	Edit   edit.Edit `json:"edit"`
}

// ChosenSite describes one of the servers in a plan's edit.
type ChosenSite struct {
	Title string `json:"title"`
	// Stacked says that it stands on the spot of another server.
	Stacked bool `json:"stacked,omitempty"`
	Users   int  `json:"users"`
}

// siting is a question being answered.
type siting struct {
	Siting
	now question.Snapshot
	// asked is the scenario with only the users in question, whose indices in the whole are users.
	asked      *sim.Scenario
	users      []int
	without    Served
	candidates []sim.Server
	method     string
}

// Sites chooses new servers, and reports better choices as it finds them.
func Sites(ctx context.Context, now question.Snapshot, q Siting) (SitePlan, error) {
	limit, err := runner.TimeLimit(q.TimeLimitMs)
	if err != nil {
		return SitePlan{}, err
	}
	s := &siting{Siting: q, now: now}
	template, err := s.prepare()
	if err != nil {
		return SitePlan{}, err
	}
	base, in, err := s.solve(ctx, limit/5, s.startOnMap(), nil)
	if err != nil {
		return SitePlan{}, err
	}
	s.without = Served{base.Stats.Allocated, base.Proof.MaxAllocated}
	start := base.Allocation
	if len(q.Sites) == 0 {
		if start, err = s.generate(ctx, facts.Of(in, start), template); err != nil {
			return SitePlan{}, err
		}
	} else if err := s.takeOwnSites(template); err != nil {
		return SitePlan{}, err
	}
	result, _, err := s.solve(ctx, limit-limit/5, start, func(better *sim.Result) {
		if plan := s.plan(ctx, better); now.Progress != nil {
			now.Progress(plan)
		}
	})
	if err != nil {
		return SitePlan{}, err
	}
	return s.plan(ctx, result), ctx.Err()
}

// prepare checks the question, picks out its users, and returns a new server of its size.
func (s *siting) prepare() (sim.Server, error) {
	whole := s.now.Scenario
	switch {
	case s.Count != nil && (*s.Count < 1 || *s.Count > limits.NewServers):
		return sim.Server{}, fmt.Errorf("the number of new servers is %d; it must be from 1 to %d", *s.Count, limits.NewServers)
	case len(s.Sites) > limits.OwnSites:
		return sim.Server{}, fmt.Errorf("there are %d sites; the limit is %d", len(s.Sites), limits.OwnSites)
	case len(s.Users) > 0 && s.now.Result == nil:
		return sim.Server{}, errors.New("the map has no allocation, so it is not known who is served now")
	}
	wanted := make(map[string]bool, len(s.Users))
	for _, id := range s.Users {
		wanted[id] = true
	}
	asked := *whole
	asked.Users = nil
	for i, user := range whole.Users {
		if len(s.Users) == 0 || wanted[user.ID] || s.now.Result.Allocation[i] != solver.Cloud {
			asked.Users, s.users = append(asked.Users, user), append(s.users, i)
		}
		delete(wanted, user.ID)
	}
	if len(wanted) > 0 {
		return sim.Server{}, fmt.Errorf("there is no user %q", slices.Min(slices.Collect(maps.Keys(wanted))))
	}
	s.asked = &asked
	template := typical(whole)
	template.ID = "new"
	return s.applyTo(template, whole.Resources)
}

func (s *siting) takeOwnSites(template sim.Server) error {
	for i, site := range s.Sites {
		template.ID, template.Name, template.Position = cmp.Or(site.Name, fmt.Sprint("site ", i+1)), site.Name, site.Position
		server, err := site.applyTo(template, s.asked.Resources)
		if err != nil {
			return err
		}
		s.candidates = append(s.candidates, server)
	}
	s.method = fmt.Sprintf("Chosen among your %s.", facts.Count(len(s.Sites), "site"))
	return nil
}

// applyTo gives a server those parts of the size that are set, and checks it.
func (z Size) applyTo(server sim.Server, resources []string) (sim.Server, error) {
	if z.Radius != nil {
		server.Radius = *z.Radius
	}
	if z.Capacity != nil {
		server.Capacity = z.Capacity
	}
	if z.Price != nil {
		server = priced(server, *z.Price)
	}
	if err := server.Validate(resources); err != nil {
		return server, fmt.Errorf("server %q: %w", server.ID, err)
	}
	_, err := server.Price()
	return server, err
}

// priced is the server with a price as its only other property.
func priced(server sim.Server, price float64) sim.Server {
	server.Extra = map[string]json.RawMessage{"price": strconv.AppendFloat(nil, price, 'g', -1, 64)}
	return server
}

func (s *siting) startOnMap() solver.Allocation {
	start := solver.NewAllocation(len(s.users))
	for i, user := range s.users {
		if s.now.Result != nil {
			start[i] = s.now.Result.Allocation[user]
		}
	}
	return start
}

// solve puts the question to Optimal with the candidates so far. To cap their number, each costs 1.
func (s *siting) solve(ctx context.Context, limit time.Duration, start solver.Allocation, progress func(*sim.Result)) (*sim.Result, *sim.Instance, error) {
	scenario := *s.asked
	scenario.Servers = nil
	for _, server := range s.asked.Servers {
		scenario.Servers = append(scenario.Servers, priced(server, 0))
	}
	for _, server := range s.candidates {
		if s.Count != nil {
			server = priced(server, 1)
		}
		scenario.Servers = append(scenario.Servers, server)
	}
	choice := runner.Choice{Solver: exact, TimeLimitMs: limit.Seconds() * 1000, Question: sim.Question{Minimise: sim.Costs{solver.CostPrice}}}
	if s.Count != nil {
		choice.MaxPrice = new(float64(*s.Count))
	}
	job, err := s.now.Runner.Prepare(choice)
	if err != nil {
		return nil, nil, err
	}
	in, err := s.now.NewBuilder().Instance(&scenario)
	if err != nil {
		return nil, nil, err
	}
	result, err := job.Solve(ctx, in, start, progress)
	return result, in, err
}

// plan tells a result in the terms of the whole scenario, and remembers its allocation there.
func (s *siting) plan(ctx context.Context, r *sim.Result) SitePlan {
	plan := SitePlan{
		Sites: []ChosenSite{}, Candidates: []orb.Point{}, Users: len(s.users), Without: s.without, Method: s.method,
		With: Served{r.Stats.Allocated, r.Proof.MaxAllocated}, Proven: r.Proof.Optimal,
	}
	if s.Count == nil {
		plan.MinPrice = r.Proof.MinPrice
	}
	existing := len(s.asked.Servers)
	load := make([]int, existing+len(s.candidates))
	for _, server := range r.Allocation {
		if server != solver.Cloud {
			load[server]++
		}
	}
	servers, becomes, nextID := slices.Clone(s.asked.Servers), map[int]int{}, freeIDs(s.asked)
	for i, server := range s.candidates {
		plan.Candidates = append(plan.Candidates, server.Position)
		if load[existing+i] == 0 {
			continue
		}
		server.ID = nextID()
		where, stacked := whereabouts(servers, existing, server)
		if server.Name != "" {
			where = server.Name + ", " + where
		}
		price, _ := server.Price() // checked with the question
		plan.Price += price
		plan.Sites = append(plan.Sites, ChosenSite{server.ID + ": " + where, stacked, load[existing+i]})
		becomes[existing+i], servers = len(servers), append(servers, server)
	}
	plan.Edit = putting(servers[existing:]...)

	whole := solver.NewAllocation(len(s.now.Scenario.Users))
	for i, server := range r.Allocation {
		if server >= existing {
			server = becomes[server]
		}
		whole[s.users[i]] = server
	}
	if ctx.Err() == nil {
		rememberPlans(s.now.Memory, whole)
	}
	return plan
}
