package report

import (
	"archive/zip"
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/eualab/eualab/internal/experiment"
)

// PageFile is the report that holds everything but the single runs.
const PageFile = "report.html"

// File is one output, made when it is written.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Files lists the outputs.
func (r *Report) Files() []File {
	files := []File{
		{"runs.csv", r.writeRuns},
		{"summary.csv", r.writeSummary},
		{"wilcoxon.csv", r.writeComparisons},
		{PageFile, r.writePage},
	}
	files = append(files, planFiles(r.table.Plan)...)
	for _, sweep := range r.Sweeps {
		for i, metric := range sweep.Metrics {
			for _, format := range []string{"svg", "png", "pdf"} {
				name := sweep.Name + "-" + strings.ReplaceAll(metric.Name, "_", "-") + "." + format
				files = append(files, File{name, func(w io.Writer) error { return r.figure(sweep, i).Write(w, format) }})
			}
		}
	}
	return files
}

// planFiles are all that it takes to run the experiment again.
func planFiles(plan experiment.Plan) []File {
	files := []File{{experiment.PlanFile, func(w io.Writer) error { return writePlan(w, plan) }}}
	if plan.Own != nil {
		files = append(files, File{experiment.ScenarioFile, plan.Own.Write})
	}
	return files
}

func writePlan(w io.Writer, plan experiment.Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(plan)
}

// Save writes the outputs into a folder. One that fails, perhaps because a
// spreadsheet holds it open, does not keep the others from being written.
func (r *Report) Save(dir string) (err error) {
	for _, file := range r.Files() {
		err = errors.Join(err, file.save(dir))
	}
	return err
}

// SavePlan writes the sweep file and its scenario, so that rows can be regenerated even after a crash.
func SavePlan(dir string, plan experiment.Plan) (err error) {
	for _, file := range planFiles(plan) {
		err = errors.Join(err, file.save(dir))
	}
	return err
}

func (f File) save(dir string) error {
	file, err := os.Create(filepath.Join(dir, f.Name))
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	if err := errors.Join(f.Write(buffered), buffered.Flush(), file.Close()); err != nil {
		return fmt.Errorf("%s: %w", file.Name(), err)
	}
	return nil
}

// WriteZip packs the folder that the command line would have written, journal included.
func (r *Report) WriteZip(w io.Writer) error {
	archive := zip.NewWriter(w)
	for _, file := range append(r.Files(), File{experiment.JournalFile, r.table.WriteJournal}) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			err = file.Write(entry)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
