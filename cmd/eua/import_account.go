package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/scenario/importer"
)

// printAccount says how each file was understood.
func printAccount(w io.Writer, files []importer.File, outcome *importer.Outcome) {
	var lines []string
	for i, report := range outcome.Files {
		lines = append(lines, report.Name+": "+importSummary(report))
		for _, note := range report.Notes {
			lines = append(lines, indented(noteText(note, files[i].Kind)))
		}
		if report.Movement {
			lines = append(lines, indented(movementOffer(report)))
		}
	}
	for _, note := range outcome.Notes {
		lines = append(lines, noteText(note, ""))
	}
	_, _ = fmt.Fprintln(w, strings.Join(lines, "\n"))
}

// withCures adds the first problem's warnings, and the flags that would get past it.
func withCures(err error, files []importer.File, outcome *importer.Outcome) error {
	for i, report := range outcome.Files {
		if report.Problem == nil {
			continue
		}
		text := err.Error() + cureLines(report.Problem.Cures, files[i].Kind)
		for _, note := range report.Notes {
			if note.Warning && note.Cures != nil {
				text += "\n" + indented(noteText(note, files[i].Kind))
			}
		}
		if report.Movement {
			text += "\n" + indented(movementOffer(report))
		}
		return errors.New(text)
	}
	return err
}

func importSummary(r *importer.Report) string {
	text := fmt.Sprintf("%d %s", r.Servers+r.Users, r.Kind)
	if r.Servers+r.Users == 1 {
		text = strings.TrimSuffix(text, "s")
	}
	var used []string
	for i, column := range r.Columns {
		if name := column.Name; column.Role != importer.Ignore {
			if name == "" {
				name = strconv.Itoa(i + 1)
			}
			used = append(used, fmt.Sprintf("%s=%q", roleName(r, column.Role), name))
		}
	}
	if len(used) > 0 {
		text += " from the columns " + strings.Join(used, ", ")
	}
	return text
}

func roleName(r *importer.Report, role importer.Role) string {
	if axis := map[importer.Role]string{importer.Longitude: "x", importer.Latitude: "y"}[role]; r.Plane && axis != "" {
		return axis
	}
	return string(role)
}

func movementOffer(r *importer.Report) string {
	return "Play the trace as movement: eua simulate --trace " + r.Name + " SCENARIO"
}

func indented(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }

func noteText(note importer.Note, kind importer.Kind) string {
	text := strings.ReplaceAll(note.Text, "\n", "\n  ") + cureLines(note.Cures, kind)
	if note.Warning {
		return "Warning: " + text
	}
	return text
}

func cureLines(cures []importer.Cure, kind importer.Kind) (text string) {
	for _, cure := range cures {
		flag := strings.TrimSpace(fmt.Sprintf("--%s-%s %s", kind, cure.Option, cure.Value))
		switch cure.Option {
		case "skipBadRows":
			flag = "--skip-bad-rows"
		case "columns":
			flag += "=" + strconv.Itoa(cure.Column)
		}
		text += fmt.Sprintf("\n  %s: %s", cure.Label, flag)
	}
	return text
}
