package solver

// Outcome is what an allocation achieves and costs.
type Outcome struct {
	Score
	Price float64
	Moves int
}

// PriceOf is the server's price, which is 1 in a problem without prices.
func (p *Problem) PriceOf(server int) float64 {
	if p.Price == nil {
		return 1
	}
	return p.Price[server]
}

// Outcome counts an allocation whose servers all exist.
func (p *Problem) Outcome(a Allocation) Outcome {
	var o Outcome
	used := make([]bool, len(p.Capacity))
	for _, server := range a {
		if server != Cloud {
			o.Allocated++
			used[server] = true
		}
	}
	// Summing in the servers' order makes the price depend on the set alone.
	for server := range used {
		if used[server] {
			o.ServersUsed++
			o.Price += p.PriceOf(server)
		}
	}
	for user, earlier := range p.Question.From {
		if earlier != Cloud && earlier != a[user] {
			o.Moves++
		}
	}
	return o
}

// Cost returns one of the outcome's costs.
func (o Outcome) Cost(cost Cost) float64 {
	switch cost {
	case CostPrice:
		return o.Price
	case CostMoves:
		return float64(o.Moves)
	}
	return float64(o.ServersUsed)
}

// exceeds compares costs. A sum's rounding error grows with the sum, so that
// part of the margin is relative, and prices in any unit compare alike.
func exceeds(cost, other float64) bool { return cost > other+1e-12*other }

// Allows reports whether an outcome is within q's caps on servers and price.
func (q Question) Allows(o Outcome) bool {
	return (q.MaxServers == nil || o.ServersUsed <= *q.MaxServers) && (q.MaxPrice == nil || !exceeds(o.Price, *q.MaxPrice))
}

// Better reports whether a answers q better than b. Both are within its caps.
func (q Question) Better(a, b Outcome) bool {
	if x, y := q.counted(a.Allocated), q.counted(b.Allocated); x != y {
		return x > y
	}
	for _, cost := range q.Aims() {
		if x, y := a.Cost(cost), b.Cost(cost); exceeds(x, y) || exceeds(y, x) {
			return x < y
		}
	}
	return false
}

func (q Question) counted(users int) int {
	if q.Serve != nil {
		return min(users, *q.Serve)
	}
	return users
}

// Proves reports whether a result's bounds show that no allocation answers p's question better.
func (p *Problem) Proves(r Result) bool {
	if r.Bounds == nil {
		return false
	}
	o := p.Outcome(r.Allocation)
	if p.Question.Plain() {
		return r.Bounds.Proves(o.Score)
	}
	aims := p.Question.Aims()
	if len(r.CostBounds) != len(aims) || p.Question.counted(o.Allocated) < p.Question.counted(r.Bounds.MaxAllocated) {
		return false
	}
	for level, cost := range aims {
		if exceeds(o.Cost(cost), r.CostBounds[level]) {
			return false
		}
	}
	return true
}
