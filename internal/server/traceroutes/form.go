package traceroutes

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/sim"
)

// form is the request. File only describes the fields that become files.
type form struct {
	File     []string      `json:"file" doc:"Tables, logs, GPX or zip archives of them. A file without ids is one user, named after it."`
	Options  trace.Options `json:"options,omitzero"`
	Scenario *sim.Scenario `json:"scenario,omitempty" doc:"The servers that the trace is meant for."`

	files []trace.File
}

func readForm(request *http.Request) (f form, err error) {
	fields, err := request.MultipartReader()
	if err != nil {
		return f, errors.New(`send multipart/form-data with one or more "file" fields`)
	}
	for {
		field, err := fields.NextPart()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = f.take(field)
		}
		if err != nil {
			return f, err
		}
	}
	if len(f.files) == 0 {
		return f, errors.New(`the form has no "file" field`)
	}
	return f, nil
}

func (f *form) take(field *multipart.Part) error {
	data, err := io.ReadAll(field)
	if err != nil {
		return err
	}
	switch field.FormName() {
	case "file":
		if len(f.files) == limits.TraceFiles {
			return fmt.Errorf("there are more than %d files, which is the limit", limits.TraceFiles)
		}
		// FileName would drop the folders, which tell Geolife's users apart. The name never reaches the disk.
		_, given, _ := mime.ParseMediaType(field.Header.Get("Content-Disposition"))
		f.files = append(f.files, trace.File{Name: fmt.Sprintf("%.500s", given["filename"]), Load: func() ([]byte, error) { return data, nil }})
		return nil
	case "options":
		if err = fmt.Errorf("it is larger than %s, which is the limit", rawfile.Size(limits.ImportOptionsBytes)); len(data) <= limits.ImportOptionsBytes {
			err = jsonerror.Decode(data, &f.Options)
		}
	case "scenario":
		f.Scenario = new(sim.Scenario)
		if err = f.Scenario.UnmarshalJSON(data); err == nil {
			err = limits.CheckLive(len(f.Scenario.Users), len(f.Scenario.Servers))
		}
	default:
		err = errors.New(`the form's fields are "file", "options" and "scenario"`)
	}
	if err != nil {
		return fmt.Errorf("%.40s: %w", field.FormName(), err)
	}
	return nil
}
