package experiment

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

const (
	// JournalFile has a header line, then a line for each run as it finished. A
	// later line for the same run replaces an earlier one.
	JournalFile = "journal.jsonl"
	// PlanFile is the experiment as a sweep file.
	PlanFile = "experiment.json"
	// ScenarioFile is a copy of the scenario that the instances are drawn from, if they are.
	ScenarioFile = "experiment.geojson"
)

type journalHeader struct {
	Version int    `json:"version"`
	Origin  Origin `json:"dataset"`
	Conditions
}

// journalLine is a run, or the word that a solver's runs so far no longer count.
type journalLine struct {
	*Run
	Forget string `json:"forget,omitempty"`
}

// Journal appends runs to a file, so that an experiment can go on after any interruption.
type Journal struct {
	table *Table
	mu    sync.Mutex
	file  *os.File
}

// OpenJournal fills the table with the runs that the folder holds, except
// failed ones and those of the solvers to redo. It refuses runs that were made
// under other conditions. Runs outside the plan stay in the file.
func OpenJournal(dir string, table *Table, redo []string) (*Journal, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, JournalFile)
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	// A crash can leave half a line at the end.
	whole := data[:bytes.LastIndexByte(data, '\n')+1]
	if err := restore(table, whole, redo); err != nil {
		return nil, fmt.Errorf("%s: %w; choose another --out, or start again with --fresh", path, err)
	}
	if len(whole) < len(data) {
		if err := os.Truncate(path, int64(len(whole))); err != nil {
			return nil, err
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return nil, err
	}
	if len(whole) == 0 {
		err = json.NewEncoder(file).Encode(table.header())
	}
	for _, solver := range redo {
		err = errors.Join(err, json.NewEncoder(file).Encode(journalLine{Forget: solver}))
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Journal{table: table, file: file}, nil
}

func restore(table *Table, data []byte, redo []string) error {
	latest, number := map[int]*Run{}, 0
	for text := range bytes.Lines(data) {
		if number++; number == 1 {
			if err := table.header().admits(text); err != nil {
				return err
			}
			continue
		}
		var line journalLine
		if err := json.Unmarshal(text, &line); err != nil {
			return fmt.Errorf("line %d is damaged (delete it to keep the other runs)", number)
		}
		if line.Run == nil {
			maps.DeleteFunc(latest, func(_ int, run *Run) bool { return run.Solver == line.Forget })
		} else {
			latest[table.Number(line.Place, line.Solver)] = line.Run
		}
	}
	for _, run := range latest {
		if run.Error == "" && !slices.Contains(redo, run.Solver) {
			table.Add(*run)
		}
	}
	return nil
}

// Record adds a run to the table and the file, unless the table has it already.
func (j *Journal) Record(run Run) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if !j.table.Add(run) {
		return nil
	}
	return json.NewEncoder(j.file).Encode(run)
}

// Close writes the file through to the disk.
func (j *Journal) Close() error { return errors.Join(j.file.Sync(), j.file.Close()) }

// WriteJournal writes the file from which [OpenJournal] would restore the table.
func (t *Table) WriteJournal(w io.Writer) error {
	encoder := json.NewEncoder(w)
	err := encoder.Encode(t.header())
	for _, run := range t.Rows() {
		if err == nil {
			err = encoder.Encode(run)
		}
	}
	return err
}

// ReadOrigin says which dataset the runs in a folder were made on.
func ReadOrigin(dir string) (Origin, error) {
	file, err := os.Open(filepath.Join(dir, JournalFile))
	if err != nil {
		return Origin{}, err
	}
	defer func() { _ = file.Close() }()
	first, _ := bufio.NewReader(file).ReadBytes('\n') // a short line is refused below
	header, err := parseHeader(first)
	if err != nil {
		return Origin{}, fmt.Errorf("%s: %w", file.Name(), err)
	}
	return header.Origin, nil
}

func (t *Table) header() journalHeader {
	return journalHeader{Version: formatVersion, Origin: t.Origin, Conditions: t.Plan.Conditions}
}

func parseHeader(line []byte) (header journalHeader, err error) {
	err = json.Unmarshal(line, &header)
	if header.Version > formatVersion {
		return header, fmt.Errorf("it has version %d and needs a newer EUA Lab", header.Version)
	}
	if err != nil || header.Version < 1 {
		return header, errors.New("line 1 is not the start of an experiment's journal")
	}
	return header, nil
}

// admits says how a stored header differs from h.
func (h journalHeader) admits(line []byte) error {
	stored, err := parseHeader(line)
	storedSweeps, _ := json.Marshal(stored.Sweeps)
	sweeps, _ := json.Marshal(h.Sweeps)
	switch {
	case err != nil:
		return err
	case stored.Origin.Digest != h.Origin.Digest:
		return fmt.Errorf("its runs were made on %v, not %v", stored.Origin, h.Origin)
	case !bytes.Equal(storedSweeps, sweeps):
		return errors.New("its runs belong to another sweep")
	case stored.Seed != h.Seed:
		return fmt.Errorf("its runs were made with seed %d, not %d", stored.Seed, h.Seed)
	case stored.TimeLimit != h.TimeLimit:
		return fmt.Errorf("its runs were made with a time limit of %v, not %v", stored.TimeLimit, h.TimeLimit)
	case !maps.Equal(stored.Settings, h.Settings):
		return errors.New("its runs were made with other settings of the algorithms")
	}
	return nil
}
