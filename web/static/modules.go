package static

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

const (
	namespace = "static"
	// styleEntry imports a page's style sheets, and eagerModule all that its script imports statically.
	styleEntry  = "page.css"
	eagerModule = "eager.js"
	lazyPrefix  = "lazy/"
)

// modules lets esbuild read [Files], and some modules that are made up for a page.
//
// esbuild makes a chunk for each set of entry points that share a module, and every import() is an
// entry point. Left alone, it would cut what a page needs at once into dozens of chunks, by the lazy
// modules that use them. So import() goes through a module that also imports all of it: that costs
// nothing, as it is loaded by then, and it stays one chunk.
type modules struct {
	virtual map[string]string
}

func (m modules) plugin() esbuild.Plugin {
	return esbuild.Plugin{Name: namespace, Setup: func(build esbuild.PluginBuild) {
		build.OnResolve(esbuild.OnResolveOptions{Filter: ".*"}, m.resolve)
		build.OnLoad(esbuild.OnLoadOptions{Filter: ".*", Namespace: namespace}, m.load)
	}}
}

func (m modules) resolve(args esbuild.OnResolveArgs) (esbuild.OnResolveResult, error) {
	name := path.Join(path.Dir(args.Importer), args.Path)
	switch {
	case args.Kind == esbuild.ResolveCSSURLToken:
		return esbuild.OnResolveResult{External: true}, nil
	case strings.HasPrefix(args.Path, Prefix):
		name = strings.TrimPrefix(args.Path, Prefix)
	case args.Kind != esbuild.ResolveCSSImportRule && !strings.HasPrefix(args.Path, "."):
		// Without its copy of an npm package, the build leaves the import to fail in the browser.
		if name = "vendor/modules/" + args.Path + ".js"; !exists(name) {
			return esbuild.OnResolveResult{External: true}, nil
		}
	case args.Kind == esbuild.ResolveJSDynamicImport:
		name = lazyPrefix + name
	}
	return esbuild.OnResolveResult{Path: name, Namespace: namespace}, nil
}

func (m modules) load(args esbuild.OnLoadArgs) (esbuild.OnLoadResult, error) {
	name, lazy := strings.CutPrefix(args.Path, lazyPrefix)
	text, madeUp := m.virtual[name]
	if !madeUp {
		content, err := fs.ReadFile(Files, name)
		if err != nil {
			return esbuild.OnLoadResult{}, err
		}
		text = string(content)
	}
	if lazy {
		hasDefault := strings.Contains(text, "\nexport default ")
		text = fmt.Sprintf("import %q; export * from %q;", Prefix+eagerModule, Prefix+name)
		if hasDefault {
			text += fmt.Sprintf("export { default } from %q;", Prefix+name)
		}
	}
	loader := esbuild.LoaderJS
	if path.Ext(name) == ".css" {
		loader = esbuild.LoaderCSS
	}
	return esbuild.OnLoadResult{Contents: &text, Loader: loader}, nil
}

// importsOf returns a module that imports what this script imports statically. The
// script's own errors are left to the build that follows.
func importsOf(script string) string {
	var mu sync.Mutex
	statements := map[string]bool{}
	note := func(args esbuild.OnResolveArgs) (esbuild.OnResolveResult, error) {
		resolved, err := modules{}.resolve(args)
		if args.Kind == esbuild.ResolveEntryPoint {
			return resolved, err
		}
		if args.Kind == esbuild.ResolveJSImportStatement && !resolved.External {
			mu.Lock()
			defer mu.Unlock()
			statements[fmt.Sprintf("import %q;", Prefix+resolved.Path)] = true
		}
		return esbuild.OnResolveResult{External: true}, nil
	}
	esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{"./" + script},
		Bundle:      true,
		Format:      esbuild.FormatESModule,
		Plugins: []esbuild.Plugin{{Name: "imports", Setup: func(build esbuild.PluginBuild) {
			build.OnResolve(esbuild.OnResolveOptions{Filter: ".*"}, note)
			build.OnLoad(esbuild.OnLoadOptions{Filter: ".*", Namespace: namespace}, modules{}.load)
		}}},
	})
	return strings.Join(slices.Sorted(maps.Keys(statements)), "\n")
}
