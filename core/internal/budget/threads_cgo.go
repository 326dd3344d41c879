//go:build linux && cgo

package budget

// threadsComeFromC is set where each thread has a stack as large as ulimit -s.
const threadsComeFromC = true
