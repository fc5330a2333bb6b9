package server

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

var solveParameters = []string{"solver", "timeLimit", "seed", "set", "minimise", "maxServers", "maxPrice", "serve"}

func prepareJob(r *runner.Runner, query url.Values) (*runner.Job, error) {
	choice, err := readChoice(r, query)
	if err != nil {
		return nil, err
	}
	choice.From = map[string]string{} // the body has it, and is read only for a sound query
	return r.Prepare(choice)
}

func readChoice(r *runner.Runner, query url.Values) (choice runner.Choice, err error) {
	// A misspelt timeLimit must not pass as the default one.
	for name := range query {
		if !slices.Contains(solveParameters, name) {
			return choice, fmt.Errorf("unknown parameter %.40q; choose from %s", name, strings.Join(solveParameters, ", "))
		}
	}
	limitText, seedText := cmp.Or(query.Get("timeLimit"), runner.DefaultTimeLimit.String()), cmp.Or(query.Get("seed"), "1")
	limit, err := time.ParseDuration(limitText)
	if err != nil || limit <= 0 {
		return choice, fmt.Errorf("timeLimit is %q; it must be a duration above 0, such as 500ms or 2s", limitText)
	}
	choice.Solver, choice.TimeLimitMs = cmp.Or(query.Get("solver"), "mcf"), limit.Seconds()*1000
	if choice.Seed, err = strconv.ParseUint(seedText, 10, 64); err != nil {
		return choice, fmt.Errorf("seed is %q; it must be a whole number, not negative", seedText)
	}
	if choice.Params, err = r.Algorithms.ParseParams(query["set"]); err != nil {
		return choice, err
	}
	choice.Minimise = sim.ParseCosts(strings.Join(query["minimise"], ","))
	parseFloat := func(text string) (float64, error) { return strconv.ParseFloat(text, 64) }
	return choice, errors.Join(
		readCap(query, "maxServers", "a whole number", strconv.Atoi, &choice.MaxServers),
		readCap(query, "maxPrice", "a number", parseFloat, &choice.MaxPrice),
		readCap(query, "serve", "a whole number", strconv.Atoi, &choice.Serve),
	)
}

func readCap[N any](query url.Values, name, kind string, parse func(string) (N, error), into **N) error {
	if !query.Has(name) {
		return nil
	}
	value, err := parse(query.Get(name))
	if err != nil {
		return fmt.Errorf("%s is %.40q; it must be %s", name, query.Get(name), kind)
	}
	*into = &value
	return nil
}
