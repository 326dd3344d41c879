//go:build headless

package cli

import "context"

func (s *session) draw(context.Context, string, drawRequest) (drawAnswer, error) {
	return drawAnswer{}, usageError("this is the headless build, which cannot draw; " +
		"use the desktop build (it needs no display), or export --format dot")
}
