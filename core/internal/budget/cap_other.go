//go:build !linux

package budget

// systemCaps finds none: other systems seldom enforce one.
func systemCaps() []memoryCap { return nil }
