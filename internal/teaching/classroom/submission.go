package classroom

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"sync"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Submission is work as it is sent and stored.
type Submission struct {
	lab.Work
	// Edit is a hundredth of the bytes of a large scenario, which lets a lecture hall save all the time.
	Edit *edit.Edit `json:"edit,omitempty" doc:"In place of the scenario: its difference from the sheet's."`
}

func (s Submission) on(l *lab.Lab) (work lab.Work, err error) {
	work = s.Work
	if s.Edit == nil {
		return work, nil
	}
	if s.Scenario != nil {
		return work, invalid("the work has both a scenario and an edit; send one")
	}
	if work.Scenario, err = s.Edit.Apply(l.Scenario); err != nil {
		return work, Invalid{err}
	}
	return work, nil
}

// zippers are kept because making one costs more than using it.
var zippers = sync.Pool{New: func() any {
	zipper, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return zipper
}}

// pack gives JSON, gzipped unless it fits a page of the database as it is.
func pack(value any) ([]byte, error) {
	const small = 2000
	text, err := json.Marshal(value)
	if err != nil || len(text) <= small {
		return text, err
	}
	var packed bytes.Buffer
	zipper := zippers.Get().(*gzip.Writer)
	defer zippers.Put(zipper)
	zipper.Reset(&packed)
	_, _ = zipper.Write(text) // a buffer takes anything
	err = zipper.Close()
	return packed.Bytes(), err
}

func unpack(packed []byte, into any) error {
	if bytes.HasPrefix(packed, []byte("{")) {
		return json.Unmarshal(packed, into)
	}
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	return json.NewDecoder(unzipper).Decode(into)
}
