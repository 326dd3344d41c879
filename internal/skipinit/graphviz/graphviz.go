// Package graphviz leaves go-graphviz uninitialised in every process but a layout's own. The library's init
// compiles its WebAssembly, which takes up to a second, and panics if its cache is damaged or the disk is full.
package graphviz

import (
	"os"
	_ "unsafe" // for go:linkname

	"mayhap/internal/skipinit"
)

// ChildFlag is the one argument of a layout's process. It looks like a flag so that
// a test binary which forgets to serve layouts refuses it, and does not run its tests again.
const ChildFlag = "--graphviz-child"

// IsChild reports whether this process was started to lay graphs out.
func IsChild() bool { return len(os.Args) == 2 && os.Args[1] == ChildFlag }

//go:linkname wasm github.com/goccy/go-graphviz/internal/wasm..inittask
var wasm skipinit.Task

//go:linkname cgraph github.com/goccy/go-graphviz/cgraph..inittask
var cgraph skipinit.Task

//go:linkname gvc github.com/goccy/go-graphviz/gvc..inittask
var gvc skipinit.Task

func init() {
	if !IsChild() {
		skipinit.Skip(&wasm, &cgraph, &gvc)
	}
}
