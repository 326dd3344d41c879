package layout

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/goccy/go-graphviz"

	onlychild "mayhap/internal/skipinit/graphviz"
)

type request struct {
	Engine string
	Source string
}

// reply answers a request. The child sends an empty one first, when it is ready.
type reply struct {
	Graph json.RawMessage `json:",omitempty"`
	Error string          `json:",omitempty"`
}

// Serve must be the first call of main, and of TestMain in a package whose tests
// draw. In a process that was started to lay graphs out it does that and exits.
// In any other it returns at once, and the library is not even initialised.
func Serve() {
	if !onlychild.IsChild() {
		return
	}
	// Graphviz cannot be preempted, so a collection would stop the reader below
	// for good. The process lives for one drawing, and needs none.
	debug.SetGCPercent(-1)
	runtime.GOMAXPROCS(max(2, runtime.GOMAXPROCS(0)))
	requests := make(chan request, 1)
	go func() {
		for decoder := json.NewDecoder(os.Stdin); ; {
			var r request
			if decoder.Decode(&r) != nil {
				os.Exit(0) // the parent has gone, perhaps killed in the middle of a layout
			}
			requests <- r
		}
	}()
	fmt.Fprintln(os.Stderr, serve(requests, os.Stdout))
	os.Exit(1)
}

// serve answers requests until it fails.
func serve(requests <-chan request, out io.Writer) error {
	ctx := context.Background()
	g, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	var answer reply
	for encoder := json.NewEncoder(out); ; {
		if err := encoder.Encode(answer); err != nil {
			return err
		}
		answer = reply{}
		if answer.Graph, err = render(ctx, g, <-requests); err != nil {
			answer.Error = err.Error()
		}
	}
}

func render(ctx context.Context, g *graphviz.Graphviz, r request) ([]byte, error) {
	graph, err := graphviz.ParseBytes([]byte(r.Source))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := g.SetLayout(graphviz.Layout(r.Engine)).Render(ctx, graph, "json0", &out); err != nil {
		return nil, err
	}
	if !json.Valid(out.Bytes()) {
		return nil, errors.New("it gave no positions")
	}
	return out.Bytes(), nil
}
