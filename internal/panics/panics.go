// Package panics turns a panic into an error, so that it cannot be taken for a verdict or
// for bad input, and ends only its own job. It imports nothing from the project.
package panics

import (
	"fmt"
	"runtime/debug"
)

// Error is the error of a function that panicked.
type Error struct{ Message, Stack string }

func (e *Error) Error() string { return "internal error: " + e.Message }

// Catch calls a function, and gives its error or an *Error.
func Catch(run func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &Error{Message: fmt.Sprint(value), Stack: string(debug.Stack())}
		}
	}()
	return run()
}
