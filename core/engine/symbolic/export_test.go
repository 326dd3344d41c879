package symbolic

import "mayhap/core/model/evidence"

// SweepEagerly is a question after which the engine frees nodes whenever it may, so that a missing root shows.
func SweepEagerly(e *Engine) ([]evidence.Result, error) {
	e.m.SweepEagerly()
	return nil, nil
}
