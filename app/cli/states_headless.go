//go:build headless

package cli

import (
	"context"

	"mayhap/core"
)

func drawDiagram(_ context.Context, _ *core.DecisionDiagram, path string) error {
	return usageError("%s is no .dot file; a picture needs the desktop build, which needs no display for it", path)
}
