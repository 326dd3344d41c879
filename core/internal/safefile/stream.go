package safefile

import (
	"io"
	"os"
)

// openStream opens what is not a file to be replaced, and gives nil for any other path.
func openStream(path string) (*os.File, error) {
	target, err := resolve(path)
	if err != nil {
		return nil, err
	}
	// The shell may have opened a file for us to add to. Only the same descriptor keeps its place in that file.
	if descriptor, ok := descriptorAt(target); ok {
		return duplicate(descriptor)
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil //nolint:nilerr // a file that is yet to be made
	}
	if !info.Mode().IsRegular() {
		return os.OpenFile(path, os.O_WRONLY, 0)
	}
	for _, standard := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := standard.Stat(); err == nil && os.SameFile(info, own) {
			return duplicate(standard.Fd())
		}
	}
	return nil, nil
}

func writeThrough(stream *os.File, path string, write func(io.Writer) error) error {
	if err := fill(stream, path, write); err != nil {
		_ = stream.Close()
		return err
	}
	return failed(path, stream.Close())
}
