//go:build linux && !cgo

package budget

const threadsComeFromC = false
