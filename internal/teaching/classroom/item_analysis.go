package classroom

import (
	"cmp"
	"context"
	"slices"
)

// StepAnalysis is how the class fared on one step.
type StepAnalysis struct {
	Title   string `json:"title"`
	Reached int    `json:"reached"`
	// Passed leaves out those whom the teacher passed before they got there themselves.
	Passed int `json:"passed"`
	// Marked says that the step has a right answer, so that tries are counted.
	Marked   bool `json:"marked"`
	FirstTry int  `json:"firstTry"`
	Wrong    int  `json:"wrong"`
	// Hinted counts students, and Hints the hints that they took.
	Hinted int `json:"hinted"`
	Hints  int `json:"hints"`
	// Seconds is the median among those who passed, if any was timed.
	Seconds  *float64  `json:"seconds,omitempty"`
	Mistakes []Mistake `json:"mistakes" doc:"The commonest first."`
	Waived   bool      `json:"waived" doc:"The teacher has passed the step for everyone."`
}

// Mistake is a wrong answer, and how many students gave it.
type Mistake struct {
	Answer   string `json:"answer"`
	Students int    `json:"students"`
}

// ItemAnalysis reports on each step.
func (a *Assignment) ItemAnalysis(ctx context.Context) (steps []StepAnalysis, err error) {
	l, err := a.written(ctx)
	if err != nil {
		return nil, err
	}
	class, err := a.everyone(ctx)
	for i, step := range l.Steps {
		analysis := analyse(class, i)
		_, asks := step.Question()
		analysis.Title, analysis.Marked, analysis.Waived = step.Title, asks && !step.Written(), a.waived.has(i)
		steps = append(steps, analysis)
	}
	return steps, err
}

func analyse(class []*Coursework, i int) StepAnalysis {
	const commonest = 5
	s, students := StepAnalysis{Mistakes: []Mistake{}}, map[string]int{}
	var times []float64
	for _, w := range class {
		if !w.started() || w.done() < i {
			continue
		}
		step := w.record.step(i)
		s.Reached, s.Wrong, s.Hints, s.Hinted = s.Reached+1, s.Wrong+step.Wrong, s.Hints+step.Hints, s.Hinted+min(1, step.Hints)
		for _, mistake := range step.Mistakes {
			students[mistake]++
		}
		if i >= w.record.Done || step.Skipped {
			continue
		}
		s.Passed++
		// A class from before steps were recorded has neither times nor tries.
		if !step.Passed.IsZero() {
			s.FirstTry += 1 - min(1, step.Wrong)
			times = append(times, step.Seconds)
		}
	}
	if slices.Sort(times); len(times) > 0 {
		s.Seconds = new((times[(len(times)-1)/2] + times[len(times)/2]) / 2)
	}
	for answer, count := range students {
		s.Mistakes = append(s.Mistakes, Mistake{answer, count})
	}
	slices.SortFunc(s.Mistakes, func(a, b Mistake) int { return cmp.Or(b.Students-a.Students, cmp.Compare(a.Answer, b.Answer)) })
	s.Mistakes = s.Mistakes[:min(commonest, len(s.Mistakes))]
	return s
}
