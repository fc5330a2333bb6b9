// Package apitest checks a server's real answers against its OpenAPI document.
package apitest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/eualab/eualab/internal/server/api"
)

// Checked wraps a handler whose routes are all in place. The test fails on an answer
// under /api/ that its description does not allow, or that has no description.
func Checked(tb testing.TB, description *api.Description, handler http.Handler) http.Handler {
	tb.Helper()
	text, err := description.OpenAPI()
	if err != nil {
		tb.Fatal(err)
	}
	document, err := Read(text)
	if err != nil {
		tb.Fatal(err)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/api/") {
			handler.ServeHTTP(w, r)
			return
		}
		answer := &recorder{ResponseWriter: w, status: http.StatusOK}
		handler.ServeHTTP(answer, r)
		if r.Context().Err() != nil {
			return // the answer may have been cut short
		}
		if err := document.Check(r, answer.status, w.Header(), answer.body.Bytes()); err != nil {
			tb.Errorf("%s %s: %v", r.Method, r.URL.Path, err)
		}
	})
}

type recorder struct {
	http.ResponseWriter
	status int
	body   bytes.Buffer
}

func (r *recorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

func (r *recorder) Write(data []byte) (int, error) {
	r.body.Write(data)
	return r.ResponseWriter.Write(data)
}

func (r *recorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

// Document is an OpenAPI document. It is safe for concurrent use.
type Document struct {
	root     map[string]any
	mu       sync.Mutex
	compiler *jsonschema.Compiler
}

const address = "mem:///openapi.json"

// Read parses a document.
func Read(text []byte) (*Document, error) {
	root, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	closeObjects(root)
	d := &Document{root: root.(map[string]any), compiler: jsonschema.NewCompiler()}
	return d, d.compiler.AddResource(address, root)
}

// closeObjects forbids undescribed members, which the published document allows for later releases' sake.
func closeObjects(node any) {
	switch node := node.(type) {
	case []any:
		for _, item := range node {
			closeObjects(item)
		}
	case map[string]any:
		for _, member := range node {
			closeObjects(member)
		}
		if node["type"] == "object" && node["additionalProperties"] == nil {
			node["additionalProperties"] = false
		}
	}
}

func (d *Document) at(keys ...string) map[string]any {
	node := d.root
	for _, key := range keys {
		node, _ = node[key].(map[string]any)
	}
	return node
}

// Describes reports whether the document has a route, whose path is in echo's form.
func (d *Document) Describes(method, path string) bool {
	return d.at("paths", api.Template(path), strings.ToLower(method)) != nil
}

// Find returns the described path that serves a request, or "". As in the router, fixed segments win.
func (d *Document) Find(method, path string) (found string) {
	given := strings.Split(path, "/")
	for pattern := range d.at("paths") {
		segments := strings.Split(pattern, "/")
		matches := len(segments) == len(given) && d.at("paths", pattern, strings.ToLower(method)) != nil
		for i := 0; matches && i < len(given); i++ {
			matches = segments[i] == given[i] || strings.HasPrefix(segments[i], "{")
		}
		// A brace sorts after letters.
		if matches && (found == "" || pattern < found) {
			found = pattern
		}
	}
	return found
}

// Check reports how an answer departs from the document.
func (d *Document) Check(r *http.Request, status int, header http.Header, body []byte) error {
	place := []string{"components", "responses", "Refusal"}
	if status < http.StatusBadRequest {
		place = []string{"paths", d.Find(r.Method, r.URL.Path), strings.ToLower(r.Method), "responses", strconv.Itoa(status)}
	}
	if d.at(place...) == nil {
		return fmt.Errorf("the description lacks this route, or its status %d", status)
	}
	place = append(place, "content")
	if len(body) == 0 && (d.at(place...) == nil || r.Method == http.MethodHead) || d.at(place...)["*/*"] != nil {
		return nil
	}
	mediaType, _, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if d.at(place...)[mediaType] == nil {
		return fmt.Errorf("the description lacks an answer of type %q", mediaType)
	}
	if place = append(place, mediaType, "schema"); d.at(place...) == nil {
		return nil
	}
	var text io.Reader = bytes.NewReader(body)
	if header.Get("Content-Encoding") == "gzip" {
		var err error
		if text, err = gzip.NewReader(text); err != nil {
			return err
		}
	}
	return d.validate(place, text)
}

func (d *Document) validate(place []string, text io.Reader) error {
	pointer := address + "#"
	for _, key := range place {
		pointer += "/" + strings.ReplaceAll(key, "/", "~1")
	}
	d.mu.Lock()
	schema, compileErr := d.compiler.Compile(pointer)
	d.mu.Unlock()
	value, err := jsonschema.UnmarshalJSON(text)
	if err = errors.Join(compileErr, err); err != nil {
		return err
	}
	return schema.Validate(value)
}
