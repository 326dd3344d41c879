//go:build !linux

package budget

// addressSpaceLeft finds no cap: other systems seldom enforce one.
func addressSpaceLeft() (room int64, capped bool) { return 0, false }
