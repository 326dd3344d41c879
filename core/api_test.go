package core_test

import (
	"fmt"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"mayhap/internal/promise"
)

// facade reads the package's types from what the compiler made of it.
func facade(t *testing.T) *types.Package {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.Export}}", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	open := func(string) (io.ReadCloser, error) { return os.Open(strings.TrimSpace(string(listing))) }
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import("mayhap/core")
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

// describer writes types under the facade's names for them, and without the names of
// parameters, so that only a change that could break a caller changes a line.
type describer struct {
	aliases map[string]string
}

var qualified = regexp.MustCompile(`mayhap/[\w/]+\.\w+`)

func (d describer) of(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var list []*types.Var
			for v := range tuple.Variables() {
				list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(list...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return qualified.ReplaceAllStringFunc(types.TypeString(t, nil), func(name string) string {
		if alias, ok := d.aliases[name]; ok {
			return alias
		}
		return strings.TrimPrefix(name, "mayhap/core.")
	})
}

func (d describer) members(name string, t types.Type) (lines []string) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		lines = append(lines, "type "+name+" struct")
		// A caller may use == on it, or make it the key of a map.
		if types.Comparable(t) {
			lines = append(lines, "comparable "+name)
		}
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprint("field ", name, ".", field.Name(), " ", d.of(field.Type())))
			}
		}
	} else {
		lines = append(lines, "type "+name+" "+d.of(t.Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprint("method ", name, ".", method.Obj().Name(), " ", d.of(method.Type())))
		}
	}
	return lines
}

func TestTheFacadeKeepsItsPromises(t *testing.T) {
	scope, d := facade(t).Scope(), describer{map[string]string{}}
	for _, name := range scope.Names() {
		if alias, ok := scope.Lookup(name).(*types.TypeName); ok && alias.Exported() && alias.IsAlias() {
			d.aliases[types.Unalias(alias.Type()).String()] = name
		}
	}
	var lines []string
	for _, name := range scope.Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := scope.Lookup(name).(type) {
		case *types.TypeName:
			lines = append(lines, d.members(name, types.Unalias(object.Type()))...)
		case *types.Const:
			line := "const " + name + " " + d.of(object.Type())
			// A word of a named type may be stored or printed. Limits and sentences are free to change.
			if _, plain := object.Type().(*types.Basic); !plain && object.Val().Kind() == constant.String {
				line += " = " + object.Val().ExactString()
			}
			lines = append(lines, line)
		default:
			lines = append(lines, "func "+name+" "+d.of(object.Type()))
		}
	}
	promise.Keep(t, "testdata/api.txt", lines)
}
