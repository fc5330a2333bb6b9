package released

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"strings"
	"testing"
)

func TestTheGoAPI(t *testing.T) {
	var facts []string
	listed := goTool("list", "-export", "-f", "{{.ImportPath}} {{.Export}}", "./sim", "./solver", "./solver/optimal")
	for line := range strings.Lines(listed) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		open := func(string) (io.ReadCloser, error) { return os.Open(file) }
		pkg := must(importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path))
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, fact := range factsOf(object) {
					facts = append(facts, pkg.Name()+"."+name+" "+fact)
				}
			}
		}
	}
	stillHold(t, "go-api", facts)
}

// factsOf lists what a caller can depend on. As in Go's own promise, a struct may gain fields.
func factsOf(object types.Object) []string {
	t := object.Type()
	if constant, ok := object.(*types.Const); ok {
		return []string{fmt.Sprintf("const %s = %s", spell(t), constant.Val())}
	}
	if _, ok := object.(*types.TypeName); !ok {
		return []string{spell(t)}
	}
	facts := []string{"type " + spell(t.Underlying())}
	if structure, ok := t.Underlying().(*types.Struct); ok {
		facts = []string{"struct"}
		for field := range structure.Fields() {
			if field.Exported() {
				facts = append(facts, "field "+field.Name()+" "+spell(field.Type()))
			}
		}
	}
	if types.Comparable(t) {
		facts = append(facts, "comparable")
	}
	for kind, receiver := range map[string]types.Type{"method ": t, "pointer method ": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, kind+method.Obj().Name()+" "+spell(method.Type()))
			}
		}
	}
	return facts
}

// spell writes a type without a function's parameter names, which may change.
func spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var variables []*types.Var
			for variable := range tuple.Variables() {
				variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
			}
			return types.NewTuple(variables...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}
