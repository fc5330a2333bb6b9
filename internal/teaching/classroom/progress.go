package classroom

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"strings"
	"sync"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Progress is what the server has made of a student's work so far.
type Progress struct {
	// Done counts the steps passed.
	Done int `json:"done"`
	// Best is the best score of any work saved. It is nil until the first.
	Best *lab.Standing `json:"best"`
	// Wrong counts wrong answers to questions, which tells guessing from knowing.
	Wrong int `json:"wrong"`
	// Answers has the answer that passed each step, and the latest one to the present step.
	Answers []string `json:"answers,omitempty"`
}

// record adds the outcome of a check, with its standing if it may be a new best. Progress is never lost, whatever order checks arrive in.
func (p *Progress) record(work lab.Work, report *lab.Report, standing *lab.Standing) {
	for step := p.Done; step < len(report.Steps); step++ {
		for len(p.Answers) <= step {
			p.Answers = append(p.Answers, "")
		}
		answer := strings.TrimSpace(work.Answer(step))
		if step == report.Done && answer != "" && answer != p.Answers[step] && report.AnswerIsWrong() {
			p.Wrong++
		}
		p.Answers[step] = answer
	}
	p.Done = max(p.Done, report.Done)
	if standing != nil && p.improvedBy(standing.Score) {
		p.Best = standing
	}
}

func (p *Progress) improvedBy(score lab.Score) bool {
	return p.Best == nil || score.Better(p.Best.Score)
}

// zippers are kept because making one costs more than using it.
var zippers = sync.Pool{New: func() any {
	zipper, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return zipper
}}

func packWork(work lab.Work) ([]byte, error) {
	var packed bytes.Buffer
	zipper := zippers.Get().(*gzip.Writer)
	defer zippers.Put(zipper)
	zipper.Reset(&packed)
	if err := json.NewEncoder(zipper).Encode(work); err != nil {
		return nil, err
	}
	err := zipper.Close()
	return packed.Bytes(), err
}

func unpackWork(packed []byte, l *lab.Lab) (work lab.Work, err error) {
	if packed == nil {
		return l.Start(), nil
	}
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = json.NewDecoder(unzipper).Decode(&work)
	}
	return work, err
}
