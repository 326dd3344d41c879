package safefile

import "time"

// The pauses between attempts double from the first to the last, and add up to about two seconds.
const (
	firstPause = time.Millisecond
	lastPause  = 1024 * time.Millisecond
)

// patiently repeats an attempt while its error is one that passes, as when a virus scanner holds a file.
func patiently(attempt func() error, isPassing func(error) bool) error {
	err := attempt()
	for pause := firstPause; pause <= lastPause && isPassing(err); pause *= 2 {
		time.Sleep(pause)
		err = attempt()
	}
	return err
}
