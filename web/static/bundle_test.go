package static

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"
)

func TestEveryPageBundles(t *testing.T) {
	scripts, _ := fs.Glob(Files, scriptOf("*"))
	if len(scripts) == 0 {
		t.Fatal("there are no pages")
	}
	for _, script := range scripts {
		if bundle, err := Page(strings.TrimSuffix(path.Base(script), ".js")); err != nil || bundle.Script == "" || bundle.Style == "" {
			t.Errorf("%s: %v", script, err)
		}
	}
}

func TestWhatIsImportedOnDemandStaysOutOfTheFirstLoad(t *testing.T) {
	sources := fstest.MapFS{}
	for name, text := range map[string]string{
		"css/common.css": "a { color: red }", "css/pages/p.css": "b { color: red }",
		"js/pages/p.js": `import {a} from "../a.js"; import {b} from "../b.js"; window.f = [a, b, () => import("../c.js"), () => import("../d.js")];`,
		"js/a.js":       `export const a = () => "early A";`,
		"js/b.js":       `export const b = () => "early B";`,
		"js/c.js":       `import {a} from "./a.js"; import "not-installed"; export const c = () => a() + "late C";`,
		"js/d.js":       `import {b} from "./b.js"; export const d = () => b() + "late D";`,
	} {
		sources[name] = &fstest.MapFile{Data: []byte(text)}
	}
	defer func(files fs.FS) { Files = files }(Files)
	Files = sources

	bundle, err := build("p")
	if err != nil {
		t.Fatal(err)
	}
	var first bytes.Buffer
	for _, url := range append(bundle.Imports, bundle.Script) {
		plain, _ := gzip.NewReader(bytes.NewReader(bundle.assets[path.Base(url)].Gzipped))
		_, _ = io.Copy(&first, plain)
	}
	if text := first.String(); len(bundle.Imports) != 1 || strings.Count(text, "early") != 2 || strings.Contains(text, "late") {
		t.Errorf("%d chunks beside the script:\n%s", len(bundle.Imports), text)
	}

	sources["js/a.js"].Data = []byte(`export const a = () => "changed";`)
	if changed, err := build("p"); err != nil || changed.Script == bundle.Script || changed.Style != bundle.Style {
		t.Errorf("after a change to a module: %+v, %v", changed, err)
	}
	sources["js/a.js"].Data = []byte(`export const a = ;`)
	if _, err := build("p"); err == nil || !strings.Contains(err.Error(), "js/a.js:1") {
		t.Errorf("after a slip: %v", err)
	}
}
