package traceroutes

import (
	"bytes"
	"encoding/json"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/internal/server/site"
)

// post takes names and contents. A name with a dot is a file's.
func post(t *testing.T, fields ...string) (status int, answer reading) {
	t.Helper()
	e, s := echo.New(), new(site.Site)
	if err := Mount(e, s); err != nil {
		t.Fatal(err)
	}
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(fields); i += 2 {
		if !strings.Contains(fields[i], ".") {
			_ = form.WriteField(fields[i], fields[i+1])
			continue
		}
		file, _ := form.CreateFormFile("file", fields[i])
		_, _ = file.Write([]byte(fields[i+1]))
	}
	_ = form.Close()
	request, recorder := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/api/v1/traces", &body), httptest.NewRecorder()
	request.Header.Set("Content-Type", form.FormDataContentType())
	apitest.Checked(t, &s.API, e).ServeHTTP(recorder, request)
	if err := json.Unmarshal(recorder.Body.Bytes(), &answer); err != nil {
		t.Fatal(err)
	}
	return recorder.Code, answer
}

func TestAQuestionIsAskedAndAnswered(t *testing.T) {
	files := []string{
		"Data/007/Trajectory/a.csv", "time,lat,lon\n04/05/2021 08:00,50,10\n",
		"Data/008/Trajectory/a.csv", "time,lat,lon\n04/05/2021 08:02,51,10\n",
		"scenario", `{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[10,50]},` +
			`"properties":{"kind":"server","radius":100,"capacity":[1,1,1,1]}}]}`,
	}
	status, asked := post(t, files...)
	if status != http.StatusBadRequest || len(asked.Cures) != 2 || len(asked.Columns) != 3 || asked.Packed != "" {
		t.Fatalf("%d %+v", status, asked)
	}
	cure := asked.Cures[1]
	status, answer := post(t, append(files, "options", `{"`+cure.Option+`":"`+cure.Value+`"}`)...)
	got, err := trace.Unpack(answer.Packed)
	if status != http.StatusOK || err != nil {
		t.Fatalf("%d %+v", status, answer)
	}
	if !got.Has("007") || !got.Has("008") || *answer.Covered != 0.5 || !strings.Contains(answer.Summary.About, "5 April") || len(answer.Servers.Servers) != 2 {
		t.Errorf("%+v of %+v", answer, got.Tracks)
	}
}
