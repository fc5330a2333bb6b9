package builtin

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/teaching/lab"
)

func TestDrawsCanBePassedAndHaveAnswersOfTheirOwn(t *testing.T) {
	for _, l := range []*lab.Lab{coverage, beatMCF, smallFirst} {
		const students = 30
		numbers, choices, maps := map[string]bool{}, map[string]bool{}, map[string]bool{}
		for seed := range uint64(students) {
			draw, err := checker.Draw(t.Context(), l, rand.New(rand.NewPCG(seed, 0)))
			if err != nil {
				t.Fatalf("%s, seed %d: %v", l.ID, seed, err)
			}
			own := resolved(t, l, draw)
			var typed, ticked string
			for i, step := range own.Steps {
				if before, after := play(t, own, i, lab.Worked{}).Done, play(t, own, i, step.Worked).Done; before != i || after != i+1 {
					t.Errorf("%s, seed %d, step %d: %d done before its worked answer and %d after", l.ID, seed, i+1, before, after)
				}
				if question, _ := step.Question(); question.Options != nil {
					ticked += step.Worked.Answer
				} else if !step.Written() {
					typed += step.Worked.Answer + " "
				}
			}
			file, _ := own.File()
			if strings.Contains(string(file), "{{=") {
				t.Errorf("%s has a formula left in its text", l.ID)
			}
			scenario, _ := json.Marshal(own.Scenario)
			numbers[typed], choices[ticked], maps[string(scenario)] = true, true, true
		}
		if len(numbers) < 3 || len(choices) < 4 || len(maps) < students {
			t.Errorf("%s: %d students have the numbers %v, the choices %v and %d maps", l.ID, students, numbers, choices, len(maps))
		}
		t.Log(l.ID, numbers)
	}
}
