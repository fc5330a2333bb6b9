package linkroutes_test

import (
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/base/store"
)

// Beside each golden database are requests about its class, and what their answers must hold for good.
func TestGoldenDatabasesKeepTheirClasses(t *testing.T) {
	databases, _ := filepath.Glob("../../sharing/link/testdata/*.db")
	if len(databases) == 0 {
		t.Fatal("the golden databases are missing")
	}
	for _, path := range databases {
		var asks []struct {
			Path, Bearer string
			Holds        []string
		}
		dir := t.TempDir()
		database, err1 := os.ReadFile(path)
		list, err2 := os.ReadFile(path + ".json")
		if err := errors.Join(err1, err2, json.Unmarshal(list, &asks), os.WriteFile(filepath.Join(dir, store.FileName), database, 0o600)); err != nil {
			t.Fatal(err)
		}
		c := clientOn(t, dir, "", 1<<20)
		for _, ask := range asks {
			request, answer := httptest.NewRequest(http.MethodGet, ask.Path, nil), httptest.NewRecorder()
			request.Header.Set("Authorization", "Bearer "+ask.Bearer)
			c.handler.ServeHTTP(answer, request)
			for _, part := range ask.Holds {
				if !strings.Contains(answer.Body.String(), part) {
					t.Errorf("%s, %s: no %s in %d %.300s", path, ask.Path, part, answer.Code, answer.Body)
				}
			}
		}
	}
}
