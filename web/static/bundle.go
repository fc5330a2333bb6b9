package static

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"runtime/debug"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

const (
	builtFolder = "built/"
	// plainPage has the common styles and no script.
	plainPage = "plain"
)

// Bundle is what one page loads. Its addresses change with their content.
type Bundle struct {
	Style, Script string
	// Imports are the chunks that Script needs at once.
	Imports []string

	assets map[string]*Asset
}

// Page bundles js/pages/NAME.js, and css/pages/NAME.css after css/common.css. An empty name gives the common styles alone.
//
// The server does this on a page's first request, so that git holds no bundle and a plain go install has one too.
func Page(name string) (*Bundle, error) { return bundleOf(cmp.Or(name, plainPage), developing) }

func bundleOf(page string, fresh bool) (*Bundle, error) {
	if page != plainPage && !exists(scriptOf(page)) {
		return nil, fmt.Errorf("page %.40q: %w", page, fs.ErrNotExist)
	}
	return memo(&bundles, page, fresh, func() (*Bundle, error) {
		// The syntax trees take far more memory than an idle server does.
		defer func() { go debug.FreeOSMemory() }()
		return build(page)
	})
}

func scriptOf(page string) string { return "js/pages/" + page + ".js" }

func build(page string) (*Bundle, error) {
	source := modules{virtual: map[string]string{styleEntry: `@import "./css/common.css";`}}
	entries := []esbuild.EntryPoint{{InputPath: "./" + styleEntry, OutputPath: page}}
	if page != plainPage {
		source.virtual[styleEntry] += fmt.Sprintf(`@import "./css/pages/%s.css";`, page)
		source.virtual[eagerModule] = importsOf(scriptOf(page))
		entries = append(entries, esbuild.EntryPoint{InputPath: "./" + scriptOf(page), OutputPath: page})
	}
	result := esbuild.Build(esbuild.BuildOptions{
		EntryPointsAdvanced: entries,
		Plugins:             []esbuild.Plugin{source.plugin()},
		Bundle:              true,
		Splitting:           true,
		Format:              esbuild.FormatESModule,
		Charset:             esbuild.CharsetUTF8,
		Outdir:              builtFolder,
		EntryNames:          "[name]-[hash]",
		MinifyWhitespace:    !developing,
		MinifyIdentifiers:   !developing,
		MinifySyntax:        !developing,
		Metafile:            true,
		// This adds the prefixes that WebKit still needs, as for user-select.
		Engines: []esbuild.Engine{{Name: esbuild.EngineSafari, Version: "17"}},
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(strings.Join(esbuild.FormatMessages(result.Errors, esbuild.FormatMessagesOptions{}), ""))
	}
	bundle := &Bundle{assets: map[string]*Asset{}}
	for _, file := range result.OutputFiles {
		asset := newAsset(file.Path, file.Contents)
		asset.Fingerprinted = true
		bundle.assets[filepath.Base(file.Path)] = asset
	}
	return bundle, bundle.link(page, result.Metafile)
}

// link finds the page's own files among those that esbuild wrote.
func (b *Bundle) link(page, metafile string) error {
	var written struct {
		Outputs map[string]struct {
			EntryPoint string
			Imports    []struct{ Path, Kind string }
		}
	}
	if err := json.Unmarshal([]byte(metafile), &written); err != nil {
		return err
	}
	url := func(file string) string { return Prefix + builtFolder + page + "/" + path.Base(file) }
	for file, output := range written.Outputs {
		switch strings.TrimPrefix(output.EntryPoint, namespace+":") {
		case styleEntry:
			b.Style = url(file)
		case scriptOf(page):
			b.Script = url(file)
			for _, imported := range output.Imports {
				if imported.Kind == "import-statement" {
					b.Imports = append(b.Imports, url(imported.Path))
				}
			}
		}
	}
	return nil
}
