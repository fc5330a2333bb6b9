package classroom

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Progress is what the server has made of a student's work on a lab so far.
type Progress struct {
	// Done counts the steps passed.
	Done int `json:"done"`
	// Best is the best score that the student has made within a step's limits, if any.
	Best *lab.Standing `json:"best"`
	// Wrong counts wrong answers to questions, which tells guessing from knowing.
	Wrong int `json:"wrong"`
}

// record is the stored form of progress. It only grows, whatever order checks arrive in.
type record struct {
	Progress
	// Answers has the answer that passed each step, and the latest one to the present step.
	Answers []string     `json:"answers,omitempty"`
	Steps   []stepRecord `json:"steps,omitempty"`
	// Seen is when the student last opened or saved the work.
	Seen time.Time `json:"seen,omitzero"`
	// Waived has the steps that the teacher has passed for this student.
	Waived stepSet `json:"waived,omitempty"`
	// Extension is the student's own closing time.
	Extension time.Time `json:"extension,omitzero"`
}

type stepRecord struct {
	Passed time.Time `json:"passed,omitzero"`
	// Skipped says that the step was waived by the time the student passed it.
	Skipped bool    `json:"skipped,omitempty"`
	Seconds float64 `json:"seconds,omitempty"`
	Hints   int     `json:"hints,omitempty"`
	Wrong   int     `json:"wrong,omitempty"`
	// Mistakes are the first different wrong answers, in words that are the same across draws.
	Mistakes []string `json:"mistakes,omitempty"`
	// Chosen is the text of the option in Answers, whose number depends on the draw.
	Chosen string `json:"chosen,omitempty"`
	Mark   *Mark  `json:"mark,omitempty"`
}

const (
	keptMistakes = 20
	// longestGap is the most time on a step that one silence counts for. After it the student is taken to have left.
	longestGap = 10 * time.Minute
)

// step returns a step's record for changing.
func (r *record) step(i int) *stepRecord {
	r.Steps = append(r.Steps, make([]stepRecord, max(0, i+1-len(r.Steps)))...)
	r.Answers = append(r.Answers, make([]string, max(0, i+1-len(r.Answers)))...)
	return &r.Steps[i]
}

func (r *record) answer(step int) string {
	r.step(step)
	return r.Answers[step]
}

// checked is the outcome of one check.
type checked struct {
	lab    *lab.Lab
	work   lab.Work
	report *lab.Report
	// standing is nil unless the score may be a new best.
	standing *lab.Standing
	// varied says that the student's scenario is a draw of their own.
	varied  bool
	excused func(step int) bool
}

// add takes in a check. Written answers that were handed in earlier are revised unless the lab is closed.
func (r *record) add(c checked, now time.Time, closed bool) {
	if r.Done < len(c.lab.Steps) && !r.Seen.IsZero() {
		r.step(r.Done).Seconds += max(0, min(now.Sub(r.Seen), longestGap)).Seconds()
	}
	for i := range c.report.Steps {
		definition, step, answer := c.lab.Steps[i], r.step(i), strings.TrimSpace(c.work.Answer(i))
		if i < r.Done {
			if definition.Written() && answer != "" && !closed {
				r.Answers[i] = answer
			}
			continue
		}
		if i < len(c.work.Hints) {
			step.Hints = max(step.Hints, min(c.work.Hints[i], len(definition.Hints)))
		}
		if i < c.report.Done {
			step.Passed, step.Skipped = now, c.excused(i)
		} else if answer != r.Answers[i] && c.report.AnswerIsWrong() && step.blame(c.mistake(definition, answer)) {
			r.Wrong++
		}
		question, _ := definition.Question()
		option, _ := question.Option(answer)
		r.Answers[i], step.Chosen = answer, option.Text
	}
	r.Done, r.Seen = max(r.Done, c.report.Done), now
	if c.standing != nil && r.improvedBy(c.standing.Score) {
		r.Best = c.standing
	}
}

// blame counts a wrong answer, unless it has been counted before.
func (s *stepRecord) blame(mistake string) bool {
	if slices.Contains(s.Mistakes, mistake) {
		return false
	}
	if s.Wrong++; len(s.Mistakes) < keptMistakes {
		s.Mistakes = append(s.Mistakes, mistake)
	}
	return true
}

// mistake words a wrong answer. Where each student has a right number of their own, what they share is how far off they were.
func (c checked) mistake(step lab.Step, answer string) string {
	meaning := step.Meaning(answer)
	given, err1 := strconv.ParseFloat(meaning, 64)
	right, err2 := strconv.ParseFloat(step.Worked.Answer, 64)
	if question, _ := step.Question(); !c.varied || question.Options != nil || cmp.Or(err1, err2) != nil {
		return meaning
	}
	if given > right {
		return plain(given-right) + " too high"
	}
	return plain(right-given) + " too low"
}

func (p *Progress) improvedBy(score lab.Score) bool {
	return p.Best == nil || score.Better(p.Best.Score)
}
