package algorithms

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Param is a numeric setting of an algorithm. Its name is unique in the list.
type Param struct {
	Name    string  `json:"name"`
	Label   string  `json:"label"`
	Default float64 `json:"default"`
	// A value lies strictly between Above and Below.
	Above float64 `json:"above"`
	Below float64 `json:"below"`
}

// Params are the settings that someone chose, by name.
type Params map[string]float64

// Get returns the chosen value, or the default.
func (p Params) Get(param Param) float64 {
	if value, chosen := p[param.Name]; chosen {
		return value
	}
	return param.Default
}

// ParseParams reads and checks settings given as NAME=VALUE.
func (l List) ParseParams(pairs []string) (Params, error) {
	params := Params{}
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, fmt.Errorf("setting %q is not of the form NAME=NUMBER", pair)
		}
		params[name] = value
	}
	return params, l.CheckParams(params)
}

// CheckParams reports a setting that no algorithm has, or that is out of range.
func (l List) CheckParams(params Params) error {
	known := map[string]Param{}
	for _, algorithm := range l {
		for _, param := range algorithm.Params {
			known[param.Name] = param
		}
	}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		param, ok := known[name]
		if !ok {
			return fmt.Errorf("unknown setting %q; choose from %s", name, strings.Join(slices.Sorted(maps.Keys(known)), ", "))
		}
		if value := params[name]; !(value > param.Above && value < param.Below) {
			return fmt.Errorf("setting %s is %v; it must be above %v and below %v", name, value, param.Above, param.Below)
		}
	}
	return nil
}
