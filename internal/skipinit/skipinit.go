// Package skipinit spares a process the init functions of libraries that it will never call. The desktop program
// is one executable that runs as a window, a command or a layout, and Go initialises every package for all three.
// Package graphviz and package window, below this one, each name some libraries and say when they are not needed.
//
// Go has no option for this, so it rests on two facts, which both hold since Go 1.21:
//
//   - The compiler gives each package a record named PATH..inittask, and the runtime passes over a record that is
//     marked as done. See initTask and doInit1 in runtime/proc.go.
//   - Packages are initialised in the order of their import paths, each as soon as its imports are ready. One of ours
//     that imports only os therefore comes before path/filepath and reflect, and so before every library that
//     needs either. The packages that call Skip must import nothing that os does not.
//
// If an upgrade renames a package or changes the order, Skip does nothing, and the program is only slower to start.
// The tests of the main package read GODEBUG=inittrace=1 and fail in that case.
package skipinit

// Task is the head of the runtime's record of a package's init functions. Name one with go:linkname.
type Task struct {
	state     uint32
	functions uint32
}

// The runtime's values for the state of a Task.
const (
	waiting = 0
	done    = 2
)

// Skip keeps the init functions of some packages from running. Nothing may call those packages afterwards.
func Skip(tasks ...*Task) {
	for _, task := range tasks {
		if task.state == waiting && task.functions > 0 {
			task.state = done
		}
	}
}
