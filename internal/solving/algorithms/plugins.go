package algorithms

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/plugin"
)

// pluginName is safe in addresses, file names, lists with commas and spreadsheet cells.
var pluginName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,31}$`)

// With returns the built-in algorithms followed by plugins, each given as NAME=COMMAND.
// The program of a resident one stays alive from solve to solve.
func With(plugins []string, resident ...string) (List, error) {
	list := Builtin()
	for i, setting := range slices.Concat(plugins, resident) {
		algorithm, err := list.newPlugin(setting, i >= len(plugins))
		if err != nil {
			return nil, fmt.Errorf("plugin %q: %w", setting, err)
		}
		list = append(list, algorithm)
	}
	return list, nil
}

func (l List) newPlugin(setting string, resident bool) (Algorithm, error) {
	name, command, found := strings.Cut(setting, "=")
	if !found {
		return Algorithm{}, errors.New(`expected NAME=COMMAND, as in "mine=python3 mine.py"`)
	}
	if !pluginName.MatchString(name) {
		return Algorithm{}, errors.New("a name is a letter, then at most 31 letters, digits, hyphens or underscores")
	}
	if _, err := l.Find(name); err == nil || name == byhand.Name {
		return Algorithm{}, fmt.Errorf("the name %s is taken", name)
	}
	program, err := plugin.New(name, command, resident)
	// About leaves out the command, which visitors to the page have no business seeing.
	return Algorithm{
		Name: name, Label: name, Pace: External, Searches: true, Seeded: true, New: always(program),
		About: "A plugin: a program added by whoever started EUA Lab.",
	}, err
}
