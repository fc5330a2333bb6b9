// Package importroutes turns uploaded files into a scenario. It stores nothing.
package importroutes

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/schema"
	"github.com/eualab/eualab/internal/server/site"
)

// Mount adds the route.
func Mount(e *echo.Echo, s *site.Site) error {
	s.API.Add(e, api.Group{Name: "Scenarios"}, api.Route{
		Method: http.MethodPost, Path: "/api/v1/import", Handler: postImport(s, semaphore.NewWeighted(limits.Imports)),
		Summary: "Make a scenario of tables, GeoJSON, KML and other scenarios",
		About:   "A refusal also says how far each file was understood, and which options would get past the fault.",
		Takes:   api.Media{Type: echo.MIMEMultipartForm, Shape: form{}}, Gives: answer{},
	})
	return nil
}

// form describes the request.
type form struct {
	File    []schema.File `json:"file"`
	Options options       `json:"options"`
}

// options is the form's field of that name.
type options struct {
	Seed uint64 `json:"seed"`
	// Files are in the order of the form's files.
	Files []importer.Options `json:"files"`
}

// answer says how far the import got even when it fails, so that the person can correct it.
type answer struct {
	*importer.Outcome
	Error string `json:"error,omitempty"`
}

func postImport(s *site.Site, turns *semaphore.Weighted) echo.HandlerFunc {
	return func(c echo.Context) error {
		// The upload comes before the turn, so that a slow sender holds up nobody.
		files, seed, err := readForm(c.Request())
		if err != nil {
			return site.BadRequest(err)
		}
		waiting, cancel := context.WithTimeout(c.Request().Context(), limits.ImportWait)
		defer cancel()
		if turns.Acquire(waiting, 1) != nil {
			return site.Refuse(http.StatusTooManyRequests, errors.New("the server is busy with other imports; try again shortly"))
		}
		outcome, err := func() (*importer.Outcome, error) {
			defer turns.Release(1)
			return unpackAndImport(files, seed)
		}()
		if err != nil {
			return c.JSON(http.StatusBadRequest, answer{outcome, err.Error()})
		}
		// The answer outlasts the turn for as long as the client takes to read it.
		if err := s.Claim(c).AddFeatures(len(outcome.Scenario.Users) + len(outcome.Scenario.Servers)); err != nil {
			return site.BadRequest(err)
		}
		return c.JSON(http.StatusOK, answer{Outcome: outcome})
	}
}

func unpackAndImport(files []importer.File, seed uint64) (outcome *importer.Outcome, err error) {
	total := 0
	for i := range files {
		if files[i].Data, err = rawfile.Unpack(files[i].Data, limits.RequestBytes); err != nil {
			return nil, fmt.Errorf("%s: %w", files[i].Name, err)
		}
		if total += len(files[i].Data); total > limits.RequestBytes {
			return nil, fmt.Errorf("the files unpack to more than %s, which is the limit", rawfile.Size(limits.RequestBytes))
		}
	}
	return importer.Import(files, importer.Settings{Seed: seed, MostUsers: limits.LiveUsers, MostServers: limits.LiveServers})
}

func readForm(request *http.Request) (files []importer.File, seed uint64, err error) {
	form, err := request.MultipartReader()
	if err != nil {
		return nil, 0, errors.New(`send multipart/form-data with one or more "file" fields`)
	}
	given := options{Seed: 1}
	for {
		field, err := form.NextPart()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, 0, err
		}
		data, err := io.ReadAll(field)
		switch name := field.FormName(); {
		case err != nil:
		case name == "options" && len(data) > limits.ImportOptionsBytes:
			err = fmt.Errorf("options is larger than %s, which is the limit", rawfile.Size(limits.ImportOptionsBytes))
		case name == "options":
			if err = jsonerror.Explain(json.Unmarshal(data, &given)); err != nil {
				err = fmt.Errorf("options: %w", err)
			}
		case name != "file":
			err = fmt.Errorf(`the form has a field %.40q; its fields are "file" and "options"`, name)
		case len(files) == limits.ImportFiles:
			err = fmt.Errorf("there are more than %d files, which is the limit", limits.ImportFiles)
		default:
			files = append(files, importer.File{Name: field.FileName(), Data: data})
		}
		if err != nil {
			return nil, 0, err
		}
	}
	if len(files) == 0 || len(given.Files) > len(files) {
		return nil, 0, fmt.Errorf(`the form has %d "file" fields, and options for %d; send at least one file, and no more options than files`, len(files), len(given.Files))
	}
	for i, options := range given.Files {
		files[i].Options = options
	}
	return files, given.Seed, nil
}
