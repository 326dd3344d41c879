//go:build unix && !linux && !darwin

package safefile

import "os"

// copyAttributes knows of none beyond the owner and the mode.
func copyAttributes(*os.File, string) error { return nil }
