package released

import (
	"regexp"
	"strings"
	"testing"
)

var (
	// A flag's line of the help, with "=" if it takes a value.
	flagLine = regexp.MustCompile(`(?m)^  (?:(-\w), |    )?(--[\w-]+=?)`)
	variable = regexp.MustCompile(`\$EUA_\w+`)
)

func TestFlagsAndVariables(t *testing.T) {
	var facts []string
	for _, command := range []string{"web", "eua solve", "eua generate", "eua import", "eua export", "eua simulate", "eua experiment", "eua worker"} {
		words := strings.Fields(command + " --help")
		help := string(must(program(words[0], words[1:]...).Output()))
		for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
			facts = append(facts, command+" "+match[2])
			if match[1] != "" {
				facts = append(facts, command+" "+match[1])
			}
		}
		for _, name := range variable.FindAllString(help, -1) {
			facts = append(facts, command+" "+name)
		}
	}
	stillHold(t, "flags", facts)
}

func TestTheCommandLinesResult(t *testing.T) {
	var facts []string
	for _, solver := range []string{"mcf", "optimal", "icsoc19"} {
		solve := program("eua", "solve", "--solver", solver, "--format", "json", "-")
		solve.Stdin = strings.NewReader(scenario)
		facts = append(facts, outline("solve "+solver, must(solve.Output()))...)
	}
	stillHold(t, "results", facts)
}
